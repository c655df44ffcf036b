import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import {describe, expect, onTestFinished, test} from 'vitest';
import {offerFor} from '../../../source/commands/line/completion.js';
import {TerminalSession} from '../../terminal/session.js';
import {expectTrouble} from '../expect-trouble.js';
import {cli, Sandbox} from '../sandbox.js';

test.each([
	['p', ['patch', 'prompt'], 'files'],
	['-y -C src pa', ['patch'], 'files'],
	['app.ini p', [], 'files'],
	['-- p', [], 'files'],
	['app.ini --f', ['--format', '--fuzzy'], undefined],
	['diff --', ['--format', '--context', '--encoding', '--no-color', '--help'], undefined],
	['app.ini --pick ', ['first', 'middle'], undefined],
	['patch --theme d', ['dark'], undefined],
	['--pick=m', ['--pick=middle'], undefined],
	['--pick = m', ['middle'], undefined],
	['--pick =', ['first', 'middle'], undefined],
	['diff --format s', ['search-replace'], undefined],
	['--context ', [], undefined],
	['-o ', [], 'files'],
	['undo -C ', [], 'folders'],
	['undo ', [], undefined],
	['help d', ['diff'], undefined],
	['completion ', ['bash', 'zsh', 'fish'], undefined],
])('after "patchui %s"', (typed, words, files) => {
	const offer = offerFor(typed.split(' '));
	expect({words: offer.words.map(([word]) => word), files: offer.files}).toEqual({words, files});
});

test.each([
	['bash', 'patchui app.ini --dr', '--dry-run\n'],
	['zsh', 'patchui --atom', '--atomic:Write nothing if any edit fails\n'],
	['fish', '--atom', '--atomic\tWrite nothing if any edit fails\n'],
])('the %s script of release 0.1.0 is still answered', async (shell, typed, stdout) => {
	using box = new Sandbox();
	expect(await box.run(`--get-yargs-completions ${typed}`, {env: {SHELL: `/bin/${shell}`}})).toMatchObject({stdout});
});

test('the script is for the shell that is named, or else for $SHELL', async () => {
	using box = new Sandbox();
	const env = {SHELL: '/usr/bin/zsh'};
	expect((await box.run('completion', {env})).stdout).toMatch(/^#compdef patchui$/m);
	expect((await box.run('completion bash', {env})).stdout).toMatch(/^complete .* patchui$/m);
	expectTrouble(await box.run('completion tcsh'), 'bash, zsh, fish');
});

describe.each([
	['bash', ['--norc'], 'eval "$(patchui completion bash)"'],
	['zsh', ['-f'], 'autoload compinit; compinit -uD; eval "$(patchui completion zsh)"'],
	['fish', ['--no-config'], 'set fish_autosuggestion_enabled 0; patchui completion fish | source'],
])('in a real %s', (shell, options, setUp) => {
	test.skipIf(spawnSync(shell, ['--version']).error)('Tab completes commands, flags, choices and files', async () => {
		using box = new Sandbox({
			'my reply.md': '',
			'source/a.ts': '',
			'../bin/patchui': `#!/bin/sh\nexec "${process.execPath}" "${cli}" "$@"\n`,
		});
		fs.chmodSync(box.path('../bin/patchui'), 0o755);
		const env = {PATH: `${box.home}/bin:${process.env.PATH}`, HOME: box.home};
		const session = new TerminalSession([shell, ...options], {cwd: box.root, env, columns: 200});
		onTestFinished(() => session.close());
		session.press(`${setUp}; echo set''-up\r`);
		await session.shows('set-up');
		for (const [keys, completed] of [
			['patchui pat', 'patchui patch'],
			['my', 'patch my\\ reply.md'],
			['--pi', 'reply.md --pick'],
			['m', '--pick middle'],
			['--format=env', '--format=envelope'],
			['-C s', '-C source/'],
		]) {
			session.press(`${keys}\t`);
			await session.shows(completed);
		}
	});
});
