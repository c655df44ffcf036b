import path from 'node:path';
import {causeOf, FileError} from '../disk/errors.js';
import {Lock} from '../disk/write/lock.js';
import type {ChangedFile} from '../git/changed-files.js';
import {compareWithMark, lostMarkNote, readMark, saveMark, setMark} from '../git/mark.js';
import {openRepository, type Repository} from '../git/repository.js';
import {visible} from '../text/display/visible.js';
import {plural} from '../text/display/wording.js';
import {agents} from './agents.js';
import {joinMessages} from './message.js';
import {attachedClient, reviewInPopup} from './popup.js';
import {type AgentMessage, fingerprintOf, mayBeAtWork, readTurns, saveTurns, type Turn, type Turns} from './turns.js';

/** What a hook prints, in the form that all three agents read. */
export type HookAnswer = {
	/** For the user. */
	systemMessage?: string;
	/** The agent goes on, with `reason` as its next prompt. */
	decision?: 'block';
	reason?: string;
	/** For the model, beside the user's prompt. */
	hookSpecificOutput?: {hookEventName: string; additionalContext: string};
};

/** Acts on one event, given as JSON. It never throws: trouble becomes a message for the user. */
export async function answerEvent(readEvent: () => Promise<string>): Promise<HookAnswer | undefined> {
	try {
		const {hook_event_name: name, cwd, session_id: id} = parseEvent(await readEvent());
		const moment = (['prompt', 'end'] as const).find(key => Object.values(agents).some(agent => agent[key] === name));
		if (!moment) {
			return undefined;
		}

		const folder = path.resolve(typeof cwd === 'string' ? cwd : '.');
		const repository = openRepository(folder);
		const session = String(id ?? '');
		return await (moment === 'end' ? atEnd(repository, session, folder) : atPrompt(repository, session, String(name)));
	} catch (error) {
		return tell(causeOf(error).replaceAll('\n', ' '));
	}
}

function parseEvent(text: string): Record<string, unknown> {
	try {
		return {...JSON.parse(text)};
	} catch {
		throw new FileError('The hook was given no event in JSON.');
	}
}

function tell(...sentences: Array<string | false | undefined>): HookAnswer | undefined {
	const text = sentences.filter(Boolean).join(' ');
	return text ? {systemMessage: `patchui: ${visible(text)}`} : undefined;
}

function update<T>(repository: Repository, change: (state: Turns) => T): Promise<T> {
	return new Lock().hold(() => {
		const state = readTurns(repository);
		const result = change(state);
		saveTurns(repository, state);
		return result;
	});
}

function setTurn(state: Turns, session: string, turnState: Turn['state']): void {
	const others = state.turns.filter(turn => turn.session !== session);
	state.turns = [...others, {session, time: new Date().toISOString(), state: turnState}];
}

const messagesFor = ({messages}: Turns, session: string): AgentMessage[] =>
	messages.filter(({sessions}) => sessions.includes(session));

function handOver(state: Turns, session: string): string {
	const messages = messagesFor(state, session);
	for (const message of messages) {
		message.sessions = message.sessions.filter(other => other !== session);
	}

	return joinMessages(messages.map(({text}) => text));
}

/** A turn may commit, and its changes must still be counted from here. */
function holdMark(repository: Repository): void {
	const mark = readMark(repository);
	if (mark && !mark.holds) {
		saveMark(repository, {...mark, holds: true});
	}
}

function atPrompt(repository: Repository, session: string, hookEventName: string): Promise<HookAnswer | undefined> {
	return update(repository, state => {
		const atWork = state.turns.filter(turn => turn.session !== session && mayBeAtWork(turn));
		const mayWait = atWork.length > 0 || state.turns.some(turn => turn.state === 'running' || turn.state === 'ended');
		const {files = [], isLost = false} = mayWait ? compareWithMark(repository) : {};
		if (files.length > 0) {
			holdMark(repository);
		} else {
			setMark(repository);
			state.turns = atWork;
			state.undecided = [];
		}

		setTurn(state, session, 'running');
		const additionalContext = handOver(state, session);
		const note = tell(isLost && lostMarkNote);
		return additionalContext ? {...note, hookSpecificOutput: {hookEventName, additionalContext}} : note;
	});
}

const reminderOf = (files: readonly ChangedFile[]): string | false =>
	files.length > 0 && `${plural(files.length, 'file')} changed. Run patchui changes to review.`;

async function atEnd(repository: Repository, session: string, folder: string): Promise<HookAnswer | undefined> {
	const {files, isLost, isNew, known} = await update(repository, state => {
		const {files, isLost} = compareWithMark(repository);
		if (files.length > 0) {
			setTurn(state, session, 'ended');
		} else {
			state.turns = state.turns.filter(turn => turn.session !== session && mayBeAtWork(turn));
		}

		const seen = new Set(state.undecided);
		const isNew = files.some(file => !seen.has(fingerprintOf(file)));
		return {files, isLost, isNew, known: new Set(state.messages.map(({id}) => id))};
	});
	const client = isNew ? attachedClient() : undefined;
	if (client === undefined) {
		return tell(isLost && lostMarkNote, reminderOf(files));
	}

	if ((await reviewInPopup(client, folder)).isTerminated) {
		return undefined;
	}

	// HEAD may have moved in the meantime.
	const now = openRepository(repository.top);
	return update(now, state => {
		const messages = messagesFor(state, session);
		const outcome = messages.findLast(({id}) => !known.has(id))?.outcome;
		if (!messages.some(({hasWords}) => hasWords)) {
			return tell(isLost && lostMarkNote, outcome, reminderOf(compareWithMark(now).files));
		}

		holdMark(now);
		setTurn(state, session, 'running');
		return {decision: 'block', reason: handOver(state, session), ...tell(isLost && lostMarkNote, outcome)};
	});
}
