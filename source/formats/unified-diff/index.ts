import type {Format, Styler} from '../format.js';
import {styleOfRow} from './hunk.js';
import {DiffReader} from './read.js';
import {writeUnifiedDiff} from './write.js';

const instructions = `Write your changes as a unified diff, like this:

\`\`\`diff
--- a/src/greet.py
+++ b/src/greet.py
@@ -1,2 +1,2 @@
 def greet(name):
-    print("Hello " + name)
+    print(f"Hello, {name}!")
\`\`\`

Rules:
- Start each file with its "---" and "+++" lines. Paths are relative to the project's root.
- Start each hunk with an "@@" line. The numbers are only hints: write "@@ ... @@" if you are unsure of them.
- Begin every line with a space (unchanged), "-" (removed) or "+" (added).
- Copy unchanged and removed lines from the file exactly, with their indentation, and skip none within a hunk.
- Give about three unchanged lines around each change, and more if the hunk would fit in several places.
- Write out every new line. Never stand in for code with a comment such as "rest unchanged".
- To create a file, use /dev/null as its old name. To delete one, use it as the new name and remove every line.
`;

export const unifiedDiff: Format = {
	name: 'unified-diff',
	read: context => new DiffReader(context),
	write: {
		takes: 'exact-texts',
		write: (before, after, path, context) => writeUnifiedDiff(before, after, path ?? 'file', {context}),
	},
	instructions,
	styler,
};

function styler(): Styler {
	let isInHeader = true;
	return line => {
		if (line.startsWith('@@') || line.startsWith('diff ')) {
			isInHeader = line.startsWith('diff ');
		}
		return isInHeader ? 'header' : styleOfRow(line);
	};
}
