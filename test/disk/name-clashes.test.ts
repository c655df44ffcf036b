import {expect, test, vi} from 'vitest';
import {whyReservedOnWindows} from '../../source/disk/name-clashes.js';
import {Workspace} from '../../source/disk/workspace.js';
import {project} from './helpers.js';

const disk = vi.hoisted(() => ({ignoresCase: false}));

// Stands in for a disk that ignores case, in projects whose names are all lower case.
vi.mock('node:fs', async importOriginal => {
	const fs = await importOriginal();
	const lower = file => (disk.ignoresCase ? file.replace(/[^/]+$/, name => name.toLowerCase()) : file);
	return {...fs, statSync: (file, options) => fs.statSync(lower(file), options)};
});

test.each(['NUL', 'src/aux.c', 'con .tar.gz', 'Com1/x', 'lpt²', 'CONIN$', 'a.txt:hidden', 'what?.md', 'a./b', 'a '])(
	'Windows reserves %j',
	name => expect(whyReservedOnWindows(name)).toContain('Windows'),
);

test.each(['console.ts', 'com10', 'null/aux-1.c', '.con', 'my aux.c'])('Windows allows %j', name =>
	expect(whyReservedOnWindows(name)).toBeUndefined(),
);

test.each([
	['win32', 'refused'],
	['linux', 'missing'],
])('on %s a reserved name is %s', async (platform, kind) => {
	const workspace = new Workspace({root: project().root});
	using _ = vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
	expect(await workspace.load('aux.c')).toMatchObject({kind});
});

test.each([
	[true, {kind: 'refused', reason: 'unsafe-path', message: expect.stringContaining('in case from new/Notes.md')}],
	[false, {kind: 'missing'}],
])('two new names that differ only in case, where ignoring case is %s', async (ignoresCase, second) => {
	disk.ignoresCase = ignoresCase;
	const workspace = new Workspace({root: project({'app.ini': ''}).root});
	expect(await workspace.load('new/Notes.md')).toMatchObject({kind: 'missing'});
	expect(await workspace.load('NEW/notes.md')).toMatchObject(second);
	expect(await workspace.load('NEW/other.md')).toMatchObject({kind: 'missing'});
});
