/* What has to be said about the current stop that its lines do not show. */
import {needsOf} from '../../plan/decisions.js';
import type {Candidate, Failed, Hunk, Operation} from '../../plan/types.js';
import {clip} from '../../text/display/fit.js';
import {formatNumber, plural} from '../../text/display/wording.js';
import {describeFailure, describeOperation, totalsOf} from '../screens/outline.js';
import {candidatesOf, isOnlyClosest, shownHunks} from '../shown.js';
import type {Message, State} from '../state.js';
import {currentStop, hunksIn, nameOfHunk, obstacleTo, type Stop, statusOf} from '../stops.js';
import {describeFault, shownFault} from '../syntax.js';
import {wordsAbout} from '../work/decisions.js';

const mostNamed = 4;
const longestNamed = 30;

function listed(items: readonly string[]): string {
	const distinct = [...new Set(items)];
	const rest = distinct.length > mostNamed ? `, and ${distinct.length - mostNamed} more` : '';
	return distinct.slice(0, mostNamed).join(', ') + rest;
}

const quoted = (text: string): string => `\`${clip(text.trim(), longestNamed)}\``;

/** The failure's own message is for the model, and about its best candidate only. */
function explainCandidate(state: State, outcome: Failed, candidate: Candidate): string {
	const {reason, message} = outcome;
	if (isOnlyClosest(state)) {
		return `Nothing in the file is much like the old text. The closest is at line ${candidate.line}.`;
	}

	// Whoever chose a place has read why the edit failed.
	if (candidate.message && !(state.isChosen && candidate.message === message)) {
		return candidate.message;
	}

	if (state.isChosen) {
		return 'This is the edit at the place that you chose.';
	}

	const isMisquoted = reason === 'search-not-found' || reason === 'hunk-context-mismatch';
	const what = candidate.overwrites ? 'this guess merges the two' : 'this is a guess';
	return isMisquoted ? `The file is not as the edit expected, so ${what}.` : describeFailure(outcome);
}

function* captionsOfFailure(state: State, {entry: {edit}}: Stop, outcome: Failed): Generator<Message> {
	const {candidate} = state;
	if (!candidate) {
		const where = edit.kind === 'invalid' ? ` (line ${edit.row} of ${state.settings.editSetName})` : '';
		yield {text: outcome.message + where, tone: 'bad'};
		return;
	}

	yield {text: explainCandidate(state, outcome, candidate), tone: isOnlyClosest(state) ? 'bad' : 'warning'};
	const hunks = shownHunks(state);
	if (hunks.length === 0) {
		yield* isOnlyClosest(state) ? [] : [{text: 'It would change nothing here.', tone: 'plain'} as const];
		return;
	}

	const {overwrites = [], renames = []} = candidate;
	if (overwrites.length > 0) {
		const words = overwrites.map(({id, start, end}) => quoted(hunks[0].file.store.text(id).slice(start, end)));
		yield {text: `It overwrites the file's ${listed(words)}.`, tone: 'warning'};
	}

	if (renames.length > 0) {
		const names = renames.map(({from, to}) => `${quoted(to)} for ${quoted(from)}`);
		yield {text: `It writes ${listed(names)}, as the file does.`, tone: 'plain'};
	}
}

function* captionsOfEntry(state: State, stop: Stop): Generator<Message> {
	const {outcome, namedPath, path} = stop.entry;
	if (outcome.kind === 'failed') {
		yield* captionsOfFailure(state, stop, outcome);
	} else if (outcome.kind === 'already-applied') {
		const where = outcome.line === undefined ? '' : ` at line ${outcome.line}`;
		const offer = shownHunks(state).length > 0 ? ' y moves on; ! applies it again, as shown.' : '';
		yield {text: `Already applied${where}.${offer}`, tone: offer ? 'warning' : 'plain'};
	}

	if (namedPath !== undefined) {
		yield {text: `The edit names ${namedPath}, and goes to ${path}.`, tone: 'warning'};
	}

	const words = wordsAbout(state, stop);
	if (words !== undefined) {
		const isComment = state.settings.changes && statusOf(state, stop) === 'accepted';
		yield {text: `Your ${isComment ? 'comment' : 'reason'}: ${words}`, tone: 'quiet'};
	}
}

/** "Keep" alone would not say whether it is the file that is kept, or its deletion. */
const meaningsOfKeys: Partial<Record<Operation['kind'], string>> = {
	create: ' y keeps the file, and n deletes it.',
	delete: ' y leaves it deleted, and n brings it back.',
};

function* captionsOfHunk({settings}: State, hunk: Hunk): Generator<Message> {
	const operation = describeOperation(hunk);
	if (operation) {
		const keys = (settings.changes && hunk.operation && meaningsOfKeys[hunk.operation.kind]) ?? '';
		yield {text: `${operation}.${keys}`, tone: hunk.operation?.kind === 'delete' ? 'bad' : 'good'};
	}

	if (hunk.warning !== undefined) {
		yield {text: hunk.warning, tone: 'warning'};
	}

	const bom = hunk.changes.find(change => change.bom !== undefined)?.bom;
	if (bom !== undefined && bom !== hunk.file.store.bom) {
		yield {text: `${bom ? 'Adds a' : 'Removes the'} byte-order mark.`, tone: 'warning'};
	}
}

function* captionsOfShown(state: State, hunks: readonly Hunk[]): Generator<Message> {
	for (const hunk of hunks) {
		yield* captionsOfHunk(state, hunk);
	}

	const obstacle = hunks.map(hunk => obstacleTo(state, hunk)).find(Boolean);
	const needed = hunks.flatMap(hunk => needsOf(state.plan, hunk)).find(other => !state.decisions.hunks.has(other));
	if (obstacle) {
		yield {text: obstacle, tone: 'bad'};
	} else if (needed) {
		yield {text: `It builds on ${nameOfHunk(state, needed)}, and is written only with it.`, tone: 'warning'};
	}
}

function* captionsOfFold(state: State, stop: Stop, kind: string): Generator<Message> {
	const hunks = hunksIn([stop]);
	const {added, removed} = totalsOf(hunks);
	const size = `${plural(hunks.length, 'hunk')}, +${formatNumber(added)} -${formatNumber(removed)}`;
	yield {text: `A ${kind}, folded: ${size}.`, tone: 'plain'};
	yield {text: 'y and n decide it whole, and Enter opens it.', tone: 'quiet'};
	for (const hunk of hunks) {
		yield* captionsOfHunk(state, hunk);
	}
}

function* captionsOfFault(state: State, stop: Stop): Generator<Message> {
	const fault = shownFault(state);
	if (fault) {
		const isSound = (other: Candidate): boolean => state.syntax.has(other) && !state.syntax.get(other)?.fault;
		const advice = candidatesOf(state).some(isSound) ? ' Tab shows one that parses.' : '';
		const subject = stop.hunk ? 'As decided so far' : 'With this';
		yield {text: `${subject}, the file ${describeFault(fault)}${advice}`, tone: 'bad'};
	}
}

export function captionsOf(state: State): Message[] {
	const stop = currentStop(state);
	if (!stop) {
		return [];
	}

	return [
		...captionsOfFault(state, stop),
		...(stop.fold ? captionsOfFold(state, stop, stop.fold.kind) : []),
		...captionsOfEntry(state, stop),
		...captionsOfShown(state, shownHunks(state)),
	];
}
