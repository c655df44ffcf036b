import {reportOf} from '../../plan/output/report.js';
import type {Decisions, Hunk, Plan} from '../../plan/types.js';
import {memoize} from '../../text/cache.js';
import {wrapProse} from '../../text/display/fit.js';
import {formatNumber, plural} from '../../text/display/wording.js';
import type {Message, State} from '../state.js';
import {filesOf, groupByStatus, hunksIn, type Status, type Stop, unfoldedStops} from '../stops.js';
import {brokenFiles, describeFault} from '../syntax.js';
import {wordsOf} from '../vocabulary.js';
import {paneHeight} from './frame.js';
import {digestOf, type OutlineRow, outlineOf, totalsOf} from './outline.js';

export type SummaryRow = OutlineRow | ({readonly kind: 'message'} & Message);

export type Summary = {
	/** What Enter will do, wrapped. It stays in view. */
	readonly headline: readonly Message[];
	/** The warnings, then the outline. */
	readonly rows: readonly SummaryRow[];
	/** How many of them there is room for. */
	readonly listHeight: number;
};

const leftOut: readonly Status[] = ['failed', 'undecided', 'waiting', 'blocked', 'rejected', 'dismissed'];

const shortestSpaced = 10;

/** In more rows than this, a failure would be lost among the hunks. */
const longestOutline = 40;

const blank: Message = {text: '', tone: 'plain'};

const rememberedReport = memoize(reportOf);

/** How many failures keep `--atomic` from writing anything. */
export function heldBackBy(state: State): number {
	return state.settings.atomic ? rememberedReport(state.plan, state.decisions).unresolved : 0;
}

const rememberedGroups = memoize((plan: Plan, decisions: Decisions) =>
	groupByStatus({plan, decisions}, unfoldedStops(plan)),
);

function allWith({plan, decisions}: State, ...statuses: Status[]): readonly Stop[] {
	const groups = rememberedGroups(plan, decisions);
	return statuses.reduce((stops: readonly Stop[], status) => stops.concat(groups.get(status) ?? []), []);
}

const hunksWith = (state: State, ...statuses: Status[]): Hunk[] => hunksIn(allWith(state, ...statuses));

/** Dismissed failures count as rejected. */
export function countDecided(state: State): {accepted: number; rejected: number} {
	const hunks = hunksWith(state, 'accepted', 'waiting', 'blocked');
	const accepted = hunks.filter(hunk => state.decisions.hunks.get(hunk) === 'accepted').length;
	return {accepted, rejected: allWith(state, 'rejected', 'dismissed').length};
}

const countFiles = (hunks: readonly Hunk[]): string => plural(new Set(hunks.map(hunk => hunk.file)).size, 'file');

function whatEnterWrites(state: State): Message {
	if (!state.plan.complete) {
		return {text: 'Waiting for more edits… Nothing is written until they end.', tone: 'warning'};
	}

	const failures = heldBackBy(state);
	if (failures > 0) {
		return {
			text: `--atomic: nothing will be written, since ${plural(failures, 'edit')} failed. Repair or dismiss ${failures === 1 ? 'it' : 'them'} first.`,
			tone: 'bad',
		};
	}

	const hunks = hunksWith(state, 'accepted');
	if (hunks.length === 0) {
		return {text: 'Nothing to write. Enter finishes.', tone: 'plain'};
	}

	const {added, removed} = totalsOf(hunks);
	const lines = state.size.columns < 60 ? '' : ` (+${formatNumber(added)} -${formatNumber(removed)})`;
	return {text: `Enter writes ${plural(hunks.length, 'hunk')} to ${countFiles(hunks)}${lines}.`, tone: 'good'};
}

function whatIsLeftOut(state: State): Message[] {
	const counts = leftOut.map(status => ({status, count: allWith(state, status).length})).filter(({count}) => count > 0);
	if (counts.length === 0) {
		return [];
	}

	const text = `Left out: ${counts.map(({status, count}) => `${formatNumber(count)} ${status}`).join(', ')}.`;
	return [{text, tone: ['failed', 'undecided', 'waiting'].includes(counts[0].status) ? 'warning' : 'quiet'}];
}

function whatEnterReverts(state: State): Message {
	const reverted = hunksWith(state, 'rejected', 'blocked');
	const reworked = hunksWith(state, 'accepted').filter(hunk => state.reworked.has(hunk));
	const deeds = [
		...(reverted.length > 0 ? [`reverts ${plural(reverted.length, 'hunk')}`] : []),
		...(reworked.length > 0 ? [`rewrites ${plural(reworked.length, 'hunk')}`] : []),
	];
	return deeds.length === 0
		? {text: 'Nothing to revert. Enter finishes.', tone: 'plain'}
		: {text: `Enter ${deeds.join(' and ')} in ${countFiles([...reverted, ...reworked])}.`, tone: 'warning'};
}

function whatStays(state: State): Message[] {
	const [kept, undecided] = [hunksWith(state, 'accepted', 'waiting').length, hunksWith(state, 'undecided').length];
	const sentences = [
		...(kept > 0 ? [`${formatNumber(kept)} kept${state.settings.changes?.stages ? ', to be staged' : ''}.`] : []),
		...(undecided > 0
			? [`${formatNumber(undecided)} undecided, which ${undecided === 1 ? 'stays' : 'stay'} in the files.`]
			: []),
	];
	return sentences.length > 0 ? [{text: sentences.join(' '), tone: 'quiet'}] : [];
}

/** The new files that are reverted. */
function deletedPaths(state: State): string[] {
	const reverted = state.settings.changes ? hunksWith(state, 'rejected', 'blocked') : [];
	return reverted.filter(({operation}) => operation?.kind === 'create').map(({file}) => file.path);
}

function warningsOf(state: State): Message[] {
	const {plan, decisions, settings, syntaxNotes} = state;
	const ofPlan = rememberedReport(plan, decisions).warnings.map(({message, path}) =>
		path && !message.includes(path) ? `${path}: ${message}` : message,
	);
	const filtered =
		plan.leftOut.length > 0 ? [`--include and --exclude leave out ${plural(plan.leftOut.length, 'edit')}.`] : [];
	return [
		...deletedPaths(state).map((path): Message => ({text: `It deletes ${path}.`, tone: 'bad'})),
		...brokenFiles(state).map(
			({file, fault}): Message => ({
				text: `! ${file.path} ${describeFault(fault)}${settings.holdsBackBroken ? ' With --check-syntax it is not written.' : ''}`,
				tone: 'bad',
			}),
		),
		...[...ofPlan, ...(settings.warnings ?? [])].map((text): Message => ({text, tone: 'warning'})),
		...[...filtered, ...syntaxNotes].map((text): Message => ({text, tone: 'quiet'})),
	];
}

export function summaryOf(state: State): Summary {
	const height = paneHeight(state);
	const wrapped = (messages: readonly Message[]): Message[] =>
		messages.flatMap(({text, tone}) => wrapProse(text, state.size.columns - 2).map(row => ({text: row, tone})));
	const space = height >= shortestSpaced ? [blank] : [];
	const sentences = state.settings.changes
		? [whatEnterReverts(state), ...whatStays(state)]
		: [whatEnterWrites(state), ...whatIsLeftOut(state)];
	const headline = [...wrapped(sentences), ...space].slice(0, Math.max(1, height - 2));
	const warnings = wrapped(warningsOf(state));
	const messages = warnings.length > 0 ? [...warnings, ...space] : [];
	const isLong = filesOf(state).size > 1 && outlineOf(state).length > longestOutline;
	const outline = isLong ? digestOf(state) : outlineOf(state);
	const rows = [...messages.map((message): SummaryRow => ({kind: 'message', ...message})), ...outline];
	return {headline, rows, listHeight: height - headline.length};
}

export function quitQuestion(state: State): string {
	const {accepted, rejected} = countDecided(state);
	const words = wordsOf(state);
	const counts = [
		...(accepted > 0 ? [`${plural(accepted, 'hunk')} ${words.accepted}`] : []),
		...(rejected > 0 ? [`${accepted > 0 ? formatNumber(rejected) : plural(rejected, 'hunk')} ${words.rejected}`] : []),
	];
	return counts.length > 0 ? `Quit with ${counts.join(' and ')}?` : 'Quit?';
}

/** What the summary would have said about writing, which `w` does without it. */
export function quitWarning(state: State): Message | undefined {
	const named = (paths: readonly string[]): string =>
		paths.length > 3 ? plural(paths.length, 'file') : paths.join(', ');
	const deleted = deletedPaths(state);
	const broken = brokenFiles(state).map(({file}) => file.path);
	const dangers = [
		...(heldBackBy(state) > 0 ? ['An edit failed, so with --atomic w writes nothing.'] : []),
		...(deleted.length > 0 ? [`w deletes ${named(deleted)}.`] : []),
		...(broken.length > 0
			? [
					state.settings.holdsBackBroken
						? `--check-syntax keeps w from writing ${named(broken)}.`
						: `After w, ${named(broken)} would no longer parse.`,
				]
			: []),
	];
	return dangers.length > 0 ? {text: ['Quit?', ...dangers].join(' '), tone: 'bad'} : undefined;
}
