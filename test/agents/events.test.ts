// Replays events that the three agents sent, with only their paths and the model's name replaced.
import {cpSync, readFileSync, writeFileSync} from 'node:fs';
import {beforeEach, describe, expect, test, vi} from 'vitest';
import {answerEvent} from '../../source/agents/events.js';
import {attachedClient, reviewInPopup} from '../../source/agents/popup.js';
import {hunksIn, review, text, undoReview} from '../commands/changes/reviewer.js';
import {tree} from '../disk/helpers.js';
import {gitProject} from '../git/project.js';
import events from './fixtures/events.json' with {type: 'json'};

vi.mock('../../source/agents/popup.js');
beforeEach(() => vi.resetAllMocks());

function session(cwd, name = 'claude', fields = {}) {
	const send = moment => answerEvent(async () => JSON.stringify({...events[name][moment], cwd, ...fields}));
	return {prompt: () => send('prompt'), end: () => send('end')};
}

/** As if in tmux, with a user who answers the popup so. */
function inPopup(keys, words = []) {
	attachedClient.mockReturnValue('client');
	reviewInPopup.mockImplementation(async (_, folder) => {
		await review(folder, keys, {words});
		return {isTerminated: false};
	});
}

const reminder = {systemMessage: 'patchui: 1 file changed. Run patchui changes to review.'};
const contextOf = answer => answer?.hookSpecificOutput?.additionalContext;

describe.each(Object.keys(events))('%s', name => {
	test('goes on at once with a reason, and is not told twice', async () => {
		const {root, write, commit} = gitProject({a: text()});
		const agent = session(root, name);
		write({mine: 'not shown\n'});
		expect(await agent.prompt()).toBeUndefined();
		write({a: text('one', 'two')});
		inPopup('ny', ['Leave the top alone.']);
		expect(await agent.end()).toEqual({
			decision: 'block',
			reason: expect.stringContaining('a, line 1: the user reverted your change.\nReason: Leave the top alone.'),
			systemMessage: expect.stringMatching(/saved in \S+\.diff/),
		});
		expect(tree(root).a).toBe(text('first', 'two'));
		if (name === 'gemini') {
			expect(await agent.prompt()).toBeUndefined();
		}

		write({b: 'a second try\n'});
		commit();
		attachedClient.mockReturnValue(undefined);
		expect(await session(root, name, {stop_hook_active: true}).end()).toEqual(reminder);
		expect(await hunksIn(root)).toEqual(['b create']);
		expect(await agent.prompt()).toBeUndefined();
	});

	test('hears of a plain revert with the next prompt, once', async () => {
		const {root, write} = gitProject({a: text()});
		const agent = session(root, name);
		await agent.prompt();
		write({a: text('one')});
		inPopup('n');
		expect(Object.keys(await agent.end())).toEqual(['systemMessage']);
		expect(await agent.prompt()).toEqual({
			hookSpecificOutput: {
				hookEventName: events[name].prompt.hook_event_name,
				additionalContext: expect.stringContaining('the user reverted your change'),
			},
		});
		expect(await agent.prompt()).toBeUndefined();
	});
});

test("the user's edits between turns are not shown, unless a turn's changes still wait", async () => {
	const {root, write} = gitProject({a: '1\n'});
	const agent = session(root);
	await agent.prompt();
	expect(await agent.end()).toBeUndefined();
	write({mine: '1\n'});
	await agent.prompt();
	write({first: '1\n'});
	expect(await agent.end()).toEqual(reminder);
	await agent.prompt();
	write({interrupted: '1\n'});
	await agent.prompt();
	await agent.end();
	expect(await hunksIn(root)).toEqual(['first create', 'interrupted create']);

	await review(root, 'yy');
	write({mine: '2\n'});
	await agent.prompt();
	expect(await hunksIn(root)).toEqual([]);
});

test('a message goes to each session whose turn the review covered, and to no other', async () => {
	const {root, write} = gitProject({a: '1\n'});
	const [idle, first, second, later] = ['idle', 'first', 'second', 'later'].map(id =>
		session(root, 'codex', {session_id: id}),
	);
	await idle.prompt();
	await idle.end();
	await first.prompt();
	write({b: '1\n'});
	await second.prompt();
	write({c: '1\n'});
	await first.end();
	await second.end();
	await review(root, 'nn');
	const told = [];
	for (const agent of [idle, later, first, second, first]) {
		told.push(Boolean(contextOf(await agent.prompt())));
	}

	expect(told).toEqual([false, false, true, true, false]);
});

test('a prompt does not hide what another agent has written since the last review', async () => {
	const {root, write} = gitProject({a: '1\n'});
	const [first, second] = [session(root, 'claude'), session(root, 'codex')];
	await first.prompt();
	await second.prompt();
	write({b: '1\n'});
	await first.end();
	await review(root, 'y');
	write({c: '1\n'});
	await first.prompt();
	expect(await hunksIn(root)).toEqual(['c create']);
});

test('a review does not hide what an agent that is still at work commits afterwards', async () => {
	const {root, write, commit} = gitProject({a: '1\n'});
	const agent = session(root);
	await agent.prompt();
	write({b: '1\n'});
	await review(root, 'y');
	write({c: '1\n'});
	commit();
	expect(await agent.end()).toEqual(reminder);
	expect(await hunksIn(root)).toEqual(['c create']);
});

test('no popup opens for hunks that were just left undecided', async () => {
	const {root, write} = gitProject({a: text()});
	const agent = session(root);
	await agent.prompt();
	write({a: text('one', 'two')});
	inPopup('y.', ['Good.']);
	expect(await agent.end()).toMatchObject({decision: 'block', reason: expect.stringContaining('Comment: Good.')});
	expect(await agent.end()).toEqual(reminder);
	expect(reviewInPopup).toHaveBeenCalledOnce();
	write({b: '1\n'});
	await agent.end();
	expect(reviewInPopup).toHaveBeenCalledTimes(2);
});

test('undo withdraws the message, and the changes wait again', async () => {
	const {root, write} = gitProject({a: '1\n'});
	const agent = session(root);
	await agent.prompt();
	write({a: '2\n'});
	await agent.end();
	await review(root, 'n');
	await undoReview(root);
	expect(await agent.prompt()).toBeUndefined();
	expect(await hunksIn(root)).toEqual(['a:1']);
});

test('trouble is at most a line for the user', async () => {
	const {root, base, at} = gitProject({a: '1\n'});
	const trouble = part => ({systemMessage: expect.stringContaining(part)});
	expect(await session(base).end()).toEqual(trouble('not in a git work tree'));
	expect(await session(at('none')).prompt()).toEqual(trouble('is not a folder'));
	expect(await answerEvent(async () => '{')).toEqual(trouble('no event'));
	expect(await answerEvent(async () => 'null')).toBeUndefined();
	expect(await session(root, 'claude', {hook_event_name: 'SessionStart'}).end()).toBeUndefined();
	writeFileSync(at('.git/patchui'), '');
	expect(await session(root).prompt()).toEqual(trouble('patchui: '));
});

test('turns of version 1 open', async () => {
	const {root, at, write} = gitProject({a: 'committed\n'});
	cpSync(new URL('../commands/changes/fixtures/version-1', import.meta.url), at('.git/patchui'), {recursive: true});
	write({a: 'changed\n', untracked: 'marked\n'});
	const [{text: message}] = JSON.parse(readFileSync(at('.git/patchui/turns.json'), 'utf8')).messages;
	attachedClient.mockReturnValue('client');
	expect(contextOf(await session(root, 'claude', {session_id: 'first'}).prompt())).toBe(message);
	expect(await session(root, 'claude', {session_id: 'first'}).end()).toEqual(reminder);
	expect(reviewInPopup).not.toHaveBeenCalled();
});
