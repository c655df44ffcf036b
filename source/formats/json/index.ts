import type {Format, LineStyle} from '../format.js';
import {type Comparison, linesWithEndings} from '../regions.js';
import {JsonReader} from './read.js';

const instructions = `Write your changes as JSON, one object for each file, like this:

\`\`\`json
{
  "file_path": "src/greet.py",
  "edits": [
    {
      "old_string": "print(\\"Hello \\" + name)",
      "new_string": "print(f\\"Hello, {name}!\\")"
    }
  ]
}
\`\`\`

Rules:
- The path is relative to the project's root. For several files, write an array of such objects.
- Copy old_string from the file exactly, with its white space and without line numbers.
- It has to stand in only one place: include neighbouring text until it does, or set replace_all to true.
- Edits run in order, each on the result of those before.
- Write out all of new_string. Never stand in for code with a comment such as "rest unchanged".
- To delete text, leave it out of new_string. To create a file, leave old_string empty.
- Escape quotes, backslashes and line breaks once, as JSON requires.
`;

export const json: Format = {
	name: 'json',
	read: context => new JsonReader(context),
	write: {takes: 'regions', split: linesWithEndings, write: writeJson},
	instructions,
	styler: () => styleOf,
};

function writeJson({before, after, regions}: Comparison, path: string | undefined): string {
	const edits = regions.map(region => ({
		old_string: before.slice(region.oldStart, region.oldEnd).join(''),
		new_string: after.slice(region.newStart, region.newEnd).join(''),
	}));
	return `${JSON.stringify({file_path: path, edits}, undefined, 2)}\n`;
}

function styleOf(line: string): LineStyle {
	const key = /^ *"(\w+)"/.exec(line)?.[1];
	return key === 'old_string' ? 'removed' : key === 'new_string' ? 'added' : key === 'file_path' ? 'header' : 'plain';
}
