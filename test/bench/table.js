/** Prints a Markdown table that also lines up as plain text. */
export function printTable(title, rows) {
	const widths = rows[0].map((_, column) => Math.max(...rows.map(row => row[column].length)));
	const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]));
	const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column === 0 ? '-' : ':'));
	const lines = [rows[0], rule, ...rows.slice(1)].map(row => `| ${row.map(pad).join(' | ')} |`);
	console.log(`\n${title}\n\n${lines.join('\n')}`);
}
