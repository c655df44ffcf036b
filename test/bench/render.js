import {textOf} from './code.js';

export const fileName = 'service.js';

const oldLines = ({above, removed, below}) => [...above, ...removed, ...below];
const newLines = ({above, added, below}) => [...above, ...added, ...below];
const signed = (sign, lines) => lines.map(line => sign + line);
const rows = ({above, removed, added, below}) =>
	[signed(' ', above), signed('-', removed), signed('+', added), signed(' ', below)].flat();
const header = change =>
	`@@ -${change.start + 1},${oldLines(change).length} +${change.newStart + 1},${newLines(change).length} @@`;
const block = change => ['<<<<<<< SEARCH', ...oldLines(change), '=======', ...newLines(change), '>>>>>>> REPLACE'];

/** Writes changes in each format, without using patchui's own writers. */
export const render = {
	'unified-diff': changes =>
		textOf([`--- a/${fileName}`, `+++ b/${fileName}`, ...changes.flatMap(change => [header(change), ...rows(change)])]),
	'search-replace': changes => textOf(changes.flatMap(change => [fileName, '```js', ...block(change), '```', ''])),
	json: changes =>
		JSON.stringify({
			file_path: fileName,
			edits: changes.map(change => ({old_string: textOf(oldLines(change)), new_string: textOf(newLines(change))})),
		}),
	envelope: changes =>
		textOf([
			'*** Begin Patch',
			`*** Update File: ${fileName}`,
			...changes.flatMap(change => ['@@', ...rows(change)]),
			'*** End Patch',
		]),
};
