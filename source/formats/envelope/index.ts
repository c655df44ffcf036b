import {splitLines} from '../../text/lines.js';
import type {Format} from '../format.js';
import {type Comparison, signedLines} from '../regions.js';
import {styleOfRow} from '../unified-diff/hunk.js';
import {envelopeReader} from './read.js';

const instructions = `Write your changes as one patch, like this:

*** Begin Patch
*** Update File: src/greet.py
@@ def greet(name):
-    print("Hello " + name)
+    print(f"Hello, {name}!")
*** End Patch

Rules:
- Start each file with "*** Update File: path", "*** Add File: path" or "*** Delete File: path". Paths are relative
  to the project's root. To rename a file, put "*** Move to: path" directly under its Update line.
- Start each hunk with "@@". After it you may quote an earlier line of the file, such as the enclosing class or
  function; the hunk is then the first match after that line.
- Begin every line with a space (unchanged), "-" (removed) or "+" (added). Every line of a new file is added.
- Copy unchanged and removed lines from the file exactly, with their indentation, and skip none within a hunk.
- Give about three unchanged lines around each change, and more if the hunk would fit in several places.
- Write out every new line. Never stand in for code with a comment such as "rest unchanged".
- Always finish with the End Patch line.
`;

export const envelope: Format = {
	name: 'envelope',
	read: envelopeReader,
	write: {takes: 'regions', split: splitLines, write: writeEnvelope},
	instructions,
	styler: () => line => (line.startsWith('***') ? 'header' : styleOfRow(line)),
};

function writeEnvelope(comparison: Comparison, path = 'file'): string {
	const hunks = comparison.regions.flatMap(region => ['@@', ...signedLines(comparison, region)]);
	return ['*** Begin Patch', `*** Update File: ${path}`, ...hunks, '*** End Patch', ''].join('\n');
}
