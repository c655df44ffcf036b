import {expect, test} from 'vitest';
import {gitEnvironment} from '../../git/project.js';
import {Sandbox} from '../sandbox.js';
import {text} from './reviewer.js';

async function changed() {
	const sandbox = new Sandbox({a: text(), 'sub/b': '1\n'});
	Object.assign(sandbox.env, gitEnvironment, {TMUX: undefined});
	await sandbox.execute('sh', ['-c', 'git init -q && git add -A && git commit -qm Commit']);
	sandbox.write({a: text('one', 'two'), 'sub/b': '2\n', 'sub/image': new Uint8Array([0, 0, 0, 255])});
	return sandbox;
}

test('--dry-run prints a diff that git can take back, and keeps nothing', async () => {
	using sandbox = await changed();
	const {code, bytes, stderr} = await sandbox.run('changes --dry-run', {cwd: 'sub'});
	expect([code, stderr]).toEqual([0, expect.stringMatching(/^4 hunks since HEAD \(\w+\)\. Nothing was kept/)]);
	await sandbox.execute('git', ['apply', '--reverse'], {input: bytes});
	expect((await sandbox.execute('git', ['status', '--porcelain'])).stdout).toBe('');
	expect(sandbox.has('.git/patchui')).toBe(false);
});

test('a dry run reports every hunk as undecided', async () => {
	using sandbox = await changed();
	const {edits} = JSON.parse((await sandbox.run('changes --dry-run --json')).stdout);
	expect(edits.map(({status}) => status)).toEqual(Array(4).fill('skipped'));
});

test('--yes keeps what the paths and the rules let through, and undo takes that back', async () => {
	using sandbox = await changed();
	const report = JSON.parse((await sandbox.run('changes sub --exclude *image --yes --json')).stdout);
	expect(report).toMatchObject({
		written: [],
		edits: [
			{index: 1, path: 'sub/b', status: 'applied', line: 1},
			{index: 2, path: 'sub/image', status: 'skipped', operation: 'create'},
		],
	});
	expect((await sandbox.run('changes --yes')).stdout).toMatch(
		/^✓ a: 2 kept\n✓ sub\/image: 1 kept\n3 hunks since the review/,
	);
	expect(await sandbox.run('changes')).toMatchObject({code: 0, stdout: expect.stringContaining('Nothing to review')});
	expect((await sandbox.run('undo')).stdout).toMatch(/^restored the mark\nUndid the review/);
	expect((await sandbox.run('changes -n')).stderr).toContain('3 hunks');
});

test('mark takes the files as reviewed, until --clear', async () => {
	using sandbox = await changed();
	await sandbox.run('mark');
	expect((await sandbox.run('changes -n')).stderr).toContain('Nothing to review since the mark');
	await sandbox.run('mark --clear');
	expect((await sandbox.run('changes -n')).stderr).toContain('4 hunks since HEAD');
});

test('a mistake is named, with exit code 2', async () => {
	using sandbox = await changed();
	const mistakes = {
		changes: 'no terminal',
		'changes --since nowhere': 'nowhere names no commit',
		'changes --since HEAD --stage': 'different places',
		'changes nothing': 'no file or folder nothing',
		'changes ..': 'outside the work tree',
		'changes -C ..': 'not in a git work tree',
		'changes --dirs . sub': 'inside the other',
		'changes --yes --rejects a': 'would overwrite a',
		'hook install vim': 'no hooks for vim',
	};
	for (const [words, message] of Object.entries(mistakes)) {
		expect(await sandbox.run(words)).toMatchObject({code: 2, stderr: expect.stringContaining(message)});
	}
});

test('without git it says so, the hook exits 0, and --dirs still works', async () => {
	using sandbox = new Sandbox({'old/a': '1\n', 'new/a': '2\n'});
	const env = {PATH: sandbox.home};
	const input = JSON.stringify({hook_event_name: 'Stop', cwd: sandbox.root});
	expect(await sandbox.run('changes -n', {env})).toMatchObject({
		code: 2,
		stderr: expect.stringContaining('git is not installed'),
	});
	expect(await sandbox.run('hook --event', {env, input})).toMatchObject({
		code: 0,
		stdout: expect.stringMatching(/^\{"systemMessage"/),
	});
	expect((await sandbox.run('changes --dirs old new -n', {env})).stdout).toContain('-1\n+2\n');
});

test('install writes a command that runs, once, and remove takes it away', async () => {
	using sandbox = await changed();
	expect((await sandbox.run('hook install codex', {cwd: 'sub'})).stdout).toMatch(
		/to \.\.\/\.codex\/hooks\.json.*\n.*trust/,
	);
	const settings = sandbox.read('.codex/hooks.json');
	expect((await sandbox.run('hook install codex')).stdout).toContain('Nothing was changed');
	expect(sandbox.read('.codex/hooks.json')).toBe(settings);

	const input = JSON.stringify({hook_event_name: 'Stop', cwd: sandbox.root, session_id: '1'});
	const {stdout} = await sandbox.execute('sh', ['-c', JSON.parse(settings).hooks.Stop[0].hooks[0].command], {input});
	expect(JSON.parse(stdout)).toEqual({systemMessage: 'patchui: 4 files changed. Run patchui changes to review.'});
	await sandbox.run('hook remove codex');
	expect(sandbox.has('.codex/hooks.json')).toBe(false);

	sandbox.write({'.gemini/settings.json': '{"a": 1,'});
	expect(await sandbox.run('hook install gemini')).toMatchObject({
		code: 2,
		stderr: expect.stringContaining('not valid JSON'),
	});
	expect(sandbox.read('.gemini/settings.json')).toBe('{"a": 1,');
});
