import {applyChanges, generateChanges, mapLines} from './changes.js';
import {generateCode, statement, textOf} from './code.js';
import {render} from './render.js';

const diffOf = change => render['unified-diff']([change]);
const moved = (change, by) => ({...change, start: change.start + by, newStart: change.newStart + by});
const placeOf = ({start, above}) => start + above.length;
const misquote = line => line.replace(/[a-z]{3,}/, word => `${word}s`);

function dedent(change) {
	const lines = [change.above, change.removed, change.below].flat().filter(line => line !== '');
	const depth = Math.min(...lines.map(line => /^\t*/.exec(line)[0].length));
	return depth === 0 ? undefined : mapLines(change, line => line.slice(depth));
}

/**
 * The ways in which a model's diff and the file disagree. Each gives what differs from the clean case, or undefined
 * if it does not fit the change. Where `after` equals `before`, the right thing is to write nothing.
 */
const drifts = {
	Clean: () => ({}),
	'Wrong line numbers': ({change, random}) => ({edits: diffOf(moved(change, 1 + random.below(30)))}),
	'Wrong counts': ({edits}) => ({edits: edits.replace(/,\d+ \+(\d+),\d+ @@/, ',5 +$1,6 @@')}),
	'No numbers': ({edits}) => ({edits: edits.replace(/^@@.*/m, '@@ ... @@')}),
	'Blank context without its space': ({edits}) =>
		/^ $/m.test(edits) ? {edits: edits.replace(/^ $/gm, '')} : undefined,
	'CRLF file, LF diff': ({before, after}) => ({
		before: before.replaceAll('\n', '\r\n'),
		after: after.replaceAll('\n', '\r\n'),
	}),
	'Trailing space in the file'({lines, change}) {
		const at = placeOf(change) - 1;
		const padded = lines.with(at, `${lines[at]}  `);
		return {before: textOf(padded), after: textOf(applyChanges(padded, [change]))};
	},
	'Spaces for tabs': ({change}) => ({edits: diffOf(mapLines(change, line => line.replaceAll('\t', '    ')))}),
	'Indentation left off': ({change}) => dedent(change) && {edits: diffOf(dedent(change))},
	'A blank line left out'({change}) {
		const above = change.above.filter(line => line !== '');
		return change.above.indexOf('') > 0 ? {edits: diffOf({...change, above})} : undefined;
	},
	'A context line misquoted'({change, random}) {
		const at = random.below(change.above.length);
		const line = misquote(change.above[at]);
		return line === change.above[at] ? undefined : {edits: diffOf({...change, above: change.above.with(at, line)})};
	},
	'Trap: already applied': ({after}) => ({before: after}),
	'Trap: the line has since changed'({lines, change, random}) {
		const before = textOf(lines.with(placeOf(change), `\t${statement(random)}`));
		return {before, after: before, mustFail: true};
	},
	'Trap: the same, with a near-copy elsewhere'({lines, change, random}) {
		const changed = lines.with(placeOf(change), change.removed[0].replace(/\d+/, '-1'));
		const [first, last] = [statement(random), statement(random)].map(line => `\t${line}`);
		const copy = [first, ...change.above.slice(1), ...change.removed, ...change.below.slice(0, -1), last];
		const before = textOf([...changed, ...copy, ...generateCode(random, 10)]);
		return {before, after: before, mustFail: true};
	},
};

export const driftNames = Object.keys(drifts);

/** A file of 200 lines, and a unified diff of one hunk. */
export function generateCase(random, name) {
	for (;;) {
		const lines = generateCode(random, 200);
		const [change] = generateChanges(random, lines, 1);
		const clean = {before: textOf(lines), edits: diffOf(change), after: textOf(applyChanges(lines, [change]))};
		const drifted = drifts[name]({...clean, lines, change, random});
		if (drifted) {
			return {...clean, ...drifted};
		}
	}
}
