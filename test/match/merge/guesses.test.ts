import {readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {applyEditsSync} from '../../../source/api/index.js';
import {block, json, lines, run, update} from '../../plan/harness.js';

const split = text => text.split('|');
const around = text => lines('function save(order) {', ...split(text), '\treturn order.identifier;', '}');

test.each([
	[
		'the file’s newer argument',
		['\tstore.write(order, 30);', '\tstore.write(order, 60);', '\tstore.write(order, 30, {sync: true});'],
		'\tstore.write(order, 60, {sync: true});',
	],
	[
		'the file’s quotes',
		["\tlog('saving', order);", "\tlog('storing', order);", '\tlog("saving", order);'],
		'\tlog("storing", order);',
	],
	[
		'the file’s wrapping',
		['\tstore.write(order, 30);', '\tstore.write(order, 60);', '\tstore.write(|\t\torder,|\t\t30,|\t);'],
		'\tstore.write(|\t\torder,|\t\t60,|\t);',
	],
	[
		'a line that only the file has',
		[
			'\tcheck(order, 1);|\tstore.write(order, 30);',
			'\tcheck(order, 2);|\tstore.write(order, 60);',
			'\tcheck(order, 1);|\taudit(order);|\tstore.write(order, 30);',
		],
		'\tcheck(order, 2);|\taudit(order);|\tstore.write(order, 60);',
	],
	[
		'the file’s name for a variable, in added lines too',
		[
			'\tconst res = store.write(order);|\tcheck(res, 1);',
			'\tconst res = store.write(order);|\tcheck(res, 2);|\tlog(res);',
			'\tconst result = store.write(order);|\tcheck(result, 1);',
		],
		'\tconst result = store.write(order);|\tcheck(result, 2);|\tlog(result);',
	],
	[
		'the edit’s word where both change it',
		['\tstore.write(order, 30);', '\tstore.write(order, 60);', '\tstore.write(order, 45);'],
		'\tstore.write(order, 60);',
	],
	[
		'blank lines between added ones, although the file lacks those of the old text',
		[
			'\tconst size = close(schema.owner, 2657);||||\tlogger.debug(size);',
			'\tconst name = open(schema.owner, 1407);|||\tconst state = load(batch.kind);|\tlogger.debug(size);',
			'\tconst size = close(schema.owner, 2657, true);|\tlog.debug(size);',
		],
		'\tconst name = open(schema.owner, 1407, true);|||\tconst state = load(batch.kind);|\tlog.debug(size);',
	],
])('a merge has %s, in every format, and is only ever a guess', (_, texts, expected) => {
	const [old, added, file] = texts.map(around);
	const signed = [...split(texts[0]).map(line => `-${line}`), ...split(texts[1]).map(line => `+${line}`)];
	const hunk = ['@@', ' function save(order) {', ...signed, ' \treturn order.identifier;', ' }'];
	for (const edit of [block(old, added), json(old, added), update(...hunk), lines('--- f', '+++ f', ...hunk)]) {
		const reason = edit.includes('@@') ? 'hunk-context-mismatch' : 'search-not-found';
		expect(run(file, edit), edit).toMatchObject({text: file, fates: [reason]});
		expect(run(file, edit, {fuzzy: 0.6}), edit).toMatchObject({text: around(expected), fates: ['similar']});
		const [best] = applyEditsSync(edit, {f: file}, {path: 'f'})[0].candidates;
		expect(best.after).toBe(around(expected));
		expect(Object.keys(best)).not.toContain('after');
	}
});

test('a place that is less than 60% alike is applied only by a --fuzzy that asks for so little', () => {
	const file = lines('let total = sum(prices);', 'print(total);');
	const edit = block(lines('let count = items.length;', 'print(count);'), lines('print(items.length);'));
	expect(run(file, edit, {fuzzy: 0.6})).toMatchObject({text: file, fates: ['search-not-found']});
	expect(run(file, edit, {fuzzy: 0})).toMatchObject({text: 'print(items.length);\n', fates: ['similar']});
});

test('the example’s last block is written in the file’s own names', () => {
	const [reply, text] = ['reply.md', 'server.ts'].map(name =>
		readFileSync(new URL(`../../../docs/example/${name}`, import.meta.url), 'utf8'),
	);
	const [{after}] = applyEditsSync(reply, {'server.ts': text}).at(-1).candidates;
	expect(after).toContain(
		lines(
			'\t\troute(request, response).catch(error => {',
			`\t\t\tconsole.error(\`\${request.method} \${request.url} failed:\`, error);`,
			'\t\t\tsend(response, 500);',
		),
	);
	expect(after).not.toMatch(/\b(?:err|logger)\b/);
});

test.each([
	['a string’s prefix', '\tnote(f"read {f.name}");', '\tnote(f"read {source.name}");'],
	['the name of an argument', '\tnote(f, f=f);', '\tnote(source, f=source);'],
	['a key', '\tnote({f: f});', '\tnote({f: source});'],
])('the file’s name for a variable does not replace %s', (_, added, expected) => {
	const opening = name => `\tconst ${name} = openStream(order.location);`;
	const edit = block(around(opening('f')), around(`${opening('f')}|${added}`));
	expect(run(around(opening('source')), edit, {fuzzy: 0.6}).text).toBe(around(`${opening('source')}|${expected}`));
});
