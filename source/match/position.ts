import type {ScriptRun} from '../edit.js';
import {sameLines, withoutBom} from '../text/lines.js';
import {once} from '../text/once.js';
import type {Change, LineId} from './change.js';
import type {Draft} from './draft.js';
import {drawingOf, gapAfter, type Place, type Stretch, stretchOf, type Verdict} from './place.js';
import {verdictOf} from './settle.js';
import {START} from './source.js';
import {rewriteParts, splice} from './splice.js';
import {hasSubstance} from './substance.js';

export function placeOfChanges({lines, previous, next}: Stretch, how: Place['how'], compute: () => Change[]): Place {
	return {lines, previous, next, how, similarity: 1, draw: once(() => drawingOf(compute()))};
}

export function placeOfInsertion(draft: Draft, previous: LineId, texts: readonly string[]): Place {
	const gap = gapAfter(draft, previous);
	return placeOfChanges(gap, 'position', () => (texts.length > 0 ? [splice(draft.source, gap, 0, 0, texts)] : []));
}

/** Lines that have no old text to go by. They count as applied where they already stand on either side of the point. */
export function insertAfter(draft: Draft, previous: LineId, texts: readonly string[]): Verdict {
	const place = placeOfInsertion(draft, previous, texts);
	const above: LineId[] = [];
	for (let id = previous; id !== START && above.length < texts.length; id = draft.previous(id)) {
		above.push(id);
	}

	const isCopy = (lines: LineId[]): boolean =>
		sameLines(
			lines.map(id => draft.source.text(id)),
			texts,
		);
	const lookAbove = place.next === draft.source.end || draft.source.isAdded(previous);
	const standing = [draft.take(place.next, texts.length), lookAbove ? above.reverse() : []].find(isCopy);
	return standing && hasSubstance(texts) ? {kind: 'applied', lines: standing, again: place} : verdictOf([place]);
}

/** A line-script counts in the original split at its line breaks, where a final newline is an empty last part. */
export function runScript(draft: Draft, {start, removed, added}: ScriptRun): Verdict {
	const {source} = draft;
	const parts = source.end + (source.finalNewline ? 1 : 0);
	const missing = (message: string): Verdict => ({kind: 'missing', places: [], message});
	if (start + removed.length > parts) {
		return missing(
			`The script reaches line ${start + removed.length}, counted from 1, but the file has ${source.end}.`,
		);
	}

	const plain = (texts: readonly string[]): string[] =>
		texts.map((text, offset) => (start + offset === 0 && source.bom ? withoutBom(text) : text));
	const wrong = plain(removed).findIndex(
		(text, offset) => source.text(start + offset) !== text || !draft.isLive(start + offset),
	);
	if (wrong !== -1) {
		const [found, wanted] = [source.text(start + wrong), removed[wrong]].map(text => text.slice(0, 80));
		return missing(`R ${start + wrong} expects \`${wanted}\`, but that line reads \`${found}\`.`);
	}

	const lines = removed.map((_, offset) => start + offset).filter(id => id < source.end);
	const stretch =
		lines.length > 0
			? stretchOf(draft, lines)
			: gapAfter(draft, draft.previous(draft.liveFrom(Math.min(start, source.end))));
	const ending = {reachesEnd: start + removed.length === parts, finalNewline: draft.finalNewline};
	const texts = start > source.end ? ['', ...added] : plain(added);
	return verdictOf([placeOfChanges(stretch, 'exact', () => rewriteParts(source, stretch, texts, ending))]);
}
