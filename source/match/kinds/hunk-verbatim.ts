import type {Draft} from '../../document/draft.js';
import type {LineRange} from '../../document/line-range.js';
import {firstOf} from '../../document/line-range.js';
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

const endingOf = (row: Row): string => (row.crlf ? '\r\n' : '\n');

/** Where a hunk's old lines start by its header, from 0. */
export function statedIndex({oldStart, rows}: DiffHunk): number | undefined {
	return oldStart === undefined || rows.every(({kind}) => kind === 'added') ? oldStart : Math.max(0, oldStart - 1);
}

/**
 * To a tool, a file whose lines end in CR is one line, and so is a byte-order mark alone. Gives the new content, if
 * the hunk is about that line.
 */
function replacesOnlyLine({content, separator}: LineStore, hunk: DiffHunk): string | undefined {
	const [old, ...others] =
		separator === '\r' || content === byteOrderMark ? hunk.rows.filter(({kind}) => kind !== 'added') : [];
	if (!old || others.length > 0 || !hunk.oldLacksNewline || old.text !== content) {
		return undefined;
	}

	return sideOf(hunk, 'new');
}

const blobIds = new WeakMap<LineStore, string | undefined>();

/**
 * Under autocrlf git compares LF blobs, while the file has CRLF. So in a file with CRLF, a hunk with none is believed
 * about its line endings only if its `index` line names these very bytes.
 */
function endingsAreContent(store: LineStore, hunk: DiffHunk): boolean {
	if (!hunk.endingsAreContent || hunk.rows.some(row => row.crlf)) {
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
	let index = start;
	for (const row of hunk.rows) {
		if (row.kind === 'added') {
			continue;
		}

		const id = index < numbering.length ? numbering.idAt(index) : undefined;
		if (id === undefined || store.text(id) !== (index === 0 && numbering.bom ? withoutBom(row.text) : row.text)) {
			return false;
		}

		index++;
		const terminated = index < numbering.length || numbering.finalNewline;
		if (checksEndings && terminated && (store.ending(id) === '\r\n') !== Boolean(row.crlf)) {
			return false;
		}
	}

	const endsText = index === numbering.length;
	const lacksTrailingContext = hunk.rows[0].kind === 'kept' && hunk.rows[hunk.rows.length - 1].kind !== 'kept';
	if (!endsText) {
		return index < numbering.length && !lacksTrailingContext && !hunk.oldLacksNewline && !hunk.newLacksNewline;
	}

	return index === start || Boolean(hunk.oldLacksNewline) === !numbering.finalNewline;
}

/** The stated lines, unless an edit in between has touched them. */
function statedRange(draft: Draft, hunk: DiffHunk, numbering: Numbering): LineRange | undefined {
	const start = statedIndex(hunk) as number;
	const lines: LineId[] = [];
	for (const {kind} of hunk.rows) {
		if (kind !== 'added') {
			lines.push(numbering.idAt(start + lines.length));
		}
	}

	const count = lines.length;
	if (count === 0) {
		const next = draft.liveFrom(start < numbering.length ? numbering.idAt(start) : draft.store.end);
		return {lines, previous: draft.previous(next), next};
	}

	const intact = lines.every(
		(id, index) => draft.isLive(id) && (index === 0 || draft.previous(id) === lines[index - 1]),
	);
	return intact ? {lines, previous: draft.previous(lines[0]), next: draft.next(lines[count - 1])} : undefined;
}

/** The hunk's changes exactly as written, with its line endings where they are content. */
function verbatimChanges(draft: Draft, hunk: DiffHunk, range: LineRange, numbering: Numbering): Change[] {
	const {store} = draft;
	const newRows = hunk.rows.filter(({kind}) => kind !== 'removed');
	const oldMarked = hunk.rows.find(({kind}) => kind !== 'added')?.text.startsWith(byteOrderMark) ?? false;
	const atTop = range.previous === beforeFirstLine && statedIndex(hunk) === 0;
	const hasOwnEndings = endingsAreContent(store, hunk);
	return Pattern.ofRows(hunk.rows).runs.map(({start, end, newStart, newEnd}) => {
		const rows = newRows.slice(newStart, newEnd);
		const opensText = atTop && start === 0;
		const newMarked = opensText && (rows[0]?.text.startsWith(byteOrderMark) ?? false);
		const texts = rows.map((row, index) => (index === 0 && newMarked ? withoutBom(row.text) : row.text));
		const endings = hasOwnEndings ? rows.map(endingOf) : undefined;
		const change = splice(store, range, start, end, texts, endings);
		const closesText = range.next === store.end && end === range.lines.length;
		const finalNewline = !hunk.newLacksNewline;
		const marked = hunk.oldLacksNewline || hunk.newLacksNewline;
		const bom = newMarked || (opensText && oldMarked && end > 0 ? false : numbering.bom);
		const setsFinalNewline = closesText && marked && finalNewline !== draft.finalNewline;
		return setsFinalNewline || bom !== numbering.bom
			? {
					...change,
					finalNewline: setsFinalNewline ? finalNewline : undefined,
					bom: bom === numbering.bom ? undefined : bom,
				}
			: change;
	});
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
