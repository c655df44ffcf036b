import {check, compare} from './measure.js';
import {render} from './render.js';
import {lay, peakMemoryOf, readBack} from './scratch.js';
import {printSpeed, speedRow} from './table.js';
import {jsdiff, patchui, programs, timeLibrary, timeNode} from './tools.js';
import {createNearMisses, createSnippet, createWorkload, sizes} from './workload.js';

/** The runtime takes several rounds to optimise the code, on both sides. */
const warmUp = 6;

/** Of the whole command on this work. */
function memoryFor(work) {
	lay(work);
	const peak = peakMemoryOf(programs.patchui);
	check(readBack() === work.after, `the command on ${work.before.length} characters`);
	return peak;
}

async function rowsAgainstJsdiff(rounds) {
	const clean = createWorkload({...sizes.large, format: 'unified-diff'});
	const failing = createWorkload({...sizes.large, style: 'failing'});
	const offered = patchui(failing).results.filter(result => result.candidates?.length > 0);
	check(offered.length >= sizes.large.edits * 0.95, `only ${offered.length} failures have candidates`);

	const works = [
		...Object.keys(render).map(format => [
			`100,000 lines, 1,000 exact edits: ${format}`,
			1,
			createWorkload({...sizes.large, format}),
		]),
		['The same, every edit drifted', 3, createWorkload({...sizes.large, style: 'drifted'})],
		['The same, every edit failing, with candidates', 6, failing],
		['50 near misses among 100,000 equal lines', 20, createNearMisses(), {warmUp: 0, rounds: 3}],
	];
	const rows = [];
	for (const [label, target, work, turns = {warmUp, rounds}] of works) {
		const measure = [() => timeLibrary(patchui, work), () => timeLibrary(jsdiff, clean)];
		rows.push(
			speedRow(
				label,
				'jsdiff, clean diff',
				target,
				await compare(turns.rounds, ...measure, turns.warmUp),
				memoryFor(work),
			),
		);
	}

	return rows;
}

async function snippetRows(rounds) {
	const work = createSnippet();
	const timeSnippet = () => timeLibrary(patchui, work);
	const first = await compare(1, timeSnippet, timeNode);
	const warm = await compare(rounds, timeSnippet, timeNode, warmUp - 1);
	return [
		speedRow('A snippet of 300 lines into 20,000', 'node -e 0', 1, warm, memoryFor(work)),
		speedRow('The same, as the first call of a process', 'node -e 0', 1, first),
	];
}

async function scaleRows() {
	const works = [createWorkload(sizes.huge), createWorkload(sizes.large)];
	const measure = works.map(work => () => timeLibrary(patchui, work));
	const growth = await compare(3, ...measure, 1);
	const [ours, baseline] = [memoryFor(works[0]), works[0].before.length + works[0].edits.length];
	return [
		speedRow('Ten times the lines and edits', 'one time', 13, growth, ours),
		speedRow('The same: peak memory', "the input's size", 15, {ours, baseline, ratio: ours / baseline, unit: 'bytes'}),
	];
}

export async function printLibrary(rounds) {
	// First, since starting Node costs more once this process has grown.
	const snippet = await snippetRows(rounds);
	printSpeed('The library', [...(await rowsAgainstJsdiff(rounds)), ...(await scaleRows()), ...snippet]);
}
