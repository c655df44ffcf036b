import {indentOf} from '../../text/indentation.js';
import {splitLines} from '../../text/lines.js';
import type {Format, LineStyle, Styler} from '../format.js';
import type {Comparison} from '../regions.js';
import {isReplaceMarker, searchMarkerOf} from '../reply/markers.js';
import {writeFenced} from '../whole-file/write.js';
import {blockReader, looksLikeMarker} from './read.js';

const instructions = `Write each change to a file as a SEARCH/REPLACE block, like this:

src/greet.py
\`\`\`python
<<<<<<< SEARCH
def greet(name):
    print("Hello " + name)
=======
def greet(name):
    print(f"Hello, {name}!")
>>>>>>> REPLACE
\`\`\`

Rules:
- Put the file's path alone on the line above each block, relative to the project's root.
- Copy the SEARCH lines from the file exactly, as whole lines, with their indentation and without line numbers.
- Include enough unchanged lines that the SEARCH text stands in only one place, and no more than that.
- Use several small blocks rather than one large one. They run in order, each on the result of those before.
- Write out every new line. Never stand in for code with a comment such as "rest unchanged".
- To delete lines, leave them out of the REPLACE half. To create a file, leave the SEARCH half empty.
- If a line of the file itself looks like one of the three markers, put a backslash before it.
`;

export const searchReplace: Format = {
	name: 'search-replace',
	read: blockReader,
	write: {takes: 'regions', split: splitLines, write: writeSearchReplace},
	instructions,
	styler,
};

function writeSearchReplace({before, after, regions}: Comparison, path: string | undefined): string {
	const blocks = regions.map(region => [
		'<<<<<<< SEARCH',
		...before.slice(region.oldStart, region.oldEnd).map(escapeMarker),
		'=======',
		...after.slice(region.newStart, region.newEnd).map(escapeMarker),
		'>>>>>>> REPLACE',
	]);
	return blocks.map(block => writeFenced(block, path)).join('\n');
}

function escapeMarker(text: string): string {
	if (!looksLikeMarker(text)) {
		return text;
	}
	const indent = indentOf(text);
	return `${indent}\\${text.slice(indent.length)}`;
}

function styler(): Styler {
	let half: LineStyle = 'header';
	return line => {
		if (searchMarkerOf(line)) {
			half = 'removed';
		} else if (line === '=======') {
			half = 'added';
		} else if (isReplaceMarker(line)) {
			half = 'header';
		} else {
			return half;
		}
		return 'marker';
	};
}
