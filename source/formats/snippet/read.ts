// snippet = [sentence] opening-fence [path-comment] line* closing-fence
//
// A fence under a path line, or with a path of its own, is found by the whole-file reader, which asks named.ts.
// This reader finds the rest: those whose file is in a first-line comment, in a sentence, or nowhere.

import type {Doubt} from '../../doubts.js';
import {passedOver, type Snippet} from '../../edit.js';
import {standsForExisting} from '../../text/code/placeholder.js';
import {definedName} from '../../text/code/statements.js';
import {isBlank} from '../../text/lines.js';
import type {FormatReader} from '../format.js';
import {extentOf, type ParseContext, type PendingEdit, type Reader} from '../reply/context.js';
import {type Fence, isDiffFence} from '../reply/fences.js';
import {hasFileShape, mayNameNoFile, type PathLine, pathLineOf} from '../reply/file-names.js';
import {type Line, withoutMargin} from '../reply/line-queue.js';
import type {Naming} from '../reply/preamble.js';
import {opensWithSearch, peekFencedBlock} from '../whole-file/find-end.js';
import {callsItComplete} from '../whole-file/lead-in.js';
import {isListing, isShellCommand} from '../whole-file/read.js';
import {asksForBlockAbove, introducesDeletion, introducesNewCode, introductionOf} from './introduction.js';
import {hasMarker} from './named.js';

const commentPattern = /^\s*(?:\/\/|#|--|;|\/\*|<!--|\{\/\*)\s*(\S.*?)\s*(?:\*\/\}?|-->)?\s*$/;
const labelPattern = /^(?:file(?:[ _]?(?:path|name))?|path):/i;
const outputPattern = /^(?:console|terminal|output|log|mermaid|\d+)$|session$/;

/** `self.total` and `and/or` have the shape of paths too. */
const isFileName = (line: PathLine): boolean =>
	line.kind === 'sure' && hasFileShape(line.names[0]) && !mayNameNoFile({...line, isPlain: false});

/** The file that a block's first line names in a comment, and whether a label such as `filepath:` says so. */
function pathInComment(line: string): {path: string; isLabelled: boolean} | undefined {
	const words = commentPattern.exec(line)?.[1];
	const named = words === undefined ? undefined : pathLineOf(words);
	const isLabelled = labelPattern.test(words ?? '');
	const isPath = named?.kind === 'sure' && (isLabelled || isFileName(named));
	return isPath ? {path: named.names[0], isLabelled} : undefined;
}

/** The files that a paragraph names, the last one first. */
function namesIn(prose: string): string[] {
	const lines = prose.split(/\s+/).map(word => pathLineOf(word.replace(/^\(|(?:'s)?\)?[.,;:!?]*$/g, '')));
	return lines
		.filter(line => line !== undefined && isFileName(line))
		.map(line => line?.names[0] as string)
		.reverse();
}

export class SnippetReader implements FormatReader {
	readonly #context: ParseContext;
	/** The last row that has been looked through. */
	#readUntil = 0;
	/** Blocks that are illustrations beside edits in other formats wait for the end, and so do those after them. */
	readonly #waiting: Array<PendingEdit & {request: Snippet}> = [];
	/** The last block of code that had a name, for those that go on with the same file. */
	#last: {path: string | undefined; language: string} | undefined;
	#lastLines: string[] | undefined;
	/** Nothing has followed the last block that waits. */
	#isAfterBlock = false;
	/** Of the last fence, and what the whole-file reader had last taken when that came. */
	#language = '';
	#lastBlock: Naming | undefined;

	constructor(context: ParseContext) {
		this.#context = context;
	}

	passFence({language, info}: Fence): void {
		// The whole-file reader has taken the fence before this one.
		const {lastBlock} = this.#context;
		if (lastBlock !== this.#lastBlock && lastBlock) {
			this.#last = {path: lastBlock.path, language: this.#language};
		}

		this.#lastBlock = lastBlock;
		this.#language = info === '' ? '' : language;
	}

	/** The words just after a block may be the first to name its file. */
	passProse({text, start}: Line): void {
		const last = this.#waiting.at(-1);
		const isNext = last !== undefined && start > last.extent.end && this.#isAfterBlock;
		this.#isAfterBlock &&= !isNext;
		const names = isNext && last.naming.path === undefined && asksForBlockAbove(text) ? namesIn(text) : [];
		if (last?.request.tentative && names.length > 0) {
			last.naming = {path: names[0], likelyPaths: names};
			last.request.tentative.isRequested = true;
		}
	}

	readFence(opening: Line, open: Fence): false | Reader<boolean> {
		const context = this.#context;
		const isPassed = context.isWrapped || opening.row <= this.#readUntil || opensWithSearch(context.lines);
		const isCode = !isPassed && !isDiffFence(open) && !outputPattern.test(open.language);
		return isCode && context.accepts('snippet') && this.#read(opening, open);
	}

	*#read(opening: Line, open: Fence): Reader<boolean> {
		const context = this.#context;
		const {lines, preamble} = context;
		const names = this.#namesInProse();
		const block = yield* peekFencedBlock(lines, {open, path: names[0], isLiteral: false});
		const texts = withoutMargin(
			block.lines.map(line => line.text),
			open.indent,
		);
		const firstText = texts.find(text => !isBlank(text));
		this.#readUntil = opening.row + texts.length;
		if (block.kind === 'wrapper' || firstText === undefined || isListing('', texts)) {
			return false;
		}

		const isCommands = isShellCommand(open, pathInComment(texts[0])?.path ?? names[0], firstText);
		const isOnlyCommands = isCommands && definedName(firstText) === undefined;
		const found = isOnlyCommands ? undefined : this.#snippetOf(texts, names, open.language);
		if (!found) {
			return false;
		}

		// A shell function may be for the terminal, so it is an edit only of a file that has it.
		if (isCommands && found.request.tentative) {
			found.request.tentative.isRequested = false;
		}

		const isCut = block.kind !== 'closed';
		const length = texts.length + (isCut ? 1 : 2);
		const pending = {
			...found,
			format: 'snippet' as const,
			extent: extentOf(opening, lines.peek(length - 1)),
			doubt: isCut
				? {id: 'fence-unclosed' as const}
				: block.isEndUnsure
					? {id: 'fence-end-unclear' as const}
					: found.doubt,
			explanation: context.explanation.text ?? '',
		};
		const {isRequested = true, yieldsToOthers = false} = found.request.tentative ?? {};
		if (isRequested) {
			context.explanation.close();
		}

		// What may yet be an illustration is left to the other readers too.
		if (yieldsToOthers || this.#waiting.some(({request}) => request.tentative?.isRequested)) {
			this.#waiting.push(pending);
			this.#isAfterBlock = true;
		} else {
			context.emit(pending);
		}

		if (!yieldsToOthers) {
			lines.skip(length);
			preamble.clear();
			preamble.fence = undefined;
		}

		return !yieldsToOthers;
	}

	end(): void {
		const context = this.#context;
		const hasOthers = [...context.formatsSeen].some(format => format !== 'snippet' && format !== 'whole-file');
		for (const pending of this.#waiting) {
			const {path} = pending.naming;
			if (!hasOthers || !pending.request.tentative?.yieldsToOthers) {
				context.emit(pending);
			} else if (pending.request.lines.some(standsForExisting)) {
				context.warn('A block with markers for existing code names no file, so it is not applied.', pending.extent.row);
			} else if (pending.request.tentative.isRequested && path !== undefined && !context.pathsSeen.has(path)) {
				context.warn(passedOver(path), pending.extent.row, path);
			}
		}
	}

	/** The words that lead up to the fence which is about to open. */
	#introduction(): string {
		const above = this.#context.preamble.aboveFence().trim();
		const {text = ''} = this.#context.explanation;
		return above === '' || !text.endsWith(above) ? above : text;
	}

	/** The files that the prose before the fence names, the likeliest first. */
	#namesInProse(): string[] {
		const {explanation, preamble} = this.#context;
		const prose = `${explanation.isFresh ? explanation.text : ''} ${this.#introduction()}`;
		return [...new Set([...namesIn(prose), preamble.naming(undefined).path ?? []].flat())];
	}

	/** What the block and the words around it say, or undefined if they say that it is no edit. */
	#snippetOf(
		lines: string[],
		names: string[],
		language: string,
	): {request: Snippet; naming: Naming; doubt?: Doubt} | undefined {
		const comment = pathInComment(lines[0]);
		const name: string | undefined = comment?.path ?? names[0];
		const inherited = name === undefined && this.#last?.language === language ? this.#last.path : undefined;
		this.#last = name === undefined ? this.#last : {path: name, language};
		const isCalledComplete = name !== undefined && callsItComplete(this.#context, name);
		const words = this.#introduction();
		const request: Snippet = {
			kind: 'snippet',
			lines,
			...(isCalledComplete && {isCalledComplete}),
			...(introducesDeletion(words) && {isToGo: true}),
			...(introducesNewCode(words) && {replaces: this.#lastLines}),
		};
		this.#lastLines = lines;
		if (comment?.isLabelled) {
			return {request, naming: {path: name}};
		}

		// Nobody writes "existing code" in a block that only explains.
		const introduction = introductionOf(words);
		const isMeant = lines.some(standsForExisting);
		if (introduction === 'old-code' || (introduction === 'example' && !isMeant)) {
			return undefined;
		}

		const isRequested = introduction === 'neither' ? isMeant : introduction !== 'example';
		const isMarked = name !== undefined && hasMarker(lines);
		const isUnsure =
			introduction === 'example' ||
			introduction === 'option' ||
			(!isMeant && (introduction === 'both' || (!isRequested && inherited !== undefined)));
		// A name that is only likely has to be that of a file, or else of the one that was given.
		const likelyPaths = comment ? [] : inherited === undefined ? names : [inherited];
		return {
			request: {...request, tentative: {isRequested, yieldsToOthers: !isMarked}},
			naming: {
				path: comment || isRequested || isMarked ? (name ?? inherited) : undefined,
				...(likelyPaths.length > 0 && {likelyPaths}),
			},
			doubt: isUnsure ? {id: 'snippet-may-illustrate'} : undefined,
		};
	}
}
