// The writers for every format but the unified diff. Their lines have no endings, except those given to `writeJson`.

import type {EditFormat} from '../edit.js';
import {indentOf} from '../text/indentation.js';
import type {Span} from '../text/line-diff.js';
import {type Comparison, signedLines} from './regions.js';
import {pathLineOf} from './reply/file-names.js';
import {looksLikeMarker} from './search-replace/read.js';

const fence = '```';

/** Each has one example, which turns the same line of `src/greet.py` into the same new one. */
const instructions: Record<EditFormat, string> = {
	'search-replace': `Write each change to a file as a SEARCH/REPLACE block, like this:

src/greet.py
${fence}python
<<<<<<< SEARCH
def greet(name):
    print("Hello " + name)
=======
def greet(name):
    print(f"Hello, {name}!")
>>>>>>> REPLACE
${fence}

Rules:
- Put the file's path alone on the line above each block, relative to the project's root.
- Copy the SEARCH lines from the file exactly, as whole lines, with their indentation and without line numbers.
- Include enough unchanged lines that the SEARCH text stands in only one place, and no more than that.
- Use several small blocks rather than one large one. They run in order, each on the result of those before.
- Write out every new line. Never stand in for code with a comment such as "rest unchanged".
- To delete lines, leave them out of the REPLACE half. To create a file, leave the SEARCH half empty.
- If a line of the file itself looks like one of the three markers, put a backslash before it.
`,
	'unified-diff': `Write your changes as a unified diff, like this:

${fence}diff
--- a/src/greet.py
+++ b/src/greet.py
@@ -1,2 +1,2 @@
 def greet(name):
-    print("Hello " + name)
+    print(f"Hello, {name}!")
${fence}

Rules:
- Start each file with its "---" and "+++" lines. Paths are relative to the project's root.
- Start each hunk with an "@@" line. The numbers are only hints: write "@@ ... @@" if you are unsure of them.
- Begin every line with a space (unchanged), "-" (removed) or "+" (added).
- Copy unchanged and removed lines from the file exactly, with their indentation, and skip none within a hunk.
- Give about three unchanged lines around each change, and more if the hunk would fit in several places.
- Write out every new line. Never stand in for code with a comment such as "rest unchanged".
- To create a file, use /dev/null as its old name. To delete one, use it as the new name and remove every line.
`,
	envelope: `Write your changes as one patch, like this:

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
`,
	json: `Write your changes as JSON, one object for each file, like this:

${fence}json
{
  "file_path": "src/greet.py",
  "edits": [
    {
      "old_string": "print(\\"Hello \\" + name)",
      "new_string": "print(f\\"Hello, {name}!\\")"
    }
  ]
}
${fence}

Rules:
- The path is relative to the project's root. For several files, write an array of such objects.
- Copy old_string from the file exactly, with its white space and without line numbers.
- It has to stand in only one place: include neighbouring text until it does, or set replace_all to true.
- Edits run in order, each on the result of those before.
- Write out all of new_string. Never stand in for code with a comment such as "rest unchanged".
- To delete text, leave it out of new_string. To create a file, leave old_string empty.
- Escape quotes, backslashes and line breaks once, as JSON requires.
`,
	'whole-file': `For each file that you change or create, write its path alone on a line, and under it the complete new content in a
fenced block, like this:

src/greet.py
${fence}python
def greet(name):
    print(f"Hello, {name}!")
${fence}

Rules:
- The path is relative to the project's root, with nothing else on its line.
- The block replaces the file, so write every line, including those that do not change. Never stand in for code with
  a comment such as "rest unchanged".
- If the file itself has fences, make the outer fence longer than any of them.
- Put no path above a block that is only an illustration.
`,
	'line-script': `Write your changes to the file as a script with one action on each line, like this:

${fence}
R 1     print("Hello " + name)
A 1     print(f"Hello, {name}!")
${fence}

Rules:
- "R n text" removes line n of the old file. The text has to be that line, exactly.
- "A n text" adds a line, which becomes line n of the new file.
- Lines count from 0. One space follows the number, and all the rest is the text, with its indentation.
- All removals happen first, then the additions in ascending order, so the order of the actions does not matter.
- To change a line, remove it and add the new one. Put nothing but actions in the block.
`,
};

/** Text for a prompt, which teaches a model to write the format. */
export function instructionsFor(format: EditFormat = 'search-replace'): string {
	return instructions[format];
}

export function writeSearchReplace({before, after, regions}: Comparison, path: string | undefined): string {
	const blocks = regions.map(region => [
		'<<<<<<< SEARCH',
		...before.slice(region.oldStart, region.oldEnd).map(escapeMarker),
		'=======',
		...after.slice(region.newStart, region.newEnd).map(escapeMarker),
		'>>>>>>> REPLACE',
	]);
	return blocks.map(block => writeFenced(block, path)).join('\n');
}

export function writeEnvelope(comparison: Comparison, path: string): string {
	const hunks = comparison.regions.flatMap(region => ['@@', ...signedLines(comparison, region)]);
	return ['*** Begin Patch', `*** Update File: ${path}`, ...hunks, '*** End Patch', ''].join('\n');
}

export function writeJson({before, after, regions}: Comparison, path: string | undefined): string {
	const edits = regions.map(region => ({
		old_string: before.slice(region.oldStart, region.oldEnd).join(''),
		new_string: after.slice(region.newStart, region.newEnd).join(''),
	}));
	return `${JSON.stringify({file_path: path, edits}, undefined, 2)}\n`;
}

/** The lines in a fence that none of them can close, under the path. It is also the whole-file format. */
export function writeFenced(lines: readonly string[], path: string | undefined): string {
	const longest = lines.reduce((most, line) => Math.max(most, /^\s*(`*)/.exec(line)?.[1].length ?? 0), 2);
	const fence = '`'.repeat(longest + 1);
	return [...(path === undefined ? [] : [pathLine(path)]), fence, ...lines, fence, ''].join('\n');
}

export type ScriptAction<T> = ['A' | 'R', number, T];

export function actionsOf<T>(before: readonly T[], after: readonly T[], spans: readonly Span[]): ScriptAction<T>[] {
	const actions: ScriptAction<T>[] = [];
	for (const span of spans) {
		for (let at = span.oldStart; at < span.oldEnd; at++) {
			actions.push(['R', at, before[at]]);
		}
		for (let at = span.newStart; at < span.newEnd; at++) {
			actions.push(['A', at, after[at]]);
		}
	}
	return actions;
}

export function writeLineScript(actions: readonly ScriptAction<string>[]): string {
	return actions.map(action => `${action.join(' ')}\n`).join('');
}

function escapeMarker(text: string): string {
	if (!looksLikeMarker(text)) {
		return text;
	}
	const indent = indentOf(text);
	return `${indent}\\${text.slice(indent.length)}`;
}

/** Labelled, where the path alone could be taken for prose. */
function pathLine(path: string): string {
	const readsBack = (text: string) => {
		const line = pathLineOf(text);
		return line?.kind === 'sure' && line.names[0] === path;
	};
	return [path, `File: ${path}`].find(readsBack) ?? `<path>${path}</path>`;
}
