import type {Edit, FailureReason} from '../edit.js';
import type {Change, LineId} from '../match/change.js';
import type {Draft} from '../match/draft.js';
import {firstOf, lastOf, type Place} from '../match/place.js';
import {once} from '../text/once.js';
import type {WorkingFile} from './tree.js';
import type {AlreadyApplied, Candidate, Failed, Hunk, Operation, PlanFile} from './types.js';

/** The file that an edit is being placed in, and the hunks without which it is not there. */
export type Site = {
	edit: Edit;
	file: PlanFile;
	draft: Draft<Hunk>;
	needs: readonly Hunk[];
	evidence?: WorkingFile['evidence'];
};

const NON_ASCII = /[^\0-\x7f]/gu;

/** The edit that each candidate's hunk would belong to. */
export const offeredFor = new WeakMap<Hunk, Edit>();

export const failure = (reason: FailureReason, message: string, more: Partial<Failed> = {}): Failed => ({
	kind: 'failed',
	reason,
	message,
	candidates: [],
	expected: [],
	file: undefined,
	...more,
});

export const nothingToDo = (site: Site | undefined): AlreadyApplied => ({
	kind: 'already-applied',
	file: site?.file,
	line: undefined,
	evidence: [],
	dependsOn: site?.needs ?? [],
	candidates: [],
});

export function writersOf({draft, needs}: Pick<Site, 'draft' | 'needs'>, lines: Iterable<LineId>): readonly Hunk[] {
	let writers: Set<Hunk> | undefined;
	for (const id of lines) {
		const writer = draft.writerOf(id);
		if (writer) {
			writers ??= new Set(needs);
			writers.add(writer);
		}
	}

	return writers ? [...writers] : needs;
}

export function hunkOf(
	site: Site,
	changes: readonly Change[],
	match: Hunk['match'],
	line: number,
	operation?: Operation,
): Hunk {
	const touched: LineId[] = [];
	for (const {anchor, removed} of changes) {
		for (const id of removed.length > 0 ? removed : [anchor]) {
			touched.push(id);
		}
	}

	return {file: site.file, changes, operation, match, line, dependsOn: writersOf(site, touched)};
}

export function hunksAt(site: Site, place: Place): Hunk[] {
	const {draft} = site;
	const {groups, how = place.how} = place.draw();
	const startOf = ({removed, anchor, side}: Change): number =>
		draft.lineNumber(removed[0] ?? anchor) + (removed.length === 0 && side === 'after' && anchor >= 0 ? 1 : 0);
	return groups.map((changes, index) =>
		hunkOf(site, changes, how, index === 0 ? draft.lineNumber(firstOf(place)) : startOf(changes[0])),
	);
}

/** Why the file cannot hold the characters that the new lines have and the old lines do not. */
export function whyUnencodable(
	file: PlanFile,
	oldLines: readonly string[],
	newLines: readonly string[],
): string | undefined {
	const check = file.state.whyUnencodable;
	const characters = new Set(check ? newLines.flatMap(line => line.match(NON_ASCII) ?? []) : []);
	for (const character of characters.size > 0 ? oldLines.flatMap(line => line.match(NON_ASCII) ?? []) : []) {
		characters.delete(character);
	}

	return characters.size > 0 ? check?.([...characters].join('')) : undefined;
}

export function whyUnwritable({file, changes, operation}: Hunk): string | undefined {
	if (!file.state.whyUnencodable || (operation?.kind === 'create' && operation.copyOf !== undefined)) {
		return undefined;
	}

	const textsOf = (side: 'removed' | 'added'): string[] =>
		changes.flatMap(change => change[side].map(id => file.source.text(id)));
	return whyUnencodable(file, textsOf('removed'), textsOf('added'));
}

export function offer(edit: Edit, hunks: readonly Hunk[]): readonly Hunk[] {
	for (const hunk of hunks) {
		offeredFor.set(hunk, edit);
	}

	return hunks.some(whyUnwritable) ? [] : hunks;
}

export function candidateAt(site: Site, place: Place): Candidate {
	const {draft, file} = site;
	const line = draft.lineNumber(firstOf(place));
	return {
		line,
		endLine: Math.max(line, draft.lineNumber(lastOf(place))),
		similarity: place.similarity,
		get found(): string[] {
			return place.lines.map(id => file.source.text(id));
		},
		restsOn: writersOf(site, [place.previous, ...place.lines, place.next]),
		hunks: once(() => offer(site.edit, hunksAt(site, place))),
	};
}

/** Makes a guess of hunks that were placed with certainty. */
export function asGuess(edit: Edit, hunks: readonly Hunk[], message: string): Failed {
	const [{file, line, changes}] = hunks;
	const found = changes.flatMap(({removed}) => removed.map(id => file.source.text(id)));
	const candidate: Candidate = {
		line,
		endLine: line + Math.max(0, found.length - 1),
		similarity: 1,
		found,
		restsOn: hunks.flatMap(hunk => hunk.dependsOn),
		hunks: once(() => offer(edit, hunks)),
	};
	return failure('uncertain', message, {candidates: [candidate], expected: found, file});
}
