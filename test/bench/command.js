import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import {check, compare, median, time} from './measure.js';
import {filesUnder, release} from './releases.js';
import {command, execute, folder, lay, peakMemoryOf} from './scratch.js';
import {milliseconds, printSpeed, printTable, speedRow} from './table.js';
import {isInstalled, jsdiff, patchui, programs, timeLibrary, timeNode, timeProgram} from './tools.js';
import {createWorkload, sizes} from './workload.js';

async function releaseRow(rounds) {
	const [older, newer] = ['webpack@5.0.0', 'webpack@5.90.0'].map(release);
	const [a, b, tree] = ['a', 'b', 'tree'].map(name => path.join(folder, name));
	fs.cpSync(older, a, {recursive: true});
	fs.cpSync(newer, b, {recursive: true});
	execute(['git', 'diff', '--no-index', '--no-prefix', '--no-renames', '--output=release.diff', 'a', 'b']);
	const contentsOf = root =>
		filesUnder(root)
			.map(name => `${name}\0${fs.readFileSync(path.join(root, name), 'latin1')}`)
			.join('\0');
	const expected = contentsOf(newer);

	function onFreshTree(measure) {
		fs.rmSync(tree, {recursive: true, force: true});
		fs.cpSync(older, tree, {recursive: true});
		const figure = measure();
		check(contentsOf(tree) === expected, 'the release diff');
		return figure;
	}

	const ours = [process.execPath, command, '../release.diff', '-p1', '--yes'];
	const measure = [ours, ['git', 'apply', '../release.diff']].map(
		words => () => onFreshTree(() => time(() => execute(words, tree))),
	);
	const times = await compare(rounds, ...measure, 1);
	return speedRow(
		'The diff from webpack 5.0 to 5.90',
		'git apply',
		4,
		times,
		onFreshTree(() => peakMemoryOf(ours, tree)),
	);
}

export async function printCommand(rounds) {
	const work = createWorkload(sizes.small);
	const whole = await compare(rounds * 3, () => timeProgram(programs.patchui, work), timeNode);
	lay(work);
	printSpeed('The whole command, with --yes', [
		speedRow('3 edits in a small file', 'node -e 0', 3, whole, peakMemoryOf(programs.patchui)),
		await releaseRow(rounds),
	]);
}

export function printPeers(rounds) {
	const works = [sizes.small, sizes.large].map(size => createWorkload({...size, format: 'unified-diff'}));
	const cells = measure => works.map(work => milliseconds(median(Array.from({length: rounds}, () => measure(work)))));
	const programRow = (name, words) =>
		isInstalled(words) ? [name, ...cells(work => timeProgram(words, work))] : [name, 'not installed', ''];
	printTable('The same clean unified diff, tool by tool', [
		['Tool', '500 lines, 3 hunks', '100,000 lines, 1,000 hunks'],
		['patchui, library', ...cells(work => timeLibrary(patchui, work))],
		['jsdiff, library', ...cells(work => timeLibrary(jsdiff, work))],
		programRow('patchui --yes, whole process', programs.patchui),
		programRow('GNU patch, whole process', programs.patch),
		programRow('git apply, whole process', programs.git),
	]);
}
