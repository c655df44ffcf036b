import path from 'node:path';
import process from 'node:process';
import {setTimeout as pause} from 'node:timers/promises';
import {check, compare, median} from './measure.js';
import {fileName} from './render.js';
import {command, execute, folder, lay, put, readBack} from './scratch.js';
import {printSpeed, speedRow} from './table.js';
import {openTerminal} from './terminal.js';
import {timeNode} from './tools.js';
import {createProject, createWorkload, sizes} from './workload.js';

const reviewing = [fileName, 'edits.txt'];

const open = (words, cwd) => openTerminal([process.execPath, command, ...words], cwd);

async function timeFirstFrame(words, cwd) {
	const start = performance.now();
	const terminal = open(words, cwd);
	await terminal.shows(/hunk 1 of/);
	const elapsed = performance.now() - start;
	terminal.press('\u0003');
	await terminal.exited;
	return elapsed;
}

/** From the press of `y` until the next hunk has been drawn. */
async function timeKeystroke(work) {
	lay(work);
	const terminal = open(reviewing);
	await terminal.shows(/hunk 1 of/);
	await pause(500);
	const times = [];
	for (let hunk = 2; hunk <= 30; hunk++) {
		const start = performance.now();
		terminal.press('y');
		await terminal.shows(new RegExp(`hunk ${hunk} of`));
		times.push(performance.now() - start);
		// As fast as a held key repeats.
		await pause(30);
	}

	terminal.press('Aw');
	await terminal.shows(/Enter/i);
	terminal.press('\r');
	await terminal.exited;
	check(readBack() === work.after, 'the review');
	return median(times);
}

/** Two work trees of one commit: in one the changes are made, and the other gets them as a diff. */
async function compareChanges(rounds) {
	const [changed, clean] = ['changed', 'clean'].map(name => path.join(folder, name));
	const git = (cwd, ...words) => check(execute(['git', ...words], cwd).status === 0, `git ${words.join(' ')}`);
	const {before, after} = createProject();
	put(before, changed);
	// git reads every file again whose time is not before that of its index.
	await pause(1100);
	git(changed, 'init');
	git(changed, 'add', '.');
	git(changed, '-c', 'user.name=Bench', '-c', 'user.email=bench@example.com', 'commit', '--message=Start');
	git(folder, 'clone', changed, clean);
	put(after, changed);
	git(changed, 'diff', '--output=../changes.diff');

	const measure = [() => timeFirstFrame(['changes'], changed), () => timeFirstFrame(['../changes.diff'], clean)];
	return compare(rounds, ...measure, 1);
}

export async function printReview(rounds) {
	lay(createWorkload(sizes.small));
	const frame = await compare(rounds * 2, () => timeFirstFrame(reviewing), timeNode);
	const changes = await compareChanges(rounds * 2);
	const reviews = [createWorkload({lines: 200_000, edits: 2000}), createWorkload({lines: 2000, edits: 32})];
	const keystroke = await compare(Math.ceil(rounds / 3), ...reviews.map(review => () => timeKeystroke(review)));
	printSpeed('The review', [
		speedRow('The first frame', 'node -e 0', 5, frame),
		speedRow('The first frame of patchui changes, 20 of 2,000 files', 'the same diff as a file', 2, changes),
		speedRow('A keystroke, 200,000 lines and 2,000 edits', 'a small file', 1.3, keystroke),
	]);
}
