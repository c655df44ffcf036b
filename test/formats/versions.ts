import fc from 'fast-check';

export const plainLines = ['a', 'b', 'c', '', '}', '  a', '\tb', 'let x = 1;', 'let x = 1; ', 'é “q” $& \\n'];

/** Lines that some format could take for its own. */
export const markerLines = [
	...['<<<<<<< SEARCH', '=======', '\\=======', '>>>>>>> REPLACE', '-------', ':start_line:1', '```', '````js', '~~~'],
	...['@@', '@@ -1 +1 @@', '-- a/f', '++ b/f', '- ', '\\ No newline at end of file', 'diff --git a/f b/f'],
	...['*** End Patch', '*** Update File: g', '*** End of File', 'A 1 x', '{"old_string": "a"}', 'f.txt'],
];

/** Two versions of a file, as lists of the given lines. */
export function versionsOf(lines: string[]): fc.Arbitrary<[string[], string[]]> {
	const line = fc.constantFrom(...lines);
	const fate = fc.constantFrom('kept', 'kept', 'kept', 'kept', 'removed', 'added');
	return fc
		.array(fc.tuple(line, fate), {maxLength: 30, size: 'max'})
		.map(rows => [
			rows.filter(row => row[1] !== 'added').map(row => row[0]),
			rows.filter(row => row[1] !== 'removed').map(row => row[0]),
		]);
}

/** Two texts with mixed line endings, and maybe no final one. */
export const roughTexts = fc
	.tuple(
		versionsOf([...plainLines, ...markerLines].flatMap(line => [`${line}\n`, `${line}\n`, `${line}\r\n`])),
		fc.boolean(),
		fc.boolean(),
	)
	.map(([versions, ...isCut]) => versions.map((lines, at) => lines.join('').slice(0, isCut[at] ? -1 : undefined)));
