// file = path-line opening-fence line* closing-fence
//
// The path may stand in the fence's own line instead. find-end.ts finds the closing fence.

import type {Doubt} from '../../doubts.js';
import {isBlank} from '../../text/lines.js';
import type {FormatReader} from '../format.js';
import {mentionsEditField} from '../json/fields.js';
import {isMostlyActions} from '../line-script/read.js';
import {extentOf, malformed, type ParseContext, type PendingEdit, type Reader} from '../reply/context.js';
import {type Fence, isDiffFence, isMarkdown, isShellFence} from '../reply/fences.js';
import {hasFileShape, mayNameNoFile, pathInInfo} from '../reply/file-names.js';
import {type Line, leadOf, withoutMargin} from '../reply/line-queue.js';
import {isMarkedEdit} from '../reply/markers.js';
import type {Naming} from '../reply/preamble.js';
import {peekFencedBlock} from './find-end.js';

const command =
	/^\s*(?:[$>] |(?:cd|ls|cat|rm|mv|cp|mkdir|touch|chmod|git|sudo|sh|bash|make|curl|docker|go|cargo|pip3?|python3?|pytest|node|np[mx]|pnpm|yarn) |\.\/)/;
const shellFile = /(?:\.(?:\w*sh|bats|ps1|bat|cmd|env)|(?:^|\/)\.?[^./]+)$/;

/** Reads the fences that are whole files. */
export class WholeFileReader implements FormatReader {
	readonly #context: ParseContext;
	readonly #isTrusted: boolean;
	/** The last row that has been looked through and found to wrap another format. */
	#readUntil = 0;
	/** With no other format to expect, the fences that name no file. */
	readonly #unnamed: PendingEdit[] = [];

	constructor(context: ParseContext) {
		this.#context = context;
		this.#isTrusted = context.acceptsOnly('whole-file');
	}

	/** Reads the fence that the next line opens. If it is not a file, it takes no line and returns false. */
	*readFence(opening: Line, open: Fence): Reader<boolean> {
		const context = this.#context;
		const {lines, preamble} = context;
		if (context.isWrapped || opening.row <= this.#readUntil) {
			return false;
		}
		const isTrusted = this.#isTrusted;
		// The usual case, which needs none of what follows: the fence of a SEARCH/REPLACE block.
		while (!isTrusted && lines.lacks(1)) {
			yield;
		}
		if (!isTrusted && lines.peek(1)?.text === '<<<<<<< SEARCH') {
			return false;
		}
		const {naming, doubt: pathDoubt} = this.#namingOf(open);
		const {path} = naming;
		if (path === undefined && !isTrusted) {
			return false;
		}
		if (isDiffFence(open) && !isTrusted) {
			return false;
		}

		const block = yield* peekFencedBlock(lines, {open, path, isLiteral: isTrusted});
		const texts = withoutMargin(
			block.lines.map(line => line.text),
			open.indent,
		);
		const firstText = texts.find(text => !isBlank(text)) ?? '';
		const isOtherFormat = isTrusted
			? path === undefined && isMarkedEdit(firstText)
			: block.kind === 'wrapper' || isMostlyActions(texts) || this.#holdsJsonEdits(texts, firstText);
		if (isOtherFormat || isShellCommand(open, path, firstText) || isListing(path, texts)) {
			this.#readUntil = opening.row + texts.length;
			return false;
		}
		if (!context.accepts('whole-file') && block.kind !== 'closed') {
			this.#readUntil = opening.row + texts.length;
			return false;
		}

		const length = texts.length + (block.kind === 'closed' ? 2 : 1);
		const pending: PendingEdit = {
			format: 'whole-file',
			extent: extentOf(opening, lines.peek(length - 1)),
			naming,
			request:
				block.kind === 'closed'
					? {kind: 'whole-file', lines: texts}
					: malformed('The fence is never closed. The reply may have been cut short.'),
			doubt: block.isEndUnsure
				? {id: 'fence-end-unclear'}
				: isTrusted
					? undefined
					: (pathDoubt ?? contentDoubt(texts, open, path ?? '')),
		};
		lines.skip(length);
		preamble.clear();
		preamble.fence = undefined;
		if (path === undefined) {
			this.#unnamed.push(pending);
		} else {
			context.lastBlock = naming;
			// A path above a fence is too weak a mark to fail for being the wrong format.
			if (context.accepts('whole-file')) {
				context.emit(pending);
			}
		}
		return true;
	}

	/** For an edit set with no other edit: a lone fence is for the given file. */
	end(): void {
		const [first, second] = this.#unnamed;
		const request = malformed('There are several fences, and no line above one of them that names its file.');
		if (first && this.#context.count === 0) {
			this.#context.emit(second ? {...first, request} : first);
		}
	}

	#namingOf(open: Fence): {naming: Naming; doubt?: Doubt} {
		const inInfo = pathInInfo(open.info);
		if (inInfo !== undefined) {
			return {naming: {path: inInfo}};
		}
		const line = this.#context.preamble.aboveFence();
		if (!line) {
			return {naming: {path: undefined}};
		}
		const [path] = line.names;
		if (line.kind === 'sure') {
			return {naming: {path}, doubt: mayNameNoFile(line) ? {id: 'not-a-file-name', detail: path} : undefined};
		}
		const isSpacedName = line.kind === 'phrase' && line.isPlain && line.names.length > 1 && /^\S*\//.test(path);
		if (isSpacedName || (this.#isTrusted && line.isPlain && line.kind === 'word' && /^[^A-Z]/.test(path))) {
			return {naming: {path}};
		}
		if (line.kind === 'phrase' && line.isPlain && line.names.length > 1 && /^\S+ \S+$/.test(path)) {
			return {naming: {path, likelyPaths: line.names}, doubt: {id: 'not-a-file-name', detail: path}};
		}
		return {naming: {path: undefined, likelyPaths: line.names}};
	}

	#holdsJsonEdits(texts: string[], firstText: string): boolean {
		const lead = leadOf(firstText);
		const mayBeJson = lead === '{' || lead === '[' || /^\s*edits:/.test(firstText);
		if (!mayBeJson || !texts.some(text => mentionsEditField(text))) {
			return false;
		}
		return this.#context.readWrapped(texts.join('\n')).length > 0;
	}
}

/** Commands for the reader to run, under a line that mentions the file that they are about. */
function isShellCommand(open: Fence, path: string | undefined, firstText: string): boolean {
	if (!isShellFence(open) || firstText.startsWith('#!')) {
		return false;
	}
	if (path === undefined || /^(?:console|terminal|output)$|session$/.test(open.language)) {
		return true;
	}
	if (firstText.startsWith('$ ')) {
		return true;
	}
	return command.test(firstText) && (!shellFile.test(path) || firstText.includes(path));
}

/** A folder's name above its tree. */
function isListing(path: string | undefined, texts: string[]): boolean {
	return path !== undefined && !hasFileShape(path) && texts.some(text => /^[\s│]*[├└]─/.test(text));
}

/** Markers may be a garbled edit, unless the fence was made longer so as to quote them. */
function contentDoubt(texts: string[], open: Fence, path: string): Doubt | undefined {
	if (texts[0]?.trim() === path) {
		return {id: 'path-repeated'};
	}
	const isNumbered =
		texts.length > 1 && texts.every((text, at) => Number(/^\s*(\d+)(?: ?\||→)/.exec(text)?.[1]) === at + 1);
	if (isNumbered) {
		return {id: 'numbered-file'};
	}
	if (open.mark.startsWith('````') && texts.some(text => text.startsWith('```'))) {
		return undefined;
	}
	if (texts.some(text => /^(?:<{7}|>{7})(?: |$)/.test(text))) {
		return {id: 'file-has-markers'};
	}
	if (texts.includes('=======') && !isMarkdown(path) && !/\.(?:rst|txt|adoc)$/.test(path)) {
		return {id: 'file-has-divider'};
	}
	const isSigned = texts.every(text => /^(?:[-+ ]|$)/.test(text)) && texts.some(text => text.startsWith('+'));
	if (isSigned || texts.some(text => /^@@ (?:-\d|\.\.\. @@)/.test(text))) {
		return {id: 'file-has-diff'};
	}
	return undefined;
}
