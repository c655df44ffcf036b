import type {Hunk} from '../../plan/types.js';
import {fullPaneHeight} from '../layout.js';
import {describeOperation} from '../operations.js';
import {shownCandidate, shownHunk} from '../shown.js';
import type {Message, Progress, State} from '../state.js';
import {currentStop, nameOf, type Stop} from '../stops.js';
import {obstacleTo} from '../verdicts.js';
import {plural} from '../wording.js';

const shortestWithFullNotes = 10;

function* notesOnEntry(state: State, {entry}: Stop): Generator<Message> {
	const {outcome, edit} = entry;
	if (outcome.kind === 'failed') {
		const where = edit.kind === 'invalid' ? ` (line ${edit.row} of ${state.settings.editSetName})` : '';
		const equal = fullPaneHeight(state) < shortestWithFullNotes ? outcome.equalMatches : undefined;
		const text = equal && equal > 1 ? `The old text matches ${plural(equal, 'place')}.` : outcome.message + where;
		yield {text, tone: outcome.candidates.length > 0 ? 'warning' : 'bad'};
	} else if (outcome.kind === 'already-applied') {
		const where = outcome.line === undefined ? '' : ` at line ${outcome.line}`;
		const offer = shownHunk(state) ? ' y applies it all the same, as shown; n leaves it.' : '';
		yield {text: `Already applied${where}.${offer}`, tone: offer ? 'warning' : 'plain'};
	}

	if (entry.namedPath !== undefined) {
		yield {text: `The edit names ${entry.namedPath}, and goes to ${entry.path}.`, tone: 'warning'};
	}

	const reason = state.decisions.reasons.get(edit.index);
	if (reason !== undefined) {
		yield {text: `Your reason: ${reason}`, tone: 'quiet'};
	}

	const count = shownCandidate(state)?.hunks().length;
	if (count === 0) {
		yield {text: 'It would change nothing here.', tone: 'plain'};
	} else if (count !== undefined && count > 1) {
		yield {text: `It makes ${plural(count, 'hunk')}. y accepts this first one, then shows the others.`, tone: 'plain'};
	}
}

function* notesOnHunk(progress: Progress, hunk: Hunk): Generator<Message> {
	const operation = describeOperation(hunk);
	if (operation) {
		yield {text: `${operation}.`, tone: hunk.operation?.kind === 'delete' ? 'bad' : 'good'};
	}

	const bom = hunk.changes.find(change => change.bom !== undefined)?.bom;
	if (bom !== undefined && bom !== hunk.file.source.bom) {
		yield {text: `${bom ? 'Adds a' : 'Removes the'} byte-order mark.`, tone: 'warning'};
	}

	const obstacle = obstacleTo(progress, hunk);
	const needed = hunk.dependsOn.find(other => !progress.decisions.hunks.has(other));
	if (obstacle) {
		yield {text: obstacle, tone: 'bad'};
	} else if (needed) {
		yield {text: `It builds on ${nameOf(progress.plan, needed)}, and is written only with it.`, tone: 'warning'};
	}
}

/** What has to be said about the current stop that its lines do not show. */
export function notesOf(state: State): Message[] {
	const stop = currentStop(state);
	const hunk = shownHunk(state);
	return [...(stop ? notesOnEntry(state, stop) : []), ...(hunk ? notesOnHunk(state, hunk) : [])];
}
