import type {Decisions, Entry, Plan} from '../types.js';
import {type EditReport, reportOf} from './report.js';
import {viewAt} from './view.js';

const contextLines = 2;
const mostLines = 40;
const longestLine = 400;
const mostPlaces = 3;

function fenced(lines: readonly string[]): string {
	const shown = lines
		.slice(0, mostLines)
		.map(line => (line.length > longestLine ? `${line.slice(0, longestLine)}…` : line));
	const longestRun = Math.max(2, ...shown.flatMap(line => line.match(/`{3,}/g) ?? []).map(({length}) => length));
	const fence = '`'.repeat(longestRun + 1);
	const rest = lines.length > mostLines ? [`(and ${lines.length - mostLines} more lines)`] : [];
	return [fence, ...shown, fence, ...rest].join('\n');
}

/** `1-3, 5`, from ascending numbers. */
function ranges(numbers: readonly number[]): string {
	const runs: number[][] = [];
	for (const number of numbers) {
		if (runs.at(-1)?.[1] === number - 1) {
			runs[runs.length - 1][1] = number;
		} else {
			runs.push([number, number]);
		}
	}

	return runs.map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`)).join(', ');
}

/** The closest places, as they read once the accepted edits are written. */
function quotePlaces(plan: Plan, decisions: Decisions, {outcome}: Entry): string[] {
	if (outcome.kind !== 'failed' || !outcome.file) {
		return [];
	}

	const {file, candidates, equalMatches, expected} = outcome;
	const quotes = candidates.slice(0, equalMatches ? mostPlaces : 1).flatMap(({line, found}) => {
		const view = viewAt(plan, decisions, file, line);
		const below = file.state.kind === 'text' ? view.below(Math.min(found.length, mostLines) + contextLines) : [];
		const rows = file.state.kind === 'text' ? [...view.above(contextLines), ...below] : [];
		// The failure's own message counts in the file as it was read.
		const now = below[0]?.newNumber ?? line;
		const moved = now === line ? '' : `After the other edits, line ${line} is line ${now}. `;
		const texts = rows.length > 0 ? rows.map(({text}) => text) : found;
		const where =
			rows.length > 0
				? `${moved}Lines ${rows[0].newNumber}-${rows[rows.length - 1].newNumber} of the file read:`
				: 'The file has:';
		return texts.length > 0 ? [`${where}\n${fenced(texts)}`] : [];
	});
	return expected.length > 0 ? [`It looked for:\n${fenced(expected)}`, ...quotes] : quotes;
}

function describeFate({status, reason, message, row}: EditReport, reviewersReason: string | undefined): string {
	const said = reviewersReason ? ` The reviewer says: ${reviewersReason}` : '';
	if (reason) {
		return `failed (${reason}${row === undefined ? '' : `, at line ${row} of your reply`}): ${message}${said}`;
	}

	if (status === 'applied') {
		return `was applied only in part: ${message}${said}`;
	}

	return status === 'rejected' ? `was rejected by the reviewer.${said}` : `matched, but was not applied.${said}`;
}

/** For the model that made the edits: what landed and must not be sent again, and what is wrong with the rest. */
export function retryMessage(plan: Plan, decisions: Decisions, {heldBack = false}: {heldBack?: boolean} = {}): string {
	const leftOut = new Set(plan.leftOut.map(({edit}) => edit.index));
	const all = reportOf(plan, decisions, {heldBack}).edits;
	const reports = all.filter(({index}) => !leftOut.has(index));
	const isDone = ({status, message}: EditReport): boolean =>
		status === 'already-applied' || (status === 'applied' && !message);
	const done = reports.filter(isDone).map(({index}) => index);
	if (done.length === reports.length) {
		const scope = leftOut.size > 0 ? ', but for those of files that were left out on purpose' : '';
		return `All of your edits were applied${scope}. Do not send any of them again.\n`;
	}

	const written: Decisions = heldBack ? {...decisions, hunks: new Map()} : decisions;
	const problems = plan.entries.flatMap((entry, at) => {
		const {index, path} = reports[at];
		const heading = `Edit ${index}${path ? ` (${path})` : ''} ${describeFate(reports[at], decisions.reasons.get(index))}`;
		return isDone(reports[at]) ? [] : [[heading, ...quotePlaces(plan, written, entry)].join('\n')];
	});
	const [subject, object] = done.length === 1 ? ['Edit', 'it'] : ['Edits', 'them'];
	const landed =
		done.length > 0
			? `${subject} ${ranges(done.sort((a, b) => a - b))} of ${all.length} ${done.length === 1 ? 'was' : 'were'} applied. Do not send ${object} again.`
			: 'None of your edits was applied in full.';
	const request =
		'Send again only the edits above that are still needed, in the same format. Copy their old text exactly from the file, with enough lines to match one place.';
	return `${[landed, ...problems, request].join('\n\n')}\n`;
}
