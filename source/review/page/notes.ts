import type {View} from '../../plan/output/view.js';
import type {Hunk} from '../../plan/types.js';
import {plural} from '../../text/wording.js';
import {fullPaneHeight} from '../screens/frame.js';
import {describeOperation} from '../screens/outline.js';
import type {Focus, Message, State} from '../state.js';
import {currentStop, nameOf, obstacleTo, type Stop, shownCandidate, shownHunk} from '../stops.js';

/** All that a page is made from. */
export type PageInputs = Focus & Pick<State, 'size' | 'settings'>;

const reach = [64, 512];
const longestHeading = 300;

const declaration =
	/\b(?:function|class|def|fn|func|interface|struct|enum|impl|trait|module|namespace|sub|object|record)\b[\s*(<]|^[^(]*[=:]\s*(?:async\s*)?(?:[(<].*|\w+\s*)=>\s*[{(]$|^(?!.*=>)[^=]*\w\s*(?:<.*>)?\(.*\).*\{$/;
const control =
	/^(?:[})\]]|(?:if|else|for|foreach|while|do|switch|case|catch|try|with|return|match|when|unless|await)\b|\/[/*]|[#*])/;

const indentOf = (text: string) => text.search(/\S/);

/**
 * The line that opens the function, class or section around a hunk. It goes by indentation, so it needs no
 * grammar: the nearest line above that is indented less than all since, and looks like a declaration.
 */
export function enclosingLine(view: View, path: string): string | undefined {
	const isProse = /\.(?:md|markdown|mdx)$/i.test(path);
	const own = view.body.find(row => row.kind !== 'context' && indentOf(row.text) !== -1);
	for (const count of reach) {
		const rows = view.above(count);
		let indent = own ? indentOf(own.text) : Number.POSITIVE_INFINITY;
		for (const {text} of rows.toReversed()) {
			const line = text.slice(0, longestHeading).trim();
			if (isProse) {
				if (/^#+ /.test(text)) {
					return line;
				}
			} else if (line !== '' && indentOf(text) < indent && !/^(?:[{)]|#|\/\/)/.test(line)) {
				indent = indentOf(text);
				if (!control.test(line) && (indent === 0 || declaration.test(line))) {
					return line.replace(/\s*(?:=>?)?\s*[{:]$/, '');
				}
			}

			if (indent === 0 && !isProse) {
				return undefined;
			}
		}

		if (rows.length < count) {
			break;
		}
	}

	return undefined;
}

const shortestWithFullNotes = 10;

function* notesOnEntry(state: PageInputs, {entry}: Stop): Generator<Message> {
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

function* notesOnHunk(review: Focus, hunk: Hunk): Generator<Message> {
	const operation = describeOperation(hunk);
	if (operation) {
		yield {text: `${operation}.`, tone: hunk.operation?.kind === 'delete' ? 'bad' : 'good'};
	}

	const bom = hunk.changes.find(change => change.bom !== undefined)?.bom;
	if (bom !== undefined && bom !== hunk.file.store.bom) {
		yield {text: `${bom ? 'Adds a' : 'Removes the'} byte-order mark.`, tone: 'warning'};
	}

	const obstacle = obstacleTo(review, hunk);
	const needed = hunk.dependsOn.find(other => !review.decisions.hunks.has(other));
	if (obstacle) {
		yield {text: obstacle, tone: 'bad'};
	} else if (needed) {
		yield {text: `It builds on ${nameOf(review.plan, needed)}, and is written only with it.`, tone: 'warning'};
	}
}

/** What has to be said about the current stop that its lines do not show. */
export function notesOf(state: PageInputs): Message[] {
	const stop = currentStop(state);
	const hunk = shownHunk(state);
	return [...(stop ? notesOnEntry(state, stop) : []), ...(hunk ? notesOnHunk(state, hunk) : [])];
}
