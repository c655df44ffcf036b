import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {checkSyntax} from '../../source/syntax/check.js';
import {canCheck, languageOf, sizeLimit} from '../../source/syntax/languages.js';

async function check(path: string, before: string, after: string) {
	const notes: string[] = [];
	const fault = await checkSyntax(path, before, after, note => notes.push(note));
	expect(notes).toEqual([]);
	return fault;
}

/** Each has `call(1)` or `[1]` on its second line. */
const samples = {
	'a.js': 'function f() {\n\treturn call(1);\n}\n',
	'a.ts': 'function f<T>(): T {\n\treturn <T>call(1);\n}\n',
	'a.tsx': 'const f = (): Node => (\n\t<p>{call(1)}</p>\n);\n',
	'a.py': 'def f():\n    return call(1)\n',
	'a.go': 'package a\nvar x = call(1)\n',
	'a.rs': 'fn f() -> u8 {\n    call(1)\n}\n',
	'A.java': 'class A {\n\tint x = call(1);\n}\n',
	'a.rb': 'def f\n  call(1)\nend\n',
	'a.php': '<?php\necho call(1);\n',
	'a.sh': 'case $1 in\n\ta) x=$(1) ;;\nesac\n',
	'a.css': 'a {\n\tscale: calc(1);\n}\n',
	'a.json': '{\n\t"a": {"b": [1]}\n}\n',
	'a.yaml': 'a:\n  b: [1]\n',
	'a.toml': '[a]\nb = [1]\n',
};

describe.each(Object.entries(samples))('%s', (path, text) => {
	const broken = text.replace(/1[)\]]/, '1');

	test('a valid change raises no alarm, with any line endings or a byte order mark', async () => {
		const changed = text.replace(/1(?=[)\]])/, '2');
		expect(await check(path, text, changed)).toBeUndefined();
		expect(await check(path, text, `\uFEFF${changed.replaceAll('\n', '\r\n')}`)).toBeUndefined();
	});

	test('a dropped bracket is reported at its line', async () => {
		expect(await check(path, text, broken)).toEqual({line: 2, message: expect.stringMatching(/^[A-Z].+[^.]$/)});
	});

	test('a file that did not parse before is not checked, but a new one is', async () => {
		expect(await check(path, broken, `${broken}\n`)).toBeUndefined();
		expect(await check(path, '', broken)).toBeDefined();
	});

	test('any damage gives a line of the file, or nothing', async () => {
		const damage = [
			fc.nat(text.length),
			fc.nat(8),
			fc.string({unit: fc.constantFrom(...'(){}[]"\'\\\n\t #:&é😀\0')}),
		] as const;
		await fc.assert(
			fc.asyncProperty(...damage, async (at, length, junk) => {
				const after = text.slice(0, at) + junk + text.slice(at + length);
				const line = (await check(path, text, after))?.line ?? 1;
				expect(after.split('\n')[line - 1]).toBeDefined();
			}),
			{seed: 1, numRuns: 40},
		);
	});
});

test.each([
	['a.jsx', 'const a = <p>Q&A && more</p>;\nconst b = c && d & e;\n'],
	['a.tsx', 'const a: A & B = <p>this & that</p>;\n'],
	['a.ts', 'interface A<in T, out U = never> {}\n'],
	['a.ts', 'const fs = await original<typeof import("fs")>();\nlet a: import("b").C<D>;\n'],
	['a.d.ts', 'export default function (): void;\nexport type * from "a";\n'],
	['a.d.ts', 'declare module "a" {\n\tglobal {\n\t\tvar a: 1;\n\t}\n}\n'],
	['a.go', 'package a\nvar a, b = new(uint64(1)), new([]int)\n'],
	['a.sh', 'for file do\n\techo "$file"\ndone\n'],
	['a.css', 'a {\n\t--empty: ;\n\t--block: {a: b};\n\t& > b:hover { top: 0 }\n}\n'],
	['a.css', '@import url(a;b.css);\n@container (400px <= width) {\n\t.w-1\\/2\\[ { content: "}\\""; /* { */ }\n}\n'],
	['a.css', 'a {\n\tbackground: url(data:image/png;base64,/*A==);\n\tgrid-area:\n\t\t[a] 1 /\n\t\t2;\n}\n'],
	['a.yaml', 'a: !Ref b\n---\nc: &d {e: f}\ng:\n  <<: *d\n'],
	['a.yaml', '1: a\n"1": b\nc:\n  <<: {}\n  <<: {}\n'],
	['a.toml', 'big = 9223372036854775807\n'],
	['tsconfig.base.json', '{\n\t// Why.\n\t"a": 1,\n}\n'],
	['a.py', 'if a: b; c\nelse: d\nx = 1; \\\n  y = 2\n\f\nclass A:\n  # Why.\n\t@b\n\tdef c(\n): ...\n'],
	['a.py', 'match a:\n    case 1:\n        pass\ntry:\n    pass\nexcept* A:\n    pass\nx = """\n   a"""; y = 1\n'],
])('valid code that a grammar or a rule could stumble on: %s %j', async (path, text) => {
	expect(await check(path, '', text)).toBeUndefined();
});

test.each([
	['a.py', 'a = 1\n  b = 2\n', 2],
	['a.py', 'def f():\n    a = 1\n      b = 2\n', 3],
	['a.py', 'def f():\n    a = 1\n  b = 2\n', 3],
	['a.py', 'def f():\n        a = 1\n\tb = 2\n', 3],
	['a.py', 'a = 1\ndef f():\nreturn 1\n', 2],
	['a.py', 'if a:\n    # Nothing.\nb = 1\n', 1],
	['a.py', 'if a: b\n    c\n', 2],
	['a.py', 'if a:\n    b\n  else:\n    c\n', 3],
	['a.py', 'class A:\n    @b\n      def c(): pass\n', 3],
	['a.py', 'a = 1\ntry:\n    b\nc = 1\n', 2],
	['a.css', 'a {\n\ttop: 0\n\tleft: 0;\n}\n', 2],
	['a.css', 'a {\n\ttop 0;\n}\n', 2],
	['a.css', 'a {}\ntop: 0;\n', 2],
	['a.css', 'a {}\n}\n', 2],
	['a.css', 'a {}\nb {\n\ttop: 0;\nc {}\n', 2],
	['a.css', 'a {\n\tcontent: "b;\n}\n', 2],
	['a.css', 'a {}\n/* b\n', 2],
	['a.yaml', 'a: 1\nb: 2\n c: 3\n', 2],
	['a.yaml', 'a: 1\na: 2\n', 2],
	['a.toml', 'a = 1\na = 2\n', 2],
	['package.json', '{"a": 1,\n}\n', 2],
	['a.jsx', 'const a = <p>Q&A</p>;\nb(;\n', 2],
])('%s %j is broken at line %i', async (path, text, line) => {
	expect(await check(path, '', text)).toMatchObject({line});
});

test.each([
	['a.rb', 'def f\n  if a\n    b\n  end\nend\n', '  end\n'],
	['a.sh', 'if a; then\n\tb\nfi\nc\n', 'fi\n'],
])('%s is broken without the word that ends a block', async (path, text, word) => {
	expect(await check(path, text, text.replace(word, ''))).toBeDefined();
});

test('a file is held to the dialect that it was in', async () => {
	const commented = '// Why.\n{"a": 1}\n';
	expect(await check('a.json', commented, commented.replace('1', '2,'))).toBeUndefined();
	expect(await check('a.json', commented, commented.replace('}', ''))).toBeDefined();
	expect(await check('a.json', '{"a": 1}\n', commented)).toMatchObject({line: 1});
	expect(await check('a.yml', 'a: 1\na: 2\n', 'a: 1\na: 3\n')).toBeUndefined();
});

test('a lost brace is blamed on the change that lost it, not on the end of the file or on a sound change', async () => {
	const before = Array.from({length: 20}, (_, n) => `function f${n}() {\n\tif (a) {\n\t\tb(${n});\n\t}\n}\n`).join('');
	const wrapped = before.replace('\tif (a) {\n\t\tb(2);\n\t}\n', '\t{\n\tif (a) {\n\t\tb(2);\n\t}\n\t} // end\n');
	expect(await check('a.js', before, wrapped)).toBeUndefined();
	expect(await check('a.js', before, wrapped.replace('b(10);\n\t}', 'c();'))).toEqual({
		line: 55,
		message: 'Unmatched "{"',
	});
});

test.each([
	['src/a.MJS', '', 'JavaScript'],
	['lib\\Gemfile', '', 'Ruby'],
	['bin/run', '#!/usr/bin/env -S python3.12 -u\n', 'Python'],
	['bin/run', '#! /bin/sh -e\n', 'shell'],
	['bin/run', '#!/bin/zsh\n', undefined],
	['a.js/readme', '', undefined],
	['a.constructor', '', undefined],
])('the language of %s %j is %s', (path, start, language) => {
	expect(languageOf(path, start)).toBe(language);
});

test('other languages, and files above the limit, are passed over', async () => {
	expect(await check('a.txt', '', '(')).toBeUndefined();
	expect([canCheck('a.json', sizeLimit), canCheck('a.json', sizeLimit + 1)]).toEqual([true, false]);
	expect(await check('a.json', '[]', '['.padEnd(sizeLimit))).toBeDefined();
	expect(await check('a.json', '[]', '['.padEnd(sizeLimit + 1))).toBeUndefined();
});

test('a parser that fails on one file leaves a note, and still checks the next', async () => {
	const notes: string[] = [];
	expect(await checkSyntax('a.json', '[]', '['.repeat(100_000), note => notes.push(note))).toBeUndefined();
	expect(notes).toEqual([expect.stringMatching(/^The syntax check is off for a\.json, on which its parser failed: /)]);
	expect(await check('a.json', '[]', '[')).toBeDefined();
});
