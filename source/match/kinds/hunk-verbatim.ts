import type {Draft} from '../../document/draft.js';
import {firstOf, type LineRange, rangeOf} from '../../document/line-range.js';
import {beforeFirstLine, type LineId, type LineStore} from '../../document/line-store.js';
import type {Numbering} from '../../document/numbering.js';
import {replaceContent, splice, wholeOf} from '../../document/splice.js';
import type {Change} from '../../document/weave.js';
import {type DiffHunk, type Row, sideOf} from '../../edit.js';
import {blobIdOf} from '../../text/blob-id.js';
import {byteOrderMark, withoutBom} from '../../text/lines.js';
import {leftAnchor} from '../decide/audit/blocks.js';
import {undoubtedPlacement} from '../decide/decide.js';
import {type Findings, type Hints, located, type Placement} from '../findings.js';
import {Pattern} from '../query.js';
import {placementOfChanges} from '../rewrite/lines.js';

const isAdded = ({kind}: Row): boolean => kind === 'added';

/** Where a hunk's old lines start by its header, from 0. */
export function statedIndex({oldStart, rows}: DiffHunk): number | undefined {
	return oldStart === undefined || rows.every(isAdded) ? oldStart : Math.max(0, oldStart - 1);
}

/**
 * To a tool, a file whose lines end in CR is one line, and so is a byte-order mark alone. Gives the new content, if
 * the hunk is about that line.
 */
function replacesOnlyLine({content, separator}: LineStore, hunk: DiffHunk): string | undefined {
	const old = separator === '\r' || content === byteOrderMark ? hunk.rows.filter(row => !isAdded(row)) : [];
	return old.length === 1 && hunk.oldLacksNewline && old[0].text === content ? sideOf(hunk, 'new') : undefined;
}

const blobIds = new WeakMap<LineStore, string | undefined>();

/**
 * Under autocrlf git compares LF blobs, while the file has CRLF. So in a file with CRLF, a hunk with none is believed
 * about its line endings only if its `index` line names these very bytes.
 */
function endingsAreContent(store: LineStore, hunk: DiffHunk): boolean {
	if (!hunk.endingsAreContent || !store.mayHaveCrlf || hunk.rows.some(row => row.crlf)) {
		return hunk.endingsAreContent === true;
	}

	if (!blobIds.has(store)) {
		blobIds.set(store, store.content.includes('\r\n') ? blobIdOf(store.content) : undefined);
	}

	const id = blobIds.get(store);
	return id === undefined || id.startsWith(hunk.oldBlob ?? '-');
}

/** Whether the hunk could have been made by a tool from this very text: its old lines stand where it says. */
export function standsVerbatim(draft: Draft, hunk: DiffHunk, numbering: Numbering): boolean {
	const {store} = draft;
	const start = statedIndex(hunk);
	if (!hunk.counted || start === undefined) {
		return false;
	}

	const checksEndings = endingsAreContent(store, hunk);
	const {rows} = hunk;
	const {length, idAt} = numbering;
	let index = start;
	for (let at = 0; at < rows.length; at++) {
		const {kind, text, crlf = false} = rows[at];
		if (kind === 'added') {
			continue;
		}

		const id = index < length ? idAt(index) : store.end;
		if (!store.reads(id, index === 0 && numbering.bom ? withoutBom(text) : text)) {
			return false;
		}

		index++;
		if (checksEndings && (index < length || numbering.finalNewline) && (store.ending(id) === '\r\n') !== crlf) {
			return false;
		}
	}

	const endsText = index === numbering.length;
	const lacksTrailingContext = rows[0].kind === 'kept' && rows[rows.length - 1].kind !== 'kept';
	if (!endsText) {
		return index < numbering.length && !lacksTrailingContext && !hunk.oldLacksNewline && !hunk.newLacksNewline;
	}

	return index === start || Boolean(hunk.oldLacksNewline) === !numbering.finalNewline;
}

/** The stated lines, unless an edit in between has touched them. */
function statedRange(draft: Draft, hunk: DiffHunk, numbering: Numbering): LineRange | undefined {
	const start = statedIndex(hunk) as number;
	const lines: LineId[] = [];
	const {rows} = hunk;
	for (let at = 0; at < rows.length; at++) {
		if (rows[at].kind !== 'added') {
			lines.push(numbering.idAt(start + lines.length));
		}
	}

	const count = lines.length;
	if (count === 0) {
		const next = draft.liveFrom(start < numbering.length ? numbering.idAt(start) : draft.store.end);
		return {lines, previous: draft.previous(next), next};
	}

	return draft.hasInRow(lines) ? rangeOf(draft, lines) : undefined;
}

/** The hunk's changes exactly as written, with its line endings where they are content. */
function verbatimChanges(draft: Draft, hunk: DiffHunk, range: LineRange, numbering: Numbering): Change[] {
	const {store} = draft;
	const {rows} = hunk;
	const hasOwnEndings = endingsAreContent(store, hunk);
	const atTop = range.previous === beforeFirstLine && statedIndex(hunk) === 0;
	const changeOf = (start: number, end: number, texts: string[], endings: string[]): Change => {
		const opensText = atTop && start === 0;
		const newMarked = opensText && (texts[0]?.startsWith(byteOrderMark) ?? false);
		const oldMarked = opensText && end > 0 && rows.find(row => !isAdded(row))?.text.startsWith(byteOrderMark);
		const added = newMarked ? texts.with(0, withoutBom(texts[0])) : texts;
		const change = splice(store, range, start, end, added, hasOwnEndings ? endings : undefined);
		const closesText = range.next === store.end && end === range.lines.length;
		const finalNewline = !hunk.newLacksNewline;
		const marked = hunk.oldLacksNewline || hunk.newLacksNewline;
		const bom = newMarked || (!oldMarked && numbering.bom);
		const setsFinalNewline = closesText && marked && finalNewline !== draft.finalNewline;
		return setsFinalNewline || bom !== numbering.bom
			? {
					...change,
					finalNewline: setsFinalNewline ? finalNewline : undefined,
					bom: bom === numbering.bom ? undefined : bom,
				}
			: change;
	};

	const changes: Change[] = [];
	for (let at = 0, end = 0; at < rows.length; at++, end++) {
		if (rows[at].kind === 'kept') {
			continue;
		}

		const start = end;
		const texts: string[] = [];
		const endings: string[] = [];
		for (; at < rows.length && rows[at].kind !== 'kept'; at++) {
			const {kind, text, crlf} = rows[at];
			if (kind === 'added') {
				texts.push(text);
				endings.push(crlf ? '\r\n' : '\n');
			} else {
				end++;
			}
		}

		changes.push(changeOf(start, end, texts, endings));
	}

	return changes;
}

/** The usual case, which is quick to see: the heading is the last word at the margin above these original lines. */
function isUnderHeading(store: LineStore, range: LineRange, heading: string): boolean {
	const above = store.content.slice(0, store.startOf(firstOf(range)));
	const at = above.lastIndexOf(heading);
	return at !== -1 && !/\n[A-Za-z_$]/.test(above.slice(at));
}

/** A twin may stand at the very lines that a hunk states. That it does so for the later hunks too is past belief. */
function isInTwin(draft: Draft, {anchors, rows, oldBlob = '-'}: DiffHunk, placement: Placement): boolean {
	return (
		draft.writers.length === 0 &&
		anchors.length > 0 &&
		!isUnderHeading(draft.store, placement, anchors[0].lines[0]) &&
		leftAnchor(draft, {...placement, pattern: Pattern.ofRows(rows)}, anchors) !== undefined &&
		!blobIdOf(draft.store.content).startsWith(oldBlob)
	);
}

/** A diff that a tool made from this very text is applied as it stands, whatever the `search` would make of it. */
export function findVerbatim(draft: Draft, hunk: DiffHunk, hints: Hints, search: () => Findings): Findings | undefined {
	if (!hunk.counted || hunk.rows.every(({kind}) => kind === 'kept')) {
		return undefined;
	}

	const content = draft.writers.length === 0 ? replacesOnlyLine(draft.store, hunk) : undefined;
	if (content !== undefined) {
		return located([placementOfChanges(wholeOf(draft), 'exact', () => replaceContent(draft, content))]);
	}

	const numbering = hints.numbering();
	const {isComplete, matesStandVerbatim} = hints;
	// The hunk is one of its mates.
	const allStand = isComplete && matesStandVerbatim();
	const range = allStand || standsVerbatim(draft, hunk, numbering) ? statedRange(draft, hunk, numbering) : undefined;
	if (!range) {
		return undefined;
	}

	const searchAgrees = (): boolean => {
		const placement = undoubtedPlacement(search());
		return placement?.how === 'exact' && !placement.rewrite().how && firstOf(placement) === firstOf(range);
	};

	// Either test is enough. While hunks are still arriving, first try the one that does not have to wait for them.
	const isVerbatim = allStand || searchAgrees() || matesStandVerbatim();
	const placement = placementOfChanges(range, 'exact', () => verbatimChanges(draft, hunk, range, numbering));
	return isVerbatim && !isInTwin(draft, hunk, placement) ? located([placement]) : undefined;
}
