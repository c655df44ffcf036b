import {setTimeout as pause} from 'node:timers/promises';
import {fileURLToPath} from 'node:url';
import {check, compare, median, time} from './measure.js';
import {fileName, render} from './render.js';
import {command, execute, lay, readBack} from './scratch.js';
import {printTable} from './table.js';
import {openTerminal} from './terminal.js';
import {isInstalled, jsdiff, patchui, programs} from './tools.js';
import {createWorkload} from './workload.js';

const large = {lines: 100_000, edits: 1000};
const huge = {lines: 1_000_000, edits: 10_000};
const small = {lines: 500, edits: 3};
const reviewing = [process.execPath, command, fileName, 'edits.txt'];

const milliseconds = value => `${value.toFixed(value < 100 ? 1 : 0)} ms`;
const megabytes = value => `${(value / 2 ** 20).toFixed(0)} MB`;

function row(work, against, target, {ours, baseline, ratio}, unit = milliseconds) {
	return [work, unit(ours), against, unit(baseline), ratio.toFixed(2), String(target), ratio <= target ? 'yes' : 'NO'];
}

function timeLibrary(tool, work) {
	let result;
	const elapsed = time(() => {
		result = tool(work);
	});
	check(result.text === work.after, `${tool.name} on ${work.before.length} characters`);
	return elapsed;
}

function timeProgram(words, work) {
	lay(work);
	const elapsed = time(() => check(execute(words).status === 0, `the exit code of ${words.join(' ')}`));
	check(readBack() === work.after, words.join(' '));
	return elapsed;
}

const timeNode = () => time(() => execute(programs.node));

async function engineRows(rounds) {
	const clean = createWorkload({...large, format: 'unified-diff'});
	const rows = [];
	const add = async (label, target, work) => {
		const measure = [() => timeLibrary(patchui, work), () => timeLibrary(jsdiff, clean)];
		await compare(1, ...measure);
		rows.push(row(label, 'jsdiff, clean diff', target, await compare(rounds, ...measure)));
	};

	for (const format of Object.keys(render)) {
		await add(`100,000 lines, 1,000 exact edits: ${format}`, 1, createWorkload({...large, format}));
	}

	await add('The same, every edit drifted', 3, createWorkload({...large, style: 'drifted'}));
	const failing = createWorkload({...large, style: 'failing'});
	const offered = patchui(failing).results.filter(result => result.candidates?.length > 0);
	check(offered.length >= large.edits * 0.95, `only ${offered.length} failures have candidates`);
	await add('The same, every edit failing, with candidates', 6, failing);
	return rows;
}

async function scaleRows() {
	const [once, tenfold] = [createWorkload(large), createWorkload(huge)];
	const growth = await compare(3, ...[tenfold, once].map(work => () => timeLibrary(patchui, work)));

	lay(tenfold);
	const [node, ...words] = programs.patchui;
	const {stderr} = execute([node, '--require', fileURLToPath(new URL('report-memory.cjs', import.meta.url)), ...words]);
	check(readBack() === tenfold.after, 'the command on a million lines');
	const [ours, baseline] = [Number(stderr.split('\n').at(-1)), tenfold.before.length + tenfold.edits.length];
	return [
		row('Ten times the lines and edits', 'one time', 13, growth),
		row(
			"The same: the command's peak memory",
			"the input's size",
			15,
			{ours, baseline, ratio: ours / baseline},
			megabytes,
		),
	];
}

async function timeFirstFrame(work) {
	lay(work);
	const start = performance.now();
	const terminal = openTerminal(reviewing);
	await terminal.shows(/hunk 1 of/);
	const elapsed = performance.now() - start;
	terminal.press('\u0003');
	await terminal.exited;
	return elapsed;
}

/** From the press of `y` until the next hunk has been drawn. */
async function timeKeystroke(work) {
	lay(work);
	const terminal = openTerminal(reviewing);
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

async function commandRows(rounds) {
	const work = createWorkload(small);
	const whole = await compare(rounds * 3, () => timeProgram(programs.patchui, work), timeNode);
	const frame = await compare(rounds * 2, () => timeFirstFrame(work), timeNode);
	const reviews = [createWorkload({lines: 200_000, edits: 2000}), createWorkload({lines: 2000, edits: 32})];
	const keystroke = await compare(Math.ceil(rounds / 3), ...reviews.map(review => () => timeKeystroke(review)));
	return [
		row('The whole command, --yes, a small file', 'node -e 0', 2.5, whole),
		row('The first frame of the review', 'node -e 0', 5, frame),
		row('A keystroke, 200,000 lines and 2,000 edits', 'a small file', 1.3, keystroke),
	];
}

export async function printTargets(rounds) {
	// Processes first: starting one costs more once this one has grown.
	const command = await commandRows(rounds);
	const rows = [...(await engineRows(rounds)), ...(await scaleRows()), ...command];
	printTable('Speed: medians, each ratio from alternating runs', [
		['Work', 'patchui', 'Against', 'Its figure', 'Ratio', 'Target', 'Met'],
		...rows,
	]);
}

export function printPeers(rounds) {
	const works = [small, large].map(size => createWorkload({...size, format: 'unified-diff'}));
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
