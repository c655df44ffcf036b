import {indentOf} from '../text/indentation.js';
import {similarity} from '../text/similarity.js';
import type {LineId} from './change.js';
import type {Draft} from './draft.js';
import type {Flaws} from './flaws.js';
import type {Pattern} from './pattern.js';
import type {Match} from './place.js';
import {hasSubstance} from './substance.js';

const NEAR_COPY = 0.75;
const RARE = 3;
const DECLARING =
	/^(?:export|default|public|private|protected|static|async|pub|def|fn|fun|func|function|class|const|let|var|void)$/;
/** A declaration, or a key or a selector that stands alone. */
const NAMED_BLOCK =
	/^\s*(?:(?:[a-z]+ +){0,3}(?:def|fn|fun|func|function|class|struct|interface|impl|module) |[^\s(/*#][^(]{0,200}[:{]\s*$)/;

/** A line that the edit did not quote may be its removed line after someone changed it, or its added line. */
function hidesChange(draft: Draft, pattern: Pattern, match: Match, {unmatched, unseen}: Flaws): boolean {
	const {source} = draft;
	const strangers = [...unseen, ...unmatched.map(index => match.at[index])].filter(index => index !== -1);
	const added = new Set(pattern.addedIndexes().map(index => pattern.new.hashes[index]));
	const isAdded = (id: LineId): boolean => added.has(source.hash(id)) && hasSubstance([source.text(id)]);
	if (strangers.some(index => isAdded(match.lines[index]))) {
		return true;
	}

	if (unseen.length === 0) {
		return false;
	}

	const removals = pattern.removals();
	const unquoted = new Set(unseen);
	return pattern.old.solid.some(
		index =>
			removals[index] &&
			[match.at[index] - 1, match.at[index] + 1].some(
				beside =>
					unquoted.has(beside) && similarity(pattern.old.texts[index], source.text(match.lines[beside])) >= NEAR_COPY,
			),
	);
}

/** A line that is wrong here and stands word for word in one other place shows that the edit means that place. */
function pointsElsewhere(draft: Draft, {old}: Pattern, match: Match, {unmatched}: Flaws): boolean {
	return unmatched.some(index => {
		const count = draft.byHash.count(old.hashes[index], RARE + 1);
		const isHere = (id: LineId): boolean => draft.source.hash(id) === old.hashes[index];
		return count > 0 && count <= RARE && hasSubstance([old.texts[index]]) && !match.lines.some(isHere);
	});
}

/** The first word of a line that is not one of those with which declarations begin. */
const nameIn = (line: string): string =>
	(line.slice(0, 200).match(/\p{L}[\p{L}\p{N}_]*/gu) ?? []).find(word => !DECLARING.test(word)) ?? '';

/** The line that opens the block around a change names something else than the file's does: a sibling was meant. */
function namesAnotherBlock(draft: Draft, {old, runs}: Pattern, match: Match, {unmatched}: Flaws): boolean {
	const depthOf = (index: number): number => indentOf(old.texts[index]).length;
	return unmatched.some(index => {
		const run = runs.find(({start}) => start > index);
		const inner = run ? old.solid.filter(other => other > index && other < run.end) : [];
		if (
			inner.length === 0 ||
			!inner.every(other => depthOf(other) > depthOf(index)) ||
			!NAMED_BLOCK.test(old.texts[index])
		) {
			return false;
		}

		const wanted = nameIn(old.texts[index]);
		const found = match.at[index] === -1 ? '' : draft.source.text(match.lines[match.at[index]]);
		const name = nameIn(found);
		const isKin =
			found.includes(wanted) || (name !== '' && wanted.includes(name)) || similarity(wanted, name) >= NEAR_COPY;
		return !isKin && !(name !== '' && old.texts[index].includes(name));
	});
}

/** Whether a flaw says more than that the edit misremembers: that it means another place, or another state of this one. */
export const hasWarningSign = (draft: Draft, pattern: Pattern, match: Match, flaws: Flaws): boolean =>
	[hidesChange, namesAnotherBlock, pointsElsewhere].some(check => check(draft, pattern, match, flaws));
