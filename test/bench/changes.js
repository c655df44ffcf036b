import {statement} from './code.js';

const context = 3;

/**
 * Changes spread evenly over the lines. Each replaces one statement with one or two others, and is given as a hunk:
 * `{start, newStart, above, removed, added, below}`, counted from 0 at the first line of `above`.
 */
export function generateChanges(random, lines, count) {
	const stride = Math.floor(lines.length / count);
	let growth = 0;
	return Array.from({length: count}, (_, index) => {
		let at = index * stride + context + random.below(stride / 3);
		while (!/^\t+const /.test(lines[at])) {
			at++;
		}

		const [margin] = /^\t*/.exec(lines[at]);
		const added = Array.from({length: 1 + random.below(2)}, () => margin + statement(random));
		const start = at - context;
		const newStart = start + growth;
		growth += added.length - 1;
		const [above, below] = [lines.slice(start, at), lines.slice(at + 1, at + 1 + context)];
		return {start, newStart, above, removed: [lines[at]], added, below};
	});
}

export function applyChanges(lines, changes) {
	const replacements = new Map(changes.map(({start, above, added}) => [start + above.length, added]));
	return lines.flatMap((line, at) => replacements.get(at) ?? line);
}

/** The change with every one of its lines rewritten. */
export function mapLines(change, rewrite) {
	const [above, removed, added, below] = ['above', 'removed', 'added', 'below'].map(part => change[part].map(rewrite));
	return {...change, above, removed, added, below};
}
