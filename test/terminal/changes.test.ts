import {spawnSync} from 'node:child_process';
import path from 'node:path';
import {describe, expect, onTestFinished, test} from 'vitest';
import events from '../agents/fixtures/events.json' with {type: 'json'};
import {text} from '../commands/changes/reviewer.js';
import {cli, Sandbox} from '../commands/sandbox.js';
import {gitEnvironment} from '../git/project.js';

async function committed(files) {
	const sandbox = new Sandbox(files);
	Object.assign(sandbox.env, gitEnvironment);
	await sandbox.execute('sh', ['-c', 'git init -q && git add -A && git commit -qm Commit']);
	return sandbox;
}

test('bare patchui reverts only what was reverted, and undo brings it back', async () => {
	using sandbox = await committed({a: text(), b: '1\n'});
	sandbox.write({a: text('one', 'two'), b: '2\n', made: 'new\n'});
	const session = sandbox.inTerminal('patchui --json --rejects ../message > ../report');
	await session.shows('since HEAD');
	session.press('rToo short.\ryjnw');
	await session.shows('It deletes made.');
	session.press('\r');
	expect(await session.exited).toMatchObject({exitCode: 0});
	expect([sandbox.read('a'), sandbox.read('b'), sandbox.has('made')]).toEqual([text('first', 'two'), '2\n', false]);
	const {written, edits} = JSON.parse(sandbox.read('../report'));
	expect([written, edits.map(({status}) => status)]).toEqual([
		['a', 'made'],
		['rejected', 'applied', 'skipped', 'rejected'],
	]);
	expect(sandbox.read('../message')).toContain('a, line 1: the user reverted your change.\nReason: Too short.');
	await sandbox.run('undo');
	expect([sandbox.read('a'), sandbox.read('made')]).toEqual([text('one', 'two'), 'new\n']);
});

test('quitting changes nothing', async () => {
	using sandbox = await committed({a: text()});
	sandbox.write({a: text('one', 'two')});
	const session = sandbox.inTerminal('patchui changes');
	await session.shows('y keep');
	session.press('nqq');
	expect(await session.exited).toMatchObject({exitCode: 1});
	expect([sandbox.read('a'), sandbox.has('.git/patchui')]).toEqual([text('one', 'two'), false]);
});

test('a file that changes during the review is compared again, and the decisions stay', async () => {
	using sandbox = await committed({a: text()});
	sandbox.write({a: text('first', 'two')});
	const session = sandbox.inTerminal('patchui changes');
	await session.shows('y keep');
	sandbox.write({a: text('later\nstill', 'two')});
	session.press('n\r');
	await session.shows('changed on disk');
	expect(sandbox.read('a')).toBe(text('later\nstill', 'two'));
	session.press('y\r');
	await session.exited;
	expect(sandbox.read('a')).toBe(text('later\nstill'));
});

test('a write that is refused leaves the review open', async () => {
	using sandbox = await committed({a: '1\n'});
	sandbox.write({a: '2\n', '../state': ''});
	const session = sandbox.inTerminal('patchui changes');
	await session.shows('y keep');
	session.press('n\r');
	await session.shows('no journal could be kept');
	expect(sandbox.read('a')).toBe('2\n');
});

describe.skipIf(spawnSync('tmux', ['-V']).status !== 0)('in tmux', () => {
	// Neither a shell nor tmux may read anything into this name.
	const folder = "it's #(exit) $x;";

	/** Plays one turn in which the agent changes a file. The hook's number goes to `pid`, and its answer to `answer`. */
	async function turn(sandbox) {
		const {prompt, end} = events.claude;
		const cwd = sandbox.path(folder);
		sandbox.write({'../prompt': JSON.stringify({...prompt, cwd}), '../end': JSON.stringify({...end, cwd})});
		const hook = `"${process.execPath}" "${cli}" hook --event`;
		const script = `${hook} <../prompt; echo 2 >a; ${hook} <../end >../answer & echo $! >../pid; wait $!; echo "ended with $?"; read x`;
		const socket = path.join(sandbox.home, 'tmux');
		const close = () => void spawnSync('tmux', ['-S', socket, 'kill-server']);
		onTestFinished(close);
		const session = sandbox.inTerminal('tmux -u -S "$1" -f /dev/null new-session sh -c "$2"', socket, script);
		await session.shows('y keep');
		return {session, close};
	}

	test('the review opens at the end of the turn, and a reason goes to the agent', async () => {
		using sandbox = await committed({a: '1\n', [`${folder}/b`]: ''});
		const {session, close} = await turn(sandbox);
		session.press('rOne is right.\r\r');
		await session.shows('ended with 0');
		close();
		expect(sandbox.read('a')).toBe('1\n');
		expect(JSON.parse(sandbox.read('../answer'))).toMatchObject({
			decision: 'block',
			reason: expect.stringContaining('Reason: One is right.'),
		});
		await sandbox.run('undo', {cwd: folder});
		expect(sandbox.read('a')).toBe('2\n');
	});

	test.each([
		['SIGTERM', 0],
		['SIGKILL', 137],
	])('the review closes when the hook gets %s', async (signal, code) => {
		using sandbox = await committed({a: '1\n', [`${folder}/b`]: ''});
		const {session, close} = await turn(sandbox);
		process.kill(Number(sandbox.read('../pid')), signal);
		await session.shows(screen => screen.includes(`ended with ${code}`) && !screen.includes('y keep'));
		close();
		expect([sandbox.read('a'), sandbox.read('../answer')]).toEqual(['2\n', '']);
	});
});
