import {readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {bindingsOf, keyTable} from '../../source/review/keys.js';

test.each(['edits', 'changes'] as const)('no key has two meanings at once in a review of %s', kind => {
	for (const mode of new Set(keyTable.flatMap(section => section.modes))) {
		const names = bindingsOf(mode, kind).flatMap(binding => binding.keys);
		expect(names).toEqual([...new Set(names)]);
	}
});

test('only Enter at the summary and w at the quit question write', () => {
	const writing = keyTable.flatMap(({modes, bindings}) =>
		bindings.filter(({command}) => command === 'write').map(binding => [binding.modes ?? modes, binding.keys].flat()),
	);
	expect(writing).toEqual([
		['summary', 'Enter'],
		['quit', 'w'],
	]);
});

// After a change to the table, `vitest run test/review/keys -u` rewrites the page.
test('the docs have the key table', async () => {
	const page = new URL('../../docs/keys.md', import.meta.url);
	const sections = keyTable.map(({title, bindings}) => {
		const rows = bindings.map(
			({keys, description}) => `| ${keys.map(key => `\`${key}\``).join(' ')} | ${description} |\n`,
		);
		return `\n## ${title}\n\n| Key | Action |\n|---|---|\n${rows.join('')}`;
	});
	const [prose] = readFileSync(page, 'utf8').split('\n## ');
	await expect(prose + sections.join('')).toMatchFileSnapshot('../../docs/keys.md');
});
