import {setTimeout} from 'node:timers/promises';
import {describe, expect, test} from 'vitest';
import {block, failingEdit, portEdit, settings, withNewPort} from '../commands/samples.js';
import {Sandbox} from '../commands/sandbox.js';

const debugEdit = block('debug = false', 'debug = true');
const colour = /\u001B\[[\d;]*3[1-8][\d;]*m/;

async function review(box: Sandbox, flags: string, keys: string) {
	const session = box.inTerminal(`patchui app.ini edits.txt ${flags}`);
	await session.shows('? help');
	session.press(keys);
	return {code: (await session.exited).exitCode, screen: session.screen, output: session.output};
}

test.each([
	['a dismissed failure', 'yn\r', 0, withNewPort],
	['everything left out', 'nn\r', 0, settings],
	['a failure that is left as it is', 'yw\r', 1, withNewPort],
	['an abandoned review', 'yqq', 1, settings],
	['Ctrl-C', 'y\u0003', 130, settings],
])('the exit code after %s', async (_, keys, code, text) => {
	using box = new Sandbox({'app.ini': settings, 'edits.txt': portEdit + failingEdit});
	expect(await review(box, '', keys)).toMatchObject({code, screen: expect.stringContaining('2 edits:')});
	expect(box.read('app.ini')).toBe(text);
});

test('--json and --rejects tell what was decided in the review', async () => {
	using box = new Sandbox({'app.ini': settings, 'edits.txt': portEdit + debugEdit});
	expect(await review(box, '--json --rejects retry.md >report.json', 'yrnot in production\r\r')).toMatchObject({
		code: 0,
	});
	expect(JSON.parse(box.read('report.json'))).toMatchObject({
		written: ['app.ini'],
		edits: [{status: 'applied'}, {status: 'rejected'}],
	});
	expect(box.read('retry.md')).toContain('not in production');
});

test('--atomic holds a review back until its failures are dismissed', async () => {
	using box = new Sandbox({'app.ini': settings, 'edits.txt': portEdit + failingEdit});
	expect(await review(box, '--atomic', 'yw\r')).toMatchObject({code: 1, screen: expect.stringContaining('--atomic')});
	expect(box.read('app.ini')).toBe(settings);
	expect(await review(box, '--atomic', 'yn\r')).toMatchObject({code: 0});
	expect(box.read('app.ini')).toBe(withNewPort);
});

test('--theme changes the colours of the review, and --no-color removes them', async () => {
	using box = new Sandbox({'app.ini': settings, 'edits.txt': portEdit});
	const coloursWith = async (flags: string) => (await review(box, flags, 'q')).output.match(new RegExp(colour, 'g'));
	expect(new Set(await coloursWith('--theme colorblind'))).not.toEqual(new Set(await coloursWith('--theme dark')));
	expect(await coloursWith('--no-color')).toBeNull();
});

test.each([
	['patchui app.ini edits.txt -n', true],
	['patchui app.ini edits.txt -y -o -', true],
	['patchui app.ini edits.txt -n --no-color', false],
	['export NO_COLOR=1; patchui app.ini edits.txt -n', false],
])("%s shows a file's escape sequences as symbols", async (script, isColoured) => {
	using box = new Sandbox({'app.ini': `\u001B]0;title\u0007\n${settings}`, 'edits.txt': portEdit});
	const session = box.inTerminal(script);
	await session.exited;
	expect(session.screen).toContain('␛]0;title␇');
	expect(colour.test(session.output)).toBe(isColoured);
});

describe('edits that are pasted into the terminal', () => {
	const marked = text => `\u001B[200~${text}\u001B[201~`;
	const asSent = text => text.replaceAll('\n', '\r');

	/** Waits as a person does, so that the command has tried to read and found nothing. */
	async function waitingForPaste(box, script) {
		const session = box.inTerminal(script);
		await session.shows('Ctrl-D');
		await setTimeout(300);
		return session;
	}

	test('are reviewed', async () => {
		using box = new Sandbox({'app.ini': settings});
		const session = await waitingForPaste(box, 'patchui app.ini -');
		session.press(marked(asSent(portEdit)));
		await session.shows('>>>>>>> REPLACE');
		session.press('\u0004');
		await session.shows('? help');
		session.press('y\r');
		expect(await session.exited).toMatchObject({exitCode: 0});
		expect(box.read('app.ini')).toBe(withNewPort);
		expect(session.isRestored).toBe(true);
	});

	test.each([
		['marked', marked],
		['unmarked', text => text],
	])('keep a line of over 4,095 bytes whole, in a paste that is %s', async (_, send) => {
		using box = new Sandbox({'app.ini': settings});
		const line = `port =\t\f\u0001${'é→😀 '.repeat(3000)}end`;
		const session = await waitingForPaste(box, 'patchui app.ini - --yes');
		session.press(`${send(asSent(block('port = 3000', line)))}\u0004`);
		expect(await session.exited).toMatchObject({exitCode: 0});
		expect(box.read('app.ini')).toBe(settings.replace('port = 3000', line));
	});

	test('are text, even where they hold control characters', async () => {
		using box = new Sandbox({'app.ini': settings});
		const line = 'port = \u0003\u0004\u0015\u001B]0;title\u0007';
		const session = await waitingForPaste(box, 'patchui app.ini - --yes');
		session.press(`${marked(asSent(block('port = 3000', line)))}\u0004`);
		expect(await session.exited).toMatchObject({exitCode: 0});
		expect(box.read('app.ini')).toBe(settings.replace('port = 3000', line));
		expect(session.screen).toContain('port = ␃␄␕␛]0;title␇');
	});

	test('can be typed and corrected, and need no line break before Ctrl-D', async () => {
		using box = new Sandbox({'app.ini': settings});
		const session = await waitingForPaste(box, 'patchui app.ini - --yes');
		session.press(`${asSent(block('port = 3000', 'oops\u0015port = 80😀\u007F\u001B[A80')).trimEnd()}\u0004`);
		expect(await session.exited).toMatchObject({exitCode: 0});
		expect(box.read('app.ini')).toBe(withNewPort);
		expect(session.rows).toContain('port = 8080');
	});

	test('are dropped by Ctrl-C, which leaves the terminal as it was', async () => {
		using box = new Sandbox({'app.ini': settings});
		const session = await waitingForPaste(
			box,
			'before=$(stty -g); patchui app.ini - -y; echo "code $?"; [ "$before" = "$(stty -g)" ]',
		);
		session.press(`${asSent(portEdit)}\u0003`);
		expect(await session.exited).toMatchObject({exitCode: 0});
		expect(session.rows).toContain('code 130');
		expect(session.isRestored).toBe(true);
		expect(box.read('app.ini')).toBe(settings);
	});
});

test('with no argument in a git work tree, it reviews the changes', async () => {
	using box = new Sandbox({'app.ini': settings});
	const session = box.inTerminal('git init -q; patchui --no-color');
	await session.shows(/app\.ini.*keep/s);
});

test('with no argument elsewhere, it gives the usage instead of waiting', async () => {
	using box = new Sandbox();
	const session = box.inTerminal('patchui');
	expect(await session.exited).toMatchObject({exitCode: 2});
	expect(session.screen).toContain('Usage: patchui [file] <edits>');
});

test('after a quit, the skipped edits are one line', async () => {
	using box = new Sandbox({'app.ini': settings, 'edits.txt': portEdit + debugEdit});
	const {screen} = await review(box, '', 'q');
	expect(screen.trim().split('\n')).toEqual([
		'○ app.ini: 2 edits skipped',
		'2 edits: 2 skipped. Nothing was written: the review was abandoned.',
	]);
});

test('a saved review is found again by the same edits in the same folder only', async () => {
	using box = new Sandbox({'app.ini': settings, 'edits.txt': portEdit + debugEdit, 'other/app.ini': settings});
	expect(await review(box, '', 'yqs')).toMatchObject({code: 1, screen: expect.stringContaining('review is saved')});
	expect((await review(box, '-C other', 'q')).output).not.toContain('Resumed');
	const session = box.inTerminal('cat edits.txt | patchui app.ini -');
	await session.shows('Resumed');
	session.press('n\r');
	expect(await session.exited).toMatchObject({exitCode: 0});
	expect(box.read('app.ini')).toBe(withNewPort);
});

test('--check-syntax holds in a review too', async () => {
	using box = new Sandbox({'a.json': '{\n"a": 1\n}\n', 'edits.txt': block('"a": 1', '"a": [', 'a.json')});
	const session = box.inTerminal('patchui edits.txt --check-syntax');
	await session.shows('? help');
	session.press('y\r');
	expect(await session.exited).toMatchObject({exitCode: 1});
	expect(session.screen).toContain('breaks-syntax');
	expect(box.read('a.json')).toBe('{\n"a": 1\n}\n');
});

test('a review of nothing but files that are left out does not open', async () => {
	using box = new Sandbox({'app.ini': settings, 'edits.txt': portEdit});
	const session = box.inTerminal('patchui app.ini edits.txt --exclude "*.ini"');
	expect(await session.exited).toMatchObject({exitCode: 0});
	expect(session.screen).toContain('1 edit: 1 skipped. Nothing was written.');
});

test('a file that git marks as generated is folded', async () => {
	const marks = 'app.ini linguist-generated\n';
	using box = new Sandbox({'app.ini': settings, 'edits.txt': portEdit + debugEdit, '.gitattributes': marks});
	await box.inTerminal('git init -q; patchui app.ini edits.txt').shows(/generated/i);
});
