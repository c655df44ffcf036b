import type {Format} from '../format.js';
import {SnippetReader} from './read.js';

const instructions = `For each file that you change, write its path alone on a line, and under it a fenced block with only the parts that
change, like this:

src/greet.py
\`\`\`python
# ... existing code ...
def greet(name):
    print(f"Hello, {name}!")

# ... existing code ...
\`\`\`

Rules:
- The path is relative to the project's root, with nothing else on its line.
- Wherever you leave out lines of the file, write the comment "... existing code ..." on a line of its own.
- Copy two or three unchanged lines exactly, both above and below each change, so that its place is clear. A function
  that you write out whole, from its first line to its last, needs no more.
- Lines between two copied ones are replaced by yours. To delete lines, copy those on both sides with no comment between.
- Keep the file's order and its indentation. Write no "+" or "-" signs, and no comments about the change itself.
- To create a file, write all of it. Put no path above a block that is only an illustration.
`;

export const snippet: Format = {
	name: 'snippet',
	read: context => new SnippetReader(context),
	instructions,
	styler: () => () => 'plain',
};
