import {splitLines} from '../../text/lines.js';
import type {Format} from '../format.js';
import {WholeFileReader} from './read.js';
import {writeFenced} from './write.js';

const instructions = `For each file that you change or create, write its path alone on a line, and under it the complete new content in a
fenced block, like this:

src/greet.py
\`\`\`python
def greet(name):
    print(f"Hello, {name}!")
\`\`\`

Rules:
- The path is relative to the project's root, with nothing else on its line.
- The block replaces the file, so write every line, including those that do not change. Never stand in for code with
  a comment such as "rest unchanged".
- If the file itself has fences, make the outer fence longer than any of them.
- Put no path above a block that is only an illustration.
`;

export const wholeFile: Format = {
	name: 'whole-file',
	read: context => new WholeFileReader(context),
	write: {takes: 'plain-texts', write: (_, after, path) => writeFenced(splitLines(after), path)},
	instructions,
	styler: () => (_, at) => (at === 0 ? 'header' : 'plain'),
};
