import {describe, expect, test} from 'vitest';
import {applyEditsSync, createPatch, detectFormats, parseEdits, streamEdits} from '../../../source/api/index.js';
import {parseEditSet} from '../../../source/formats/parse.js';
import {padding} from '../../match/snippet/harness.js';
import {planFor} from '../../plan/harness.js';
import {block, fence, text} from '../summarise.js';

const before = `function greet(name) {\n  const text = 'Hello ' + name;\n  return text;\n}\n`;
const files = {'src/a.js': `const first = 1;\n\n${before}${padding}`, 'b.js': 'old\n'};
const restated = before.replace('Hello', 'Hi').trimEnd();
const marked = `// ... existing code ...\n${restated}\n// ... existing code ...`;
const after = files['src/a.js'].replace('Hello', 'Hi');
const js = (code: string) => `${fence}js\n${code}\n${fence}`;
const given = {target: 'src/a.js'};

function fates(reply: string, options?) {
	const plan = planFor(files, reply, options);
	return plan.entries.map(
		({edit, path, outcome}) => `${edit.format} ${path} ${outcome.reason ?? outcome.kind.replace('placed', 'applied')}`,
	);
}

describe.each([
	['with markers', marked],
	['without', restated],
])('the file of a snippet %s is named', (_, code) => {
	test.each([
		['above the block', text('src/a.js', js(code))],
		[
			'in the sentence before it',
			text('The greeting is too formal. In `src/a.js`, change `greet` to this:', '', js(code)),
		],
		['in a sentence that asks for nothing', text('In src/a.js:', js(code))],
		['in a heading further up', text('### src/a.js', '', 'Update the greeting:', '', js(code))],
		['only after the block', text('This should do it.', js(code), '', 'Put this in `src/a.js`.')],
		['on the fence', text(`${fence}js:src/a.js`, code, fence)],
		['in a labelled comment', text(js(`// filepath: src/a.js\n${code}`))],
		['in a bare comment', text(js(`// src/a.js\n${code}`))],
		['both above and in a comment', text('src/a.js', js(`// src/a.js\n${code}`))],
		['in a tool call', JSON.stringify({target_file: 'src/a.js', instructions: 'Say hi', code_edit: code})],
		[
			'in a wrapped tool call',
			JSON.stringify({name: 'edit_file', arguments: JSON.stringify({target_file: 'src/a.js', code_edit: code})}),
		],
	])('%s', async (_, reply) => {
		expect(fates(reply)).toEqual(['snippet src/a.js applied']);
		expect(applyEditsSync(reply, files)[0].after).toBe(after);
		const streamed = [];
		for await (const {result} of streamEdits(reply.match(/.{1,7}/gs), files)) {
			streamed.push(result.after);
		}

		expect(streamed).toEqual([after]);
	});

	test('by the command, with or without its folder in the sentence', () => {
		expect(fates(text(js(code)), given)).toEqual(['snippet src/a.js applied']);
		expect(fates(text('Update `a.js`:', js(code)), given)).toEqual(['snippet src/a.js applied']);
	});
});

test('later blocks that ask for a change go on with the same file', () => {
	const helper = 'function shout(name) {\n  return greet(name).toUpperCase();\n}';
	const reply = text(
		'Update `src/a.js`:',
		js(restated),
		'Then add a helper:',
		js(helper),
		'You can call it like this:',
		js('shout("x");'),
	);
	expect(fates(reply)).toEqual(['snippet src/a.js applied', 'snippet src/a.js uncertain']);
});

test.each([
	['with a marker for existing code is an edit', marked, 'applied'],
	['without is a guess', restated, 'uncertain'],
])('a later block whose words ask for nothing, %s', (_, code, fate) => {
	const reply = text('Update `src/a.js`:', js('const filler3 = load(\n  33,\n);'), 'Then the greeting:', js(code));
	expect(fates(reply)).toEqual(['snippet src/a.js applied', `snippet src/a.js ${fate}`]);
});

test('blocks keep their order, and each its own words', () => {
	const reply = text(
		'Update `src/a.js`:',
		js('const filler3 = load(\n  33,\n);'),
		'Fix `src/a.js` here too:',
		js(marked),
	);
	expect(planFor(files, reply).edits.map(({explanation}) => explanation)).toEqual([
		'Update `src/a.js`:',
		'Fix `src/a.js` here too:',
	]);
});

test('several blocks under one file’s name are not taken for versions of the whole file', () => {
	const reply = text('src/a.js', js(restated), 'src/a.js', js('const filler3 = load(\n  33,\n);'));
	expect(fates(reply)).toEqual(['snippet src/a.js applied', 'snippet src/a.js applied']);
});

test('the first of a pair is an illustration, also when the pair is sent again', () => {
	const reply = text('Edit `src/a.js`.', '', 'Before:', js(before.trimEnd()), 'After:', js(restated));
	expect(fates(reply)).toEqual(['snippet src/a.js applied']);
	expect(applyEditsSync(reply, {'src/a.js': after}).map(({status}) => status)).toEqual(['already-applied']);
});

describe('a reply that only explains has no edit', () => {
	test.each([
		['code that the file has', text('The greeting is built in `src/a.js`:', js(before.trimEnd()))],
		[
			'a sketch of it',
			text('In `src/a.js` it works roughly like this:', js("function greet(name) {\n  return 'Hello';\n}")),
		],
		['a possibility', text('For example, a casual version would be:', js(restated))],
		['usage', text('It is defined in `src/a.js`:', js("const line = greet('Ada');\nconsole.log(line);"))],
		['a command', text('To try `src/a.js`, run:', `${fence}sh\nnode src/a.js\n${fence}`)],
		['a command to add something', text('Add the package first:', `${fence}bash\nnpm install chalk\n${fence}`)],
		['output', text('`src/a.js` then prints:', `${fence}\nHello Ada\n${fence}`)],
		['code of another project', text('A server in Node.js:', js('createServer(() => {\n  // ...\n}).listen(80);'))],
	])('%s', (_, reply) => {
		expect([fates(reply), fates(reply, given)]).toEqual([[], []]);
	});

	test('and where its words go both ways, the block is a guess', () => {
		expect(fates(text('You could change `src/a.js` to:', js(restated)))).toEqual(['snippet src/a.js uncertain']);
	});
});

describe('beside edits in another format', () => {
	const other = text('b.js', block('old', 'new'));

	test.each([
		['with no name', text('Then update the greeting:', js(restated))],
		['named only in a sentence', text('Then update `src/a.js` too:', js(restated))],
	])('a block with no marker %s is an illustration', (_, reply) => {
		expect(fates(other + reply)).toEqual(['search-replace b.js applied']);
		expect(fates(reply + other)).toEqual(['search-replace b.js applied']);
		expect(fates(text('c.js', js('fresh();')) + reply)).toEqual(['whole-file c.js applied']);
	});

	test('one under a path is a guess, and one with markers an edit', () => {
		expect(fates(other + text('src/a.js', js(restated)))[1]).toBe('snippet src/a.js uncertain');
		expect(fates(other + text('Then update `src/a.js` too:', js(marked)))[1]).toBe('snippet src/a.js applied');
	});

	test('one with markers and no name gives a warning', () => {
		expect(parseEditSet(other + text('Then:', js(marked))).warnings).toMatchObject([
			{message: expect.stringContaining('names no file')},
		]);
	});

	test('a new file beside a snippet is created', () => {
		expect(fates(text('c.js', js('fresh();'), 'src/a.js', js(marked)))).toEqual([
			'whole-file c.js applied',
			'snippet src/a.js applied',
		]);
	});
});

test.each([
	['its file is missing', text('c.js', js(marked)), 'snippet c.js missing-original'],
	[
		'the file of its sentence is missing',
		text('Change `greet` in `a.js`:', js(restated)),
		'snippet a.js missing-original',
	],
	['it names no file', text('Change it to this:', js(marked)), 'snippet  missing-original'],
	['its fence is never closed', text('Update `src/a.js` like so:', `${fence}js`, marked), 'snippet src/a.js uncertain'],
	['it may be cut short', text('Update `src/a.js` like so:', `${fence}js`, restated), 'snippet src/a.js uncertain'],
])('a snippet fails openly if %s', (_, reply, fate) => {
	expect(fates(reply)).toEqual([fate]);
});

test('a labelled comment creates a missing file, and is not written', () => {
	expect(applyEditsSync(text(js('// filepath: c.js\nfresh();')), files)[0].after).toBe('fresh();\n');
});

test('a block that the prose calls the complete file replaces it', () => {
	expect(
		applyEditsSync(text('Here is the complete file `src/a.js` with the change:', js(restated)), files)[0].after,
	).toBe(`${restated}\n`);
});

test('the accepted formats decide what a block under a path is', () => {
	const reply = text('src/a.js', js(restated));
	expect(applyEditsSync(reply, files, {formats: ['whole-file']})[0].after).toBe(`${restated}\n`);
	expect(applyEditsSync(reply, files, {formats: ['snippet']})[0].after).toBe(after);
	expect(applyEditsSync(reply, files, {formats: ['whole-file', 'json']})).toMatchObject([
		{reason: 'uncertain', edit: {format: 'whole-file'}},
	]);
});

test('with no file to look at, only what is plainly a snippet is listed', () => {
	expect(detectFormats(text('src/a.js', js(marked)))).toEqual(['snippet']);
	expect(parseEdits(text('It goes:', js(restated)))).toEqual([]);
});

test('it is only read', () => {
	expect(() => createPatch('a\n', 'b\n', {format: 'snippet'})).toThrow(/must be one of/);
});

test('"for example" after a request makes a guess of its block, and after an explanation no edit', () => {
	const reply = words => text(`${words} For example:`, '', js(restated));
	expect(fates(reply('Change the greeting in `src/a.js`.'))).toEqual(['snippet src/a.js uncertain']);
	expect(fates(reply('A greeting like that of `src/a.js` is short.'))).toEqual([]);
});

test('words after a block do not name its file if they lead up to the next', () => {
	expect(fates(text(js(restated), 'Add this to `b.js`:', block('old', 'new')))).toEqual([
		'search-replace b.js applied',
	]);
});

test('beside another format, a block whose file is named after it gets a warning', () => {
	const reply = text('b.js', block('old', 'new'), '', js(restated), 'This goes in `src/a.js`.');
	expect(parseEditSet(reply).warnings).toMatchObject([{path: 'src/a.js'}]);
});
