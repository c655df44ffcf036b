import type {Draft} from '../../document/draft.js';
import {firstOf, lastOf} from '../../document/line-range.js';
import type {LineId} from '../../document/line-store.js';
import {sentenceOf} from '../../doubts.js';
import type {Edit} from '../../edit.js';
import {labels, type Placement} from '../../match/index.js';
import {depthOf, floats} from '../../text/code/blocks.js';
import {assignedName, definedName} from '../../text/code/statements.js';
import type {Candidate, Failed, Hunk} from '../types.js';
import {type EditContext, hunksAt, whyUnwritable, writersOf} from './hunks.js';

/** `[section]` in a file of settings, or a heading in Markdown. */
const sectionPattern = /^(?:\[+([^\]]{1,80})\]+|#{1,6} (.{1,80}))$/;
/** The rest of a header that is wrapped, or a brace on a line of its own. */
const continuationPattern = /^\s*[{)\]]/;

/** The edit that each candidate's hunk would belong to. */
export const offeredFor = new WeakMap<Hunk, Edit>();

export function offer(edit: Edit, hunks: readonly Hunk[]): readonly Hunk[] {
	for (const hunk of hunks) {
		offeredFor.set(hunk, edit);
	}

	return hunks.some(whyUnwritable) ? [] : hunks;
}

/** The names of the definitions or keys around a line, the outermost first; failing those, of its section. */
function namesAround(draft: Draft, line: LineId): string[] {
	const {store} = draft;
	const names: string[] = [];
	let depth = depthOf(store.text(line));
	let id = draft.nextSolid(line, -1);
	for (let count = 0; store.isLine(id) && count < labels.mostLines; id = draft.nextSolid(id, -1), count++) {
		const text = store.text(id);
		const section = depth === 0 && names.length === 0 ? sectionPattern.exec(text) : null;
		if (section || (depth === 0 && names.length > 0)) {
			return section ? [section[1] ?? section[2]] : names;
		}

		if (depthOf(text) < depth && !floats(text) && !continuationPattern.test(text)) {
			depth = depthOf(text);
			names.unshift(...[definedName(text) ?? assignedName(text)].filter(name => name !== undefined));
		}
	}

	return names;
}

/** The edit at one placement. All but its numbers are worked out when read, since most candidates never are. */
export class PlacedCandidate implements Candidate {
	readonly line: number;
	readonly endLine: number;
	readonly similarity: number;
	readonly closest: boolean | undefined;
	readonly restsOn: readonly Hunk[];
	readonly #context: EditContext;
	readonly #placement: Placement;
	#hunks: readonly Hunk[] | undefined;
	#names: string[] | undefined;

	constructor(context: EditContext, placement: Placement) {
		this.#context = context;
		this.#placement = placement;
		this.line = context.draft.lineNumber(firstOf(placement));
		this.endLine = Math.max(this.line, context.draft.lineNumber(lastOf(placement)));
		this.similarity = placement.similarity;
		this.closest = placement.closest;
		this.restsOn = writersOf(context, [placement.previous, ...placement.lines, placement.next]);
	}

	get found(): string[] {
		return this.#context.file.store.texts(this.#placement.lines);
	}

	get message(): string | undefined {
		const {doubt} = this.#placement.rewrite();
		return doubt && sentenceOf(doubt);
	}

	get overwrites(): Candidate['overwrites'] {
		return this.#placement.rewrite().merge?.overwrites.map(({line, start, end}) => ({id: line, start, end}));
	}

	get renames(): Candidate['renames'] {
		return this.#placement.rewrite().merge?.renames;
	}

	get label(): string | undefined {
		return this.names.slice(-labels.mostNames).join('.') || undefined;
	}

	get names(): readonly string[] {
		const {draft} = this.#context;
		const {lines, pattern} = this.#placement;
		const changed = lines[Math.min(pattern?.runs[0]?.start ?? 0, lines.length - 1)] ?? firstOf(this.#placement);
		this.#names ??= namesAround(draft, draft.store.hash(changed) === 0 ? draft.nextSolid(changed, -1) : changed);
		return this.#names;
	}

	readonly hunks = (): readonly Hunk[] => {
		this.#hunks ??= offer(this.#context.edit, hunksAt(this.#context, this.#placement));
		return this.#hunks;
	};
}

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}_$]+/gu) ?? [];

/**
 * The candidates, best first. Among those that are about as similar as the first, the ones that lie in a definition
 * which the edit's author names come before the rest. That is only an order: it makes none of them certain.
 */
export function candidatesAt(context: EditContext, placements: readonly Placement[]): Candidate[] {
	const candidates = placements.map(placement => new PlacedCandidate(context, placement));
	// The readings of a snippet are ranked already, with those words in mind, unless they are at different places.
	const isRanked = placements[0]?.how === 'snippet' && placements[0].rewrite().doubt?.id !== 'snippet-elsewhere';
	const said = new Set(candidates.length > 1 && !isRanked ? wordsOf(context.edit.explanation ?? '') : []);
	if (said.size === 0) {
		return candidates;
	}

	const isSaid = (name: string): boolean => wordsOf(name).some(Boolean) && wordsOf(name).every(word => said.has(word));
	const mentions = ({similarity, closest, names}: PlacedCandidate): number =>
		!closest && similarity >= candidates[0].similarity - labels.margin ? names.filter(isSaid).length : 0;
	return candidates.sort((a, b) => mentions(b) - mentions(a));
}

/** The one candidate of an edit whose place is beyond doubt. */
export function offerAsItIs(
	{edit}: EditContext,
	hunks: readonly Hunk[],
): Pick<Failed, 'candidates' | 'expected' | 'file'> {
	const [{file, line}] = hunks;
	const removed = hunks.flatMap(({changes}) => changes.flatMap(change => change.removed));
	const found = file.store.texts(removed);
	const candidate: Candidate = {
		line,
		endLine: Math.max(line, (removed.findLast(id => !file.store.isAdded(id)) ?? 0) + 1),
		similarity: 1,
		found,
		restsOn: hunks.flatMap(hunk => hunk.dependsOn),
		hunks: () => offer(edit, hunks),
	};
	return {candidates: [candidate], expected: found, file};
}
