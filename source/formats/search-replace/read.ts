// block   = opening hint* rule? line* divider (hint+ rule?)? line* closing
// opening = ("<<<<<<<" | "-------") " SEARCH" path?
// hint    = (":start_line:" | ":end_line:") number
// rule    = "-------"
// divider = "======="
// closing = (">>>>>>>" | "+++++++") " REPLACE"
//
// Runs vary in length and may be indented. A backslash before a marker makes it content.

import type {Doubt} from '../../doubts.js';
import type {Block, Invalid} from '../../edit.js';
import {indentOf} from '../../text/indentation.js';
import type {FormatReader} from '../format.js';
import {extentOf, malformed, type ParseContext, type Reader} from '../reply/context.js';
import {fenceOf} from '../reply/fences.js';
import {namingOfLine, pathLineOf} from '../reply/file-names.js';
import {isPadded, type Line, leadOf, withoutMargin} from '../reply/line-queue.js';
import {isCutMarker, isReplaceMarker, searchMarkerOf} from '../reply/markers.js';
import type {Naming} from '../reply/preamble.js';
import {takePlainBlock} from './plain-block.js';
import {endsInOuterFence, residueDoubt} from './stray-syntax.js';

const divider = /^[ \t]*={3,}[ \t]*$/;
const hint = /^[ \t]*:(start|end)_line:[ \t]*\[?(\d*)(?:-\d+)?\]?[ \t]*$/;
const rule = /^[ \t]*-{5,}[ \t]*$/;
const garbledMarker = /^[ \t]*(?:[<=>]{5,} *REPLACE|[>=]{5,} *SEARCH)\b/;

/** Whether a line of content needs a backslash before it, and so loses one when it is read. */
export function looksLikeMarker(text: string): boolean {
	const bare = text.replace(/^[ \t]*\\*/, '');
	return (
		/^(?:<{7}|>{7}|-{7}$)/.test(bare) ||
		divider.test(bare) ||
		hint.test(bare) ||
		garbledMarker.test(bare) ||
		isReplaceMarker(bare) ||
		searchMarkerOf(bare) !== undefined
	);
}

export function blockReader(context: ParseContext): FormatReader {
	return {
		readLine(line, lead): boolean | Reader<boolean> {
			const marker = lead === '<' || lead === '-' ? searchMarkerOf(line.text) : undefined;
			if (marker || (line.ending === '' && isCutMarker(line.text))) {
				context.lines.skip();
				return readPlainBlock(context, line) || readBlock(context, line, marker ?? {length: 7, rest: ''});
			}
			return (lead === '>' || lead === '+') && isReplaceMarker(line.text) && readStrayClosing(context, line);
		},
	};
}

function readPlainBlock(context: ParseContext, opening: Line): boolean {
	const plain = takePlainBlock(context.lines, opening);
	if (plain) {
		context.lastBlock = namingOf(context, '', plain.block.dividers[0] === 0);
		context.emit({format: 'search-replace', extent: plain.extent, naming: context.lastBlock, request: plain.block});
		context.preamble.clear();
	}
	return plain !== undefined;
}

/** Reads the rest of the block that this line has opened. */
function* readBlock(context: ParseContext, opening: Line, marker: {length: number; rest: string}): Reader<true> {
	const {lines, preamble} = context;
	const texts: string[] = [];
	let last = opening;
	let fault: Invalid | undefined;
	for (;;) {
		while (lines.lacks()) {
			yield;
		}
		const line = lines.peek();
		if (!line) {
			fault = malformed('The block has no ">>>>>>> REPLACE" line. The reply may have been cut short.');
			break;
		}
		const lead = leadOf(line.text);
		if ((lead === '<' || lead === '-') && searchMarkerOf(line.text)) {
			fault = malformed(`The block has no ">>>>>>> REPLACE" line before the next one opens on line ${line.row}.`);
			// The next block's path and fence are among the lines that this one swallowed.
			context.lastBlock = namingOf(context, marker.rest, false);
			context.emit({
				format: 'search-replace',
				extent: extentOf(opening, last),
				naming: context.lastBlock,
				request: fault,
			});
			preamble.clear();
			preamble.replay(texts.slice(-4));
			return true;
		}
		lines.skip();
		last = line;
		if ((lead === '>' || lead === '+') && isReplaceMarker(line.text)) {
			break;
		}
		if ((lead === '<' || lead === '=' || lead === '>') && garbledMarker.test(line.text)) {
			fault ??= malformed(`Line ${line.row} is not one of "<<<<<<< SEARCH", "=======" and ">>>>>>> REPLACE".`);
		}
		texts.push(line.text);
	}

	const indent = indentOf(opening.text);
	const margin = indent.slice(0, preamble.fence?.indent.length ?? 0);
	const written = isPadded([opening.text, last.text], texts) ? texts.map(text => text.trimEnd()) : texts;
	const content = withoutMargin(written, margin);
	const request = fault ?? blockOf(content, marker.length, content === written ? indent : indent.slice(margin.length));
	const createsFile = request.kind === 'block' && request.dividers[0] === 0 && request.startLine === undefined;
	const doubt = request.kind === 'block' ? yield* doubtOf(context, request, content) : undefined;
	context.lastBlock = namingOf(context, marker.rest, createsFile);
	context.emit({format: 'search-replace', extent: extentOf(opening, last), naming: context.lastBlock, request, doubt});
	preamble.clear();
	if (last.text.trimEnd().endsWith('```')) {
		preamble.fence = undefined;
	}
	return true;
}

/** `written` is the block with its hints and escapes, since an escaped marker is meant. */
function* doubtOf({lines, preamble}: ParseContext, block: Block, written: string[]): Reader<Doubt | undefined> {
	const [at] = block.dividers;
	const before = block.lines.slice(0, at);
	const after = written.slice(written.length - (block.lines.length - at - 1));
	if (endsInOuterFence(before, after, preamble.fence)) {
		while (lines.lacks()) {
			yield;
		}
		if (fenceOf(lines.peek()?.text ?? '')?.info !== '') {
			return {id: 'ends-in-fence'};
		}
	}
	return residueDoubt(before, after, block.startLine !== undefined);
}

/** Reports a closing marker that nothing opened. */
function readStrayClosing(context: ParseContext, line: Line): true {
	context.lines.skip();
	context.emit({
		format: 'search-replace',
		extent: line,
		naming: context.preamble.namingOfFence() ?? context.lastBlock ?? {path: undefined},
		request: malformed('This ">>>>>>> REPLACE" has no "<<<<<<< SEARCH" line before it.'),
	});
	context.preamble.clear();
	return true;
}

function namingOf(context: ParseContext, afterMarker: string, createsFile: boolean): Naming {
	const own = afterMarker === '' ? undefined : pathLineOf(afterMarker);
	if (own?.kind === 'sure') {
		return namingOfLine(own);
	}
	if (own?.kind === 'phrase' && own.isPlain) {
		return {path: own.names[0], likelyPaths: own.names};
	}
	const naming = context.preamble.naming(context.lastBlock, createsFile);
	if (!own) {
		return naming;
	}
	const path = naming.path ?? (createsFile ? own.names[0] : undefined);
	const cutFrom = naming.path === undefined ? own.cutFrom : naming.cutFrom;
	return {path, ...(cutFrom !== undefined && {cutFrom}), likelyPaths: [...own.names, ...(naming.likelyPaths ?? [])]};
}

function blockOf(texts: string[], markerLength: number, markerIndent: string): Block | Invalid {
	const block: Block = {kind: 'block', lines: [], dividers: []};
	let at = endOfHints(texts, 0);
	for (let index = 0; index < at; index++) {
		const match = hint.exec(texts[index]);
		if (match && Number(match[2]) > 0) {
			block[match[1] === 'start' ? 'startLine' : 'endLine'] = Number(match[2]);
		}
	}
	// Forgives the rule without its hints, unless the other half shows it to be content.
	if (at === 0 && texts[0] === '-------' && !texts.includes('-------', 1)) {
		at = 1;
	}

	while (at < texts.length) {
		const text = texts[at++];
		const lead = leadOf(text);
		if (lead === '=' && divider.test(text)) {
			block.dividers.push(block.lines.length);
			// Forgives hints that are repeated in the REPLACE half.
			at = endOfHints(texts, at);
		}
		block.lines.push(lead === '\\' && looksLikeMarker(text) ? text.replace('\\', '') : text);
	}
	if (block.dividers.length === 0) {
		return malformed('The block has no "=======" line between its old and new lines.');
	}
	if (block.dividers.length > 1) {
		preferDividers(block, text => indentOf(text) === markerIndent);
		preferDividers(block, text => text.trim().length === markerLength);
	}
	return block;
}

function endOfHints(texts: string[], start: number): number {
	let at = start;
	while (at < texts.length && leadOf(texts[at]) === ':' && hint.test(texts[at])) {
		at++;
	}
	return at > start && at < texts.length && rule.test(texts[at]) ? at + 1 : at;
}

function preferDividers(block: Block, isPreferred: (text: string) => boolean): void {
	const preferred = block.dividers.filter(at => isPreferred(block.lines[at]));
	if (preferred.length > 0) {
		block.dividers = preferred;
	}
}
