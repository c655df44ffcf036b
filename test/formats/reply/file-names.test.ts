import {expect, test} from 'vitest';
import {runTree} from '../../plan/harness.js';
import {block, fence, text} from '../summarise.js';

const creation = (line: string) => text(line, block('', 'x'));
const whole = (line: string) => text(line, fence, 'a = 1', 'b = 3', fence);
const hasFolder = (name: string) => name === 'Unit Tests' || name === '@types';

test.each([
	'Other Tests/a.py',
	'see a.py',
	'Create a.py',
	'touch src/a.py',
	'`touch src/a.py`',
	'[a.py](src/a.py)',
	'[a.py](https://example.com/src/a.py)',
	'https://example.com/src/a.py',
	'path/to/a.py',
	'src/.../a.py',
	'$ROOT/a.py',
	'@src/a.py',
	'a.py:1-20',
	'`a.py#L3`',
])('%j never creates a file for certain', line => {
	for (const input of [creation(line), whole(line)]) {
		expect(runTree({}, input, {hasFolder}).tree).toEqual({});
	}
});

test.each([
	['Unit Tests/a.py', 'Unit Tests/a.py'],
	['@types/node/a.d.ts', '@types/node/a.d.ts'],
	['docs/My Notes.md', 'docs/My Notes.md'],
	['`My Notes.md`', 'My Notes.md'],
	['Create `a.py`:', 'a.py'],
	['app/@modal/page.tsx', 'app/@modal/page.tsx'],
])('%j creates %j', (line, path) => {
	for (const input of [creation(line), whole(line)]) {
		expect(Object.keys(runTree({}, input, {hasFolder}).tree)).toEqual([path]);
	}
});

test.each([
	['My Meeting Notes.md', 'My Meeting Notes.md'],
	['[a.py](src/a.py)', 'src/a.py'],
	['[`a.py`](./src/a.py#L2)', 'src/a.py'],
	['@src/a.py', 'src/a.py'],
	['src/a.py:1-20', 'src/a.py'],
])('%j is the file %j, where that exists', (line, path) => {
	const files = {'Notes.md': 'a = 1\nb = 2\n', 'a.py': 'a = 1\nb = 2\n', [path]: 'a = 1\nb = 2\n'};
	for (const input of [text(line, block('b = 2', 'b = 3')), whole(line)]) {
		const name = (written: string) => written.replace('./', '');
		expect(runTree(files, input, {name}).tree).toEqual({...files, [path]: 'a = 1\nb = 3\n'});
	}
});

test.each([
	(path: string) => JSON.stringify({command: 'create', path, file_text: 'x\n'}),
	(path: string) => text(`*** Add File: ${path}`, '+x', '*** End Patch'),
	(path: string) => text('--- /dev/null', `+++ ${path}`, '@@ -0,0 +1 @@', '+x'),
])('a reference in a field or a header makes no file of its own: %#', create => {
	for (const path of ['a.py:1-20', 'b.py:3', 'b.py (new file)', 'path/to/b.py', '@a.py', 'https://example.com/b.py']) {
		expect(runTree({'a.py': 'a\n'}, create(path)).tree).toEqual({'a.py': 'a\n'});
	}
});

test('nor does a reference as the new name of a file', () => {
	const input = text('*** Begin Patch', '*** Update File: a.py', '*** Move to: b.py:1-20', '*** End Patch');
	expect(runTree({'a.py': 'a\n'}, input)).toMatchObject({tree: {'a.py': 'a\n'}, fates: ['uncertain']});
});
