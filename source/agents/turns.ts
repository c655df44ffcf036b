import {createHash} from 'node:crypto';
import path from 'node:path';
import {isExecutable} from '../disk/snapshot.js';
import {bytesOf, type ChangedFile} from '../git/changed-files.js';
import {ownFolderOf, type Repository} from '../git/repository.js';
import {isStrings, readStored, writeStored} from '../git/stored.js';

// docs/changes.md describes the format. Every later release must still read version 1.
const version = 1;
const keptMessages = 20;

/**
 * One session's last turn. It is `running` from the prompt on, `ended` while its changes wait for a review, and then
 * `done`. `reviewed`: no end was reported, but everything has been reviewed since. It was interrupted, or is still at work.
 */
export type Turn = {session: string; time: string; state: 'running' | 'ended' | 'done' | 'reviewed'};

export type AgentMessage = {
	id: string;
	/** Those that have not been given it yet. */
	sessions: string[];
	text: string;
	/** The user gave a reason or a comment. */
	hasWords: boolean;
	/** For the user, since a popup takes the outcome with it as it closes. */
	outcome: string;
};

/** What the hooks and the reviews of one work tree tell each other. Whoever changes it holds the lock. */
export type Turns = {
	turns: Turn[];
	messages: AgentMessage[];
	/** The fingerprints of the files whose changes the user has seen and left undecided. */
	undecided: string[];
};

const fileOf = (repository: Repository): string => path.join(ownFolderOf(repository), 'turns.json');

const isValid = ({turns, messages, undecided}: Partial<Turns>): boolean =>
	isStrings(undecided) &&
	Array.isArray(turns) &&
	turns.every(turn => isStrings([turn?.session, turn?.time, turn?.state])) &&
	Array.isArray(messages) &&
	messages.every(message => isStrings(message?.sessions) && isStrings([message.id, message.text, message.outcome]));

export function readTurns(repository: Repository): Turns {
	const stored = readStored<Turns>(fileOf(repository), {version, isValid});
	return stored ?? {turns: [], messages: [], undecided: []};
}

export function saveTurns(repository: Repository, {turns, messages, undecided}: Turns): void {
	const waiting = messages.filter(({sessions}) => sessions.length > 0).slice(-keptMessages);
	const isEmpty = turns.length + waiting.length === 0;
	writeStored(fileOf(repository), isEmpty ? undefined : {version, turns, messages: waiting, undecided});
}

const hour = 3_600_000;
/** No agent reports the end of a turn that was interrupted, so after this long such a turn counts as over. */
const patience = {running: 24 * hour, reviewed: hour, ended: 0, done: 0};

export const mayBeAtWork = ({time, state}: Turn): boolean => Date.now() - Date.parse(time) < patience[state];

/** The turns once none of their changes waits for a review. */
export const settled = (turns: readonly Turn[]): Turn[] =>
	turns.map(turn => ({...turn, state: turn.state === 'ended' || turn.state === 'done' ? 'done' : 'reviewed'}));

export function fingerprintOf({oldPath, newPath, before, after}: ChangedFile): string {
	const hash = createHash('sha256').update(`${oldPath}\0${newPath}\0`);
	for (const state of [before, after]) {
		const bytes = bytesOf(state);
		hash.update(`${state.kind} ${isExecutable(state)} ${bytes.length}\0`).update(bytes);
	}

	return hash.digest('hex').slice(0, 32);
}
