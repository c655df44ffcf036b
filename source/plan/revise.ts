import type {Edit} from '../edit.js';
import {placeOfMatch} from '../match/draw.js';
import {nearAt} from '../match/nearby.js';
import {rowsOf} from '../match/pattern.js';
import {placeOfInsertion} from '../match/position.js';
import {joinLines, splitLines} from '../text/lines.js';
import {candidateAt, offer, type Site} from './outcome.js';
import {siteOf} from './place-edit.js';
import {placeText, queryOf} from './place-text.js';
import {hunksOf, type Placer} from './placer.js';
import {planOf, replay} from './plan.js';
import type {Candidate, Entry, Hunk, Plan} from './types.js';

/** How far from a typed line number the closest place is looked for. */
const REACH = 3;

function needsOf({outcome}: Entry): readonly Hunk[] {
	if (outcome.kind === 'placed') {
		return outcome.hunks.flatMap(({dependsOn}) => dependsOn);
	}

	const underCandidates = outcome.candidates.flatMap(({restsOn}) => restsOn);
	return outcome.kind === 'already-applied' ? [...outcome.dependsOn, ...underCandidates] : underCandidates;
}

/** Whether a failure may have been for want of these hunks, or have a candidate that they change. */
function wasWaitingFor({outcome}: Entry, hunks: readonly Hunk[], texts: ReadonlySet<string>): boolean {
	if (outcome.kind !== 'failed' || !outcome.file) {
		const lacksFile = outcome.kind === 'failed' && ['missing-original', 'blocked'].includes(outcome.reason);
		return lacksFile && hunks.some(({operation}) => operation);
	}

	const wanted = outcome.expected.map(line => line.trim()).filter(line => line !== '');
	const isPart = (line: string): boolean => texts.size < 200 && [...texts].some(text => text.includes(line));
	return (
		hunks.some(({file}) => file === outcome.file) &&
		wanted.some(line => texts.has(line) || (wanted.length < 3 && isPart(line)))
	);
}

/** Goes on after a changed entry. Later outcomes stay as they are, unless they rested on it or may now succeed. */
function finish(plan: Plan, placer: Placer): Plan {
	const at = placer.entries.length - 1;
	const gone = new Set<Hunk>();
	const fresh: Hunk[] = [];
	const freshTexts = new Set<string>();
	const note = (old: Entry, entry: Entry): void => {
		const [before, after] = [new Set(hunksOf(old)), new Set(hunksOf(entry))];
		for (const hunk of [...before].filter(hunk => !after.has(hunk))) {
			gone.add(hunk);
		}

		for (const hunk of [...after].filter(hunk => !before.has(hunk))) {
			fresh.push(hunk);
			for (const id of hunk.changes.flatMap(({added}) => added)) {
				freshTexts.add(hunk.file.source.text(id).trim());
			}
		}
	};

	note(plan.entries[at], placer.entries[at]);
	for (const old of plan.entries.slice(at + 1)) {
		if (needsOf(old).some(hunk => gone.has(hunk)) || wasWaitingFor(old, fresh, freshTexts)) {
			note(old, placer.placeNow());
		} else {
			placer.pin(old);
		}
	}

	return planOf(placer);
}

/** The edit at this position becomes exactly these hunks. */
export function adoptHunks(plan: Plan, at: number, hunks: readonly Hunk[]): Plan {
	const placer = replay(plan, at);
	placer.pin({...plan.entries[at], outcome: {kind: 'placed', hunks}});
	return finish(plan, placer);
}

/** The text as the edit at this position saw it. */
function siteAt(plan: Plan, at: number): {site: Site; placer: Placer} | undefined {
	const {edit, outcome} = plan.entries[at];
	if (outcome.kind === 'placed' || !outcome.file) {
		return undefined;
	}

	const placer = replay(plan, at);
	const working = placer.tree.working(outcome.file);
	return outcome.file.state.kind === 'text' || working.creation ? {site: siteOf(edit, working), placer} : undefined;
}

export function hunksAtAllMatches(plan: Plan, at: number): readonly Hunk[] {
	const {edit, outcome} = plan.entries[at];
	const found = outcome.kind === 'failed' && outcome.equalMatches ? siteAt(plan, at) : undefined;
	if (!found || outcome.kind !== 'failed') {
		return [];
	}

	if (outcome.expected.length === 0) {
		return outcome.candidates.length === outcome.equalMatches ? outcome.candidates.flatMap(({hunks}) => hunks()) : [];
	}

	const all = placeText(found.site, found.placer, {every: true});
	return all.kind === 'placed'
		? offer(edit, all.hunks)
		: all.kind === 'failed' && all.reason === 'uncertain'
			? all.candidates[0].hunks()
			: [];
}

/** The edit as it would be if its old text began at about this line of the file as read, or included it. */
export function candidateAtLine(plan: Plan, at: number, line: number): Candidate | undefined {
	const {outcome} = plan.entries[at];
	const site = siteAt(plan, at)?.site;
	const query = site && queryOf(site);
	if (!site || !query || outcome.kind === 'placed' || line < 1 || line > site.draft.source.end + 1) {
		return undefined;
	}

	const {draft} = site;
	const {old} = query.pattern;
	const id = draft.liveFrom(line - 1);
	if (old.solid.length === 0) {
		return candidateAt(site, placeOfInsertion(draft, draft.previous(id), query.pattern.new.texts));
	}

	const listed = outcome.candidates.find(candidate => candidate.line === line);
	const first = draft.nextSolid(draft.previous(id), 1);
	if (listed || first === draft.source.end) {
		return listed;
	}

	// The typed line wins unless the old text fits clearly better a little to one side.
	let best = nearAt(draft, old, 0, first);
	for (let key = 1; key < Math.min(old.solid.length, 50); key++) {
		const near = nearAt(draft, old, key, first);
		best = near.similarity > best.similarity + 0.1 ? near : best;
	}

	for (const other of old.solid.length > 1 ? draft.take(draft.next(first), REACH) : []) {
		const near = draft.source.hash(other) === 0 ? best : nearAt(draft, old, 0, other);
		best = near.similarity > best.similarity + 0.3 ? near : best;
	}

	const match =
		best.similarity === 1 && !best.match.misquoted?.size ? {...best.match, how: 'position' as const} : best.match;
	return candidateAt(site, placeOfMatch(draft, query, match, best.similarity));
}

/** The two sides of an edit, to be changed by hand. */
export function textsOf({edit, outcome}: Entry): {oldText: string; newText: string} | undefined {
	const terminated = (text: string): string => joinLines(splitLines(text));
	const sideOf = (other: 'added' | 'removed'): string =>
		edit.kind === 'hunk' ? joinLines(edit.rows.filter(({kind}) => kind !== other).map(({text}) => text)) : '';
	switch (edit.kind) {
		case 'block': {
			const known = outcome.kind === 'failed' && edit.dividers.find(index => index === outcome.expected.length);
			const divider = known || edit.dividers[0];
			return {oldText: joinLines(edit.lines.slice(0, divider)), newText: joinLines(edit.lines.slice(divider + 1))};
		}

		case 'substitution':
			return {oldText: terminated(edit.oldText), newText: terminated(edit.newText)};
		case 'hunk':
			return {oldText: sideOf('added'), newText: sideOf('removed')};
		case 'script':
			return {oldText: joinLines(edit.removed), newText: joinLines(edit.added)};
		default:
			return undefined;
	}
}

function withTexts(edit: Edit, oldText: string, newText: string): Edit {
	const {format, index, row, range, path, likelyPaths} = edit;
	const origin = {format, index, row, range, path, likelyPaths};
	const [oldLines, newLines] = [splitLines(oldText), splitLines(newText)];
	if (edit.kind === 'substitution') {
		const ending = edit.oldText.endsWith('\n') ? '\n' : '';
		const [old, added] = [oldLines, newLines].map(lines => (lines.length > 0 ? lines.join('\n') + ending : ''));
		return {...origin, kind: 'substitution', oldText: old, newText: added, count: edit.count};
	}

	if (edit.kind === 'hunk') {
		const {section, anchors, oldStart} = edit;
		return {...origin, kind: 'hunk', rows: rowsOf(oldLines, newLines), section, anchors, oldStart};
	}

	const startLine = edit.kind === 'block' ? edit.startLine : undefined;
	return {
		...origin,
		kind: 'block',
		lines: [...oldLines, '=======', ...newLines],
		dividers: [oldLines.length],
		startLine,
	};
}

/** Places the edit at this position again, with other old and new text. */
export function rematch(plan: Plan, at: number, {oldText, newText}: {oldText: string; newText: string}): Plan {
	const placer = replay(plan, at, plan.edits.with(at, withTexts(plan.edits[at], oldText, newText)));
	placer.placeNow();
	return finish(plan, placer);
}
