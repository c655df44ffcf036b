import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import {setTimeout as pause} from 'node:timers/promises';
import {describe, expect, test} from 'vitest';
import {portEdit, settings, withNewPort} from '../commands/samples.js';
import {Sandbox} from '../commands/sandbox.js';

const files = {'app.ini': settings, 'edits.txt': portEdit};

/** Runs the command in a tmux of its own, which ends with the test. */
function inTmux(box: Sandbox, environment: string) {
	const tmux = (...words: string[]) =>
		spawnSync('tmux', ['-S', box.path('../tmux'), ...words], {encoding: 'utf8'}).stdout;
	const command = `${environment} "$NODE" "$CLI" app.ini edits.txt`;
	const session = box.inTerminal('exec tmux -S ../tmux -f /dev/null new-session "$1"', command);
	return {session, tmux, [Symbol.dispose]: () => void tmux('kill-server')};
}

describe.skipIf(process.platform === 'win32')('in a real terminal', () => {
	test('Alt-b leaves a text field open, so what is typed after it runs no command', async () => {
		using box = new Sandbox(files);
		const session = box.inTerminal('patchui app.ini edits.txt');
		await session.shows('port = 8080');
		session.press('rnot ');
		await session.shows('Reason: not');
		await pause(300);
		session.press('\u001Bb');
		await pause(300);
		session.press('Away');
		await session.shows(/Reason: .*Away/);
		expect(box.read('app.ini')).toBe(settings);
	});

	test.each(['./editor', './editor --wait'])('Ctrl-C that %s handles keeps the edit', async editor => {
		const script = `#!/bin/sh
for file; do :; done
trap 'echo "port = 9090" >"$file"; exit 0' INT
echo editing
while :; do sleep 0.1; done
`;
		using box = new Sandbox({...files, editor: script});
		fs.chmodSync(box.path('editor'), 0o755);
		const session = box.inTerminal('export EDITOR="$1"; exec "$NODE" "$CLI" app.ini edits.txt', editor);
		await session.shows('port = 8080');
		session.press('e');
		await session.shows('editing');
		session.press('\u0003');
		await session.shows('+ port = 9090');
		session.press('y\r');
		await session.exited;
		expect(box.read('app.ini')).toBe(withNewPort.replace('8080', '9090'));
	});

	test.each([
		['COLORTERM=truecolor', '48;2;'],
		['COLORTERM=', '48;5;'],
	])('in tmux, %s gives backgrounds as %s', async (environment, code) => {
		using box = new Sandbox(files);
		using run = inTmux(box, environment);
		await run.session.shows('port = 8080');
		expect(new Set(run.tmux('capture-pane', '-p', '-e').match(/48;[25];/g))).toEqual(new Set([code]));
	});

	test('in tmux, the wheel scrolls', async () => {
		using box = new Sandbox({...files, 'app.ini': `${settings}${'; filler\n'.repeat(40)}; the end\n`});
		using run = inTmux(box, '');
		await run.session.shows('port = 8080');
		await run.session.shows(() => run.session.terminal.modes.mouseTrackingMode !== 'none');
		run.session.press('\u001B[<65;5;5M'.repeat(15));
		await run.session.shows('; the end');
	});

	test('in tmux, c fills its buffer, and tmux passes the text on to the terminal', async () => {
		using box = new Sandbox({...files, 'edits.txt': portEdit.replace('port = 3000', '@@@@')});
		fs.mkdirSync(box.path('bin'));
		using run = inTmux(box, 'ln -s "$(command -v tmux)" bin; PATH=$PWD/bin');
		await run.session.shows('hunk 1 of 1');
		run.session.press('c');
		await run.session.shows("terminal's clipboard");
		const message = run.tmux('show-buffer');
		expect(message).toContain('app.ini');
		expect(run.session.output).toContain(Buffer.from(message).toString('base64'));
	});
});
