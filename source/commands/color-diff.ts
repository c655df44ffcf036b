import type {EditFormat} from '../edit.js';
import {isReplaceMarker, searchMarkerOf} from '../formats/markers.js';
import {visibleLines} from './output.js';

const codes = {plain: '', header: '1', marker: '36', removed: '31', added: '32'};

type Style = keyof typeof codes;

/** Colours an edit set that patchui wrote, and makes it safe for a terminal. */
export function colorDiff(text: string, format: EditFormat = 'unified-diff'): string {
	const styleOf = stylers[format]();
	const lines = visibleLines(text).split('\n');
	return lines
		.map((line, at) => {
			const code = codes[styleOf(line, at)];
			return code === '' || line === '' ? line : `\u001B[${code}m${line}\u001B[0m`;
		})
		.join('\n');
}

function bySign(line: string): Style {
	return line.startsWith('-') ? 'removed' : line.startsWith('+') ? 'added' : 'plain';
}

/** Each makes a function that is given the lines in order. */
const stylers: Record<EditFormat, () => (line: string, at: number) => Style> = {
	'unified-diff'() {
		let isInHeader = true;
		return line => {
			if (line.startsWith('@@') || line.startsWith('diff ')) isInHeader = line.startsWith('diff ');
			return isInHeader ? 'header' : line.startsWith('@@') ? 'marker' : bySign(line);
		};
	},
	'search-replace'() {
		let half: Style = 'header';
		return line => {
			if (searchMarkerOf(line)) half = 'removed';
			else if (line === '=======') half = 'added';
			else if (isReplaceMarker(line)) half = 'header';
			else return half;
			return 'marker';
		};
	},
	envelope: () => line => (line.startsWith('***') ? 'header' : line.startsWith('@@') ? 'marker' : bySign(line)),
	json: () => line => {
		const key = /^ *"(\w+)"/.exec(line)?.[1];
		return key === 'old_string' ? 'removed' : key === 'new_string' ? 'added' : key === 'file_path' ? 'header' : 'plain';
	},
	'whole-file': () => (_, at) => (at === 0 ? 'header' : 'plain'),
	'line-script': () => line => (line.startsWith('R') ? 'removed' : 'added'),
};
