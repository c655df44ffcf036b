import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {describe, expect, onTestFinished, test} from 'vitest';
import {block, keys, numbered} from '../ui/storyboard.js';
import {type SessionOptions, TerminalSession} from './session.js';

const cli = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const original = numbered(9);
const edits = [2, 5, 8].map(line => block('a.txt', `line ${line}`, `changed ${line}`));
const changed = (...lines: number[]) =>
	lines.reduce((text, line) => text.replace(`line ${line}`, `changed ${line}`), original);

/** Runs a shell command in a new folder, where `$PATCHUI` starts the built command. */
function start(script: string, options: Partial<SessionOptions> & {files?: Record<string, string>} = {}) {
	const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'patchui-terminal-'));
	const file = (name: string) => path.join(cwd, name);
	const files = {
		'a.txt': original,
		'edits.md': edits.join(''),
		patchui: '#!/bin/sh\necho $$ >pid\nexec "$NODE" "$CLI" "$@"\n',
		...options.files,
	};
	for (const [name, text] of Object.entries(files)) {
		fs.writeFileSync(file(name), text, {mode: text.startsWith('#!') ? 0o755 : 0o644});
	}

	const env = {NODE: process.execPath, CLI: cli, PATCHUI: './patchui', TMPDIR: cwd, ...options.env};
	const session = new TerminalSession(['/bin/sh', '-c', script], {...options, cwd, env});
	onTestFinished(async () => {
		await session.close();
		fs.rmSync(cwd, {recursive: true, force: true});
	});
	const read = (name = 'a.txt') => fs.readFileSync(file(name), 'utf8');

	/** Waits for the first hunk, presses the keys in one chunk, and gives the exit code. */
	async function finish(pressed: string) {
		await session.shows('hunk ');
		session.press(pressed);
		return (await session.exited).exitCode;
	}

	return {session, file, read, finish};
}

const plain = 'exec $PATCHUI a.txt edits.md';

/** Afterwards it prints the status, and whether the terminal's settings are the same. */
const watched = (command: string) =>
	`before=$(stty -g); ${command}; echo "status $?"; [ "$(stty -g)" = "$before" ] && echo same settings`;

describe.skipIf(process.platform === 'win32')('in a real terminal', () => {
	test.each([{}, {CI: 'true'}, {INK_SCREEN_READER: 'true'}])(
		'keys typed fast write what they chose, with %o',
		async env => {
			const {session, read, finish} = start(`echo earlier output; ${watched('$PATCHUI a.txt edits.md')}`, {env});
			await finish('yny\r');
			expect(read()).toBe(changed(2, 8));
			expect(session.screen).toMatch(/^earlier output\n[\s\S]*rejected[\s\S]*status 0\nsame settings/);
			expect(session.isRestored).toBe(true);
		},
	);

	test.each([plain, 'cat edits.md | $PATCHUI a.txt - >/dev/null'])(
		'keys typed before the first frame count: %s',
		async script => {
			const {session, read} = start(script);
			session.press('yny\r');
			expect([(await session.exited).exitCode, read()]).toEqual([0, changed(2, 8)]);
		},
	);

	test("the terminal's answer is not left for the shell when the review ends at once", async () => {
		const {session} = start('$PATCHUI a.txt edits.md; echo ended; read line; echo "got <$line>"');
		session.terminal.parser.registerOscHandler(11, () => {
			session.press('\u001B]11;rgb:0000/0000/0000\u001B\\');
			return true;
		});
		session.press('q');
		await session.shows('ended');
		session.press('mine\r');
		await session.shows('got <mine>');
	});

	test('a line of the file that looks like a stand-in for a row is shown as it is', async () => {
		const {session} = start(plain, {files: {'a.txt': `#0\n$&\n${original}`}});
		await session.shows(/1 {3}#0\n.*2 {3}\$&\n/);
	});

	test('a prompt shows what is typed', async () => {
		const {session} = start(plain);
		await session.shows('hunk 1');
		session.press(`r#0 is 日本語 and wrong${keys.left}`);
		await session.shows(/Esc cancel.*\n Reason: #0 is 日本語 and wrong$/);
	});

	test('text is typed into a prompt and out again in one chunk', async () => {
		const {read, finish} = start(plain);
		await finish(`/changed 8x${keys.backspace}\rye${keys.control('u')}mine\ryn\r`);
		expect(read()).toBe(changed(8).replace('line 2', 'mine'));
	});

	test('the edit set comes on a pipe', async () => {
		const {read, finish} = start('cat edits.md | $PATCHUI a.txt -');
		expect(await finish('nyy\r')).toBe(0);
		expect(read()).toBe(changed(5, 8));
	});

	test('redirected output gets the result and none of the screen', async () => {
		const {session, read, finish} = start('$PATCHUI a.txt - -o - <edits.md >result.txt');
		await finish('ynn\r');
		expect([read('result.txt'), read(), session.isRestored]).toEqual([changed(2), original, true]);
	});

	test('edits are reviewed as they arrive, and written only when they have ended', async () => {
		const {session, file, read} = start('mkfifo pipe; echo ready; cat pipe | $PATCHUI a.txt -');
		await session.shows('ready');
		const pipe = await fs.promises.open(file('pipe'), 'w');
		await pipe.write(edits[0] + edits[1]);
		await session.shows('more coming');
		session.press('Ayy\r');
		await session.shows('Edits are still arriving');
		await pipe.write(edits[2]);
		await pipe.close();
		await session.shows(screen => screen.includes('●') && !screen.includes('more coming'));
		expect(read()).toBe(original);
		session.press('d\r');
		await session.exited;
		expect(read()).toMatch(/changed 2[\s\S]*line 8/);
	});

	test('quitting does not wait for a pipe that is still open', async () => {
		const {session, file} = start('mkfifo pipe; echo ready; exec $PATCHUI a.txt - <pipe');
		await session.shows('ready');
		const pipe = await fs.promises.open(file('pipe'), 'w');
		await pipe.write(edits.join(''));
		await session.shows('more coming');
		session.press('q');
		expect((await session.exited).exitCode).toBe(1);
		await pipe.close();
	});

	test.each([plain, 'cat edits.md | $PATCHUI a.txt - >/dev/null'])(
		'the editor has the terminal to itself: %s',
		async script => {
			const editor = '#!/bin/sh\necho "editing $1 $(cat "$2")"\nread -r typed\necho "$typed" >"$2"\n';
			const {session, file, read} = start(script, {
				files: {'my editor': editor},
				env: {VISUAL: '"./my editor" --wait', EDITOR: 'false'},
			});
			await session.shows('hunk 1 of 3');
			session.press('e');
			await session.shows('editing --wait changed 2');
			expect(session.isRestored).toBe(true);
			session.press('typed by hand\r');
			await session.shows('+ typed by hand');
			session.press('yd\r');
			await session.exited;
			expect(read()).toBe(original.replace('line 2', 'typed by hand'));
			expect(fs.readdirSync(file('.')).filter(name => name.startsWith('patchui-'))).toEqual([]);
		},
	);

	test('Ctrl-C in the editor ends only the editor', async () => {
		const {session} = start(plain, {
			files: {editor: '#!/bin/sh\necho editing\nread -r _\n'},
			env: {EDITOR: './editor'},
		});
		await session.shows('hunk 1 of 3');
		session.press('ye');
		await session.shows('editing');
		session.press(keys.control('c'));
		await session.shows('the edit is unchanged');
		session.press('n');
		await session.shows('✓✗●');
	});

	test('an editor that is not there is named', async () => {
		const {session} = start(plain, {env: {EDITOR: 'no-such-editor'}});
		await session.shows('hunk 1 of 3');
		session.press('e');
		await session.shows('no-such-editor was not found');
	});

	test.each([plain, `${plain} >/dev/null`])('the screen follows a resize: %s', async script => {
		const {session} = start(script);
		await session.shows('hunk 1 of 3');
		for (const [columns, rows] of [
			[40, 10],
			[250, 70],
			[60, 20],
		]) {
			session.resize(columns, rows);
			await session.shows(
				() => session.rows[rows - 2] === ` ${'─'.repeat(columns - 2)}` && session.rows[rows - 1].includes('y accept'),
			);
			expect(session.screen.match(/a\.txt|\+ changed 2/g)).toEqual(['a.txt', '+ changed 2']);
		}
	});

	test.each([
		['SIGINT', 130],
		['SIGTERM', 143],
		['SIGHUP', 129],
	] as const)('%s writes nothing and restores the terminal', async (signal, status) => {
		const {session, read} = start(watched('$PATCHUI a.txt edits.md'));
		await session.shows('hunk 1 of 3');
		session.press('y');
		await session.shows('hunk 2 of 3');
		process.kill(Number(read('pid')), signal);
		await session.shows(`status ${status}\nsame settings`);
		expect([read(), session.isRestored]).toEqual([original, true]);
	});

	test.each([
		[`y${keys.control('c')}`, 130],
		['yqq', 1],
	])('%j writes nothing and restores the terminal', async (pressed, status) => {
		const {session, read, finish} = start(watched('$PATCHUI a.txt edits.md'));
		await finish(pressed);
		expect(session.screen).toContain(`status ${status}\nsame settings`);
		expect([read(), session.isRestored]).toEqual([original, true]);
	});

	test('a write that fails is reported on the normal screen', async () => {
		const {session, finish} = start(watched('$PATCHUI a.txt edits.md -o a.txt/inside'));
		await finish('A\r');
		expect(session.screen).toContain('status 2\nsame settings');
		expect(session.isRestored).toBe(true);
	});

	test('Ctrl-Z gives the shell its terminal, and fg comes back', async () => {
		const {session, read} = start('exec /bin/sh -i', {env: {PS1: 'prompt> '}});
		await session.shows('prompt>');
		session.press('cat edits.md | $PATCHUI a.txt -\r');
		await session.shows('hunk 1 of 3');
		session.press(`y${keys.control('z')}`);
		await session.shows(/Stopped[\s\S]*prompt>/);
		expect(session.isRestored).toBe(true);
		session.resize(50, 12);
		session.press('fg\r');
		await session.shows(() => session.rows[0].includes('✓●○') && session.rows[11].includes('y accept'));
		session.press('nn\r');
		await session.shows(/rejected[\s\S]*prompt>/);
		expect(read()).toBe(changed(2));
	});

	test('a file that changes during the review is not overwritten', async () => {
		const {session, file, read} = start(plain);
		await session.shows('hunk 1 of 3');
		fs.writeFileSync(file('a.txt'), `by someone else\n${original}`);
		session.press('yny\r');
		await session.shows('a.txt changed on disk');
		expect(read()).toBe(`by someone else\n${original}`);
		session.press(keys.enter);
		await session.exited;
		expect(read()).toBe(`by someone else\n${changed(2, 8)}`);
	});

	test('a paste decides nothing, and a lone Esc is a key', async () => {
		const {session} = start(plain);
		await session.shows('hunk 1 of 3');
		expect(session.terminal.modes.bracketedPasteMode).toBe(true);
		session.press(`${keys.paste('yyy\r')}?`);
		await session.shows('Deciding');
		session.press(keys.escape);
		await session.shows('●○○');
	});

	test('with no clipboard, c copies through the terminal', async () => {
		const {session} = start(plain, {files: {'edits.md': block('a.txt', '@@@@', 'new')}, env: {PATH: '/nowhere'}});
		await session.shows('hunk 1 of 1');
		session.press('c');
		await session.shows("terminal's clipboard");
		expect(Buffer.from(/\]52;c;([^\u0007]*)/.exec(session.output)?.[1] ?? '', 'base64').toString()).toContain('a.txt');
	});

	test('NO_COLOR sends no colour', async () => {
		const {session, finish} = start(plain, {env: {NO_COLOR: '1'}});
		await finish('yq?q');
		expect(session.output).not.toMatch(/\u001B\[(?:[349]\d|10\d)[;m]/);
	});

	test('the theme follows a light background', async () => {
		const {session} = start(plain);
		session.terminal.parser.registerOscHandler(11, () => {
			session.press('\u001B]11;rgb:ffff/ffff/ffff\u001B\\');
			return true;
		});
		await session.shows(() => session.output.includes('48;5;194'));
	});
});

describe.skipIf(process.platform === 'win32')('in a real terminal, with a person who takes their time', () => {
	const pause = () => new Promise(resolve => setTimeout(resolve, 200));

	test('Alt-b moves by a word in a text field, and the typing after it is text', async () => {
		const {session, read} = start(plain);
		await session.shows('hunk 1 of 3');
		session.press('rtoo early');
		await session.shows('Reason: too early');
		await pause();
		session.press(keys.alt('b'));
		await pause();
		session.press('Away w');
		await session.shows('Reason: too Away wearly');
		session.press(`${keys.alt('x')}\r`);
		await session.shows('✗●○');
		expect(read()).toBe(original);
	});

	test('the wheel scrolls, and the terminal has the mouse back afterwards', async () => {
		const {session, finish} = start(plain, {files: {'a.txt': original + numbered(90, 'row')}});
		await session.shows('+ changed 2');
		expect(session.terminal.modes.mouseTrackingMode).toBe('vt200');
		session.press(`\u001B[<0;9;9M\u001B[<0;9;9m${keys.wheelDown.repeat(4)}`);
		await session.shows(() => session.rows[2].endsWith(' row 3'));
		await finish('q');
		expect(session.terminal.modes.mouseTrackingMode).toBe('none');
	});

	test('--no-mouse leaves the wheel to the terminal', async () => {
		const {session} = start(`${plain} --no-mouse`);
		await session.shows('hunk 1 of 3');
		expect(session.terminal.modes.mouseTrackingMode).toBe('none');
	});

	test.each([
		[
			{TERM: 'tmux-256color', TMUX: '/nowhere,1,0', COLORTERM: 'truecolor'},
			{gutter: 'rgb', word: 'rgb', rest: 'rgb'},
		],
		[
			{TERM: 'tmux-256color', TMUX: '/nowhere,1,0'},
			{gutter: 'palette', word: 'palette', rest: 'none'},
		],
		[{TERM: 'xterm'}, {gutter: 'none', word: 'none', rest: 'none'}],
	])('with %o an added line is tinted %o', async (env, tints) => {
		const {session} = start(plain, {env, files: {'edits.md': block('a.txt', 'line 2', 'line 22')}});
		await session.shows('+ line 22');
		const row = session.rows.findIndex(text => text.includes('+ line 22'));
		const tintAt = (column: number) => {
			const cell = session.terminal.buffer.active.getLine(row)?.getCell(column);
			return cell?.isBgRGB() ? 'rgb' : cell?.isBgPalette() ? 'palette' : 'none';
		};

		const text = session.rows[row];
		expect({gutter: tintAt(text.indexOf('+')), word: tintAt(text.indexOf('22')), rest: tintAt(60)}).toEqual(tints);
	});

	test('a review that is saved goes on in the next run', async () => {
		const {session, read} = start('$PATCHUI a.txt edits.md; echo "status $?"; read _; $PATCHUI a.txt edits.md');
		await session.shows('hunk 1 of 3');
		session.press('nyqs');
		await session.shows('status 1');
		expect(read()).toBe(original);
		session.press('\r');
		await session.shows(/✗✓●[\s\S]*Resumed with 2 saved decisions/);
		session.press('y\r');
		await session.exited;
		expect(read()).toBe(changed(5, 8));
	});

	test('so does one that lost its terminal', async () => {
		const {session, read} = start('$PATCHUI a.txt edits.md; cat edits.md | $PATCHUI a.txt -');
		await session.shows('hunk 1 of 3');
		session.press('y');
		await session.shows('hunk 2 of 3');
		process.kill(Number(read('pid')), 'SIGHUP');
		await session.shows(/✓●○[\s\S]*Resumed with 1 saved decision/);
	});

	test('and one whose write failed', async () => {
		const {session} = start('$PATCHUI a.txt edits.md -o a.txt/inside; $PATCHUI a.txt edits.md');
		await session.shows('hunk 1 of 3');
		session.press('ynw\r');
		await session.shows(/✓✗●[\s\S]*Resumed with 2 saved decisions/);
	});

	test('the summary warns of Python that no longer parses, and Enter still writes', async () => {
		const files = {
			'a.py': 'def f():\n    return g(1)\n',
			'edits.md': block('a.py', '    return g(1)', '    return g(1'),
		};
		const {session, read} = start('exec $PATCHUI edits.md', {files});
		await session.shows('hunk 1 of 1');
		session.press('y');
		await session.shows(/a\.py no longer parses\. Line \d/);
		session.press('!');
		await session.shows('As decided so far, the file no longer parses');
		session.press('w\r');
		expect([(await session.exited).exitCode, read('a.py')]).toEqual([0, 'def f():\n    return g(1\n']);
	});
});
