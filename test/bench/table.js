/** Prints a Markdown table that also lines up as plain text. */
export function printTable(title, rows) {
	const widths = rows[0].map((_, column) => Math.max(...rows.map(row => row[column].length)));
	const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]));
	const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column === 0 ? '-' : ':'));
	const lines = [rows[0], rule, ...rows.slice(1)].map(row => `| ${row.map(pad).join(' | ')} |`);
	console.log(`\n${title}\n\n${lines.join('\n')}`);
}

export const milliseconds = value => `${value.toFixed(value < 100 ? 1 : 0)} ms`;
const megabytes = value => `${(value / 2 ** 20).toFixed(0)} MB`;

/** `figures` is what `compare` gives. */
export function speedRow(work, against, target, {ours, baseline, ratio, unit}, peakMemory) {
	const show = unit === 'bytes' ? megabytes : milliseconds;
	const verdict = [ratio.toFixed(2), String(target), ratio <= target ? 'yes' : '**no**'];
	return [work, show(ours), against, show(baseline), ...verdict, peakMemory ? megabytes(peakMemory) : ''];
}

export function printSpeed(title, rows) {
	const head = ['Work', 'patchui', 'Against', 'Its figure', 'Ratio', 'Target', 'Met', 'Peak memory'];
	const width = rows.some(row => row.at(-1)) ? head.length : -1;
	printTable(
		title,
		[head, ...rows].map(row => row.slice(0, width)),
	);
}

export const tally = verdicts =>
	['right', 'missed', 'wrong'].map(kind => verdicts.filter(verdict => verdict === kind).length).join(' / ');
