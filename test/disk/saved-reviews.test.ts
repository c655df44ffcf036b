import {cpSync, mkdirSync, readdirSync, utimesSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {openReviewStore} from '../../source/disk/saved-reviews.js';
import {modeOf, project} from './helpers.js';

const storeOf = (...identity) => openReviewStore(() => identity);
const folderOfNewProject = () => join(project().state, 'patchui', 'reviews');

test('a review comes back under its own identity only, until it is removed', async () => {
	const folder = folderOfNewProject();
	const store = await storeOf('/project', 'edits');
	expect(store.load()).toBeUndefined();
	store.save(undefined);
	store.save({decisions: [1]});
	expect((await storeOf('/project', 'edits')).load()).toEqual({decisions: [1]});
	expect((await storeOf('/projec', 'tedits')).load()).toBeUndefined();
	expect([modeOf(folder), modeOf(join(folder, readdirSync(folder)[0]))]).toEqual([0o700, 0o600]);
	store.save(undefined);
	expect(readdirSync(folder)).toEqual([]);
});

test('version 1 is found and read', async () => {
	cpSync(new URL('fixtures/reviews-version-1', import.meta.url), folderOfNewProject(), {recursive: true});
	expect((await storeOf('/project', 'the edits\n')).load()).toEqual({version: 1, note: 'é'});
});

test.each(['', '{"version":1,"rev', 'null', '{"version":2,"review":{}}'])('%j is no saved review', async content => {
	const folder = folderOfNewProject();
	const store = await storeOf('a');
	store.save({});
	writeFileSync(join(folder, readdirSync(folder)[0]), content);
	expect(store.load()).toBeUndefined();
});

test('one past the size limit is refused, and the earlier one stays', async () => {
	folderOfNewProject();
	const store = await storeOf('a');
	store.save({text: 'small'});
	expect(() => store.save({text: 'x'.repeat(16 * 1024 * 1024)})).toThrow('limit of 16 MB');
	expect(store.load()).toEqual({text: 'small'});
});

test('only the newest 50 are kept', async () => {
	const folder = folderOfNewProject();
	mkdirSync(folder, {recursive: true});
	const names = Array.from({length: 50}, (_, age) => `${String(age).padStart(64, '0')}.json`);
	for (const [age, name] of names.entries()) {
		writeFileSync(join(folder, name), '');
		utimesSync(join(folder, name), 1000 - age, 1000 - age);
	}
	(await storeOf('a')).save({});
	expect(names.filter(name => !readdirSync(folder).includes(name))).toEqual([names[49]]);
});

test('a folder that cannot be made is named', async () => {
	const {state} = project();
	writeFileSync(state, '');
	const store = await storeOf('a');
	expect(() => store.save({})).toThrow(/cannot be saved in .*reviews: a file is in the way/);
});
