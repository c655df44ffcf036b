// snippet = [sentence] opening-fence [path-comment] line* closing-fence
//
// A fence under a path line, or with a path of its own, is found by the whole-file reader, which asks named.ts.
// This reader finds the rest: those whose file is in a first-line comment, in a sentence, or nowhere.

import type {Snippet} from '../../edit.js';
import {isBlank} from '../../text/lines.js';
import type {FormatReader} from '../format.js';
import {extentOf, malformed, type ParseContext, type PendingEdit, type Reader} from '../reply/context.js';
import {type Fence, isDiffFence} from '../reply/fences.js';
import {hasFileShape, mayNameNoFile, type PathLine, pathLineOf} from '../reply/file-names.js';
import {type Line, withoutMargin} from '../reply/line-queue.js';
import type {Naming} from '../reply/preamble.js';
import {peekFencedBlock} from '../whole-file/find-end.js';
import {callsItComplete} from '../whole-file/lead-in.js';
import {isListing, isShellCommand} from '../whole-file/read.js';
import {introductionOf} from './introduction.js';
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
	/** Blocks that are illustrations beside edits in other formats, so they wait for the end. */
	readonly #waiting: PendingEdit[] = [];
	/** The last block of code that had a name, for those that go on with the same file. */
	#last: {naming: Naming; language: string} | undefined;
	#language = '';
	#lastBlock: Naming | undefined;

	constructor(context: ParseContext) {
		this.#context = context;
	}

	passFence({language, info}: Fence): void {
		// The whole-file reader has taken the fence before this one.
		const {lastBlock} = this.#context;
		if (lastBlock !== this.#lastBlock && lastBlock) {
			this.#last = {naming: lastBlock, language: this.#language};
		}

		this.#lastBlock = lastBlock;
		this.#language = info === '' ? '' : language;
	}

	*readFence(opening: Line, open: Fence): Reader<boolean> {
		const context = this.#context;
		const {lines, preamble} = context;
		if (
			context.isWrapped ||
			opening.row <= this.#readUntil ||
			!context.accepts('snippet') ||
			isDiffFence(open) ||
			outputPattern.test(open.language)
		) {
			return false;
		}

		const prose = this.#introduction();
		const {path: heading} = preamble.naming(undefined);
		const names = [
			...new Set(
				[
					...namesIn(context.explanation.isFresh ? `${context.explanation.text} ${prose}` : prose),
					heading ?? [],
				].flat(),
			),
		];
		const block = yield* peekFencedBlock(lines, {open, path: names[0], isLiteral: false});
		const texts = withoutMargin(
			block.lines.map(line => line.text),
			open.indent,
		);
		const firstText = texts.find(text => !isBlank(text));
		const comment = pathInComment(texts[0] ?? '');
		const name: string | undefined = comment?.path ?? names[0];
		this.#readUntil = opening.row + texts.length;
		if (
			block.kind === 'wrapper' ||
			firstText === undefined ||
			isShellCommand(open, name, firstText) ||
			isListing('', texts)
		) {
			return false;
		}

		const introduction = introductionOf(prose);
		const isMarked = hasMarker(texts);
		const isRequested = introduction === 'request' || introduction === 'both';
		const inherited = isRequested && this.#last?.language === open.language ? this.#last.naming.path : undefined;
		const path = comment?.path ?? (name === undefined ? inherited : isRequested || isMarked ? name : undefined);
		const naming = comment || name === undefined ? {path} : {path, likelyPaths: names};
		if (name !== undefined) {
			this.#last = {naming: {...naming, path: path ?? name}, language: open.language};
		}

		if (introduction === 'example' && !comment?.isLabelled) {
			return false;
		}

		const length = texts.length + (block.kind === 'closed' ? 2 : 1);
		const request: Snippet = {kind: 'snippet', lines: texts};
		const isTaken = comment?.isLabelled || (name !== undefined && isMarked);
		if (name !== undefined && callsItComplete(context, name)) {
			request.isCalledComplete = true;
		}

		if (!comment?.isLabelled) {
			request.tentative = {isRequested, yieldsToOthers: !isTaken};
		}

		const isCut = block.kind !== 'closed';
		const pending: PendingEdit = {
			format: 'snippet',
			extent: extentOf(opening, lines.peek(length - 1)),
			naming,
			request: isCut && isTaken ? malformed('The fence is never closed. The reply may have been cut short.') : request,
			doubt: isCut
				? {id: 'fence-unclosed'}
				: block.isEndUnsure
					? {id: 'fence-end-unclear'}
					: introduction === 'both' && !isMarked
						? {id: 'snippet-may-illustrate'}
						: undefined,
			explanation: context.explanation.text ?? '',
		};
		if (!isTaken) {
			this.#waiting.push(pending);
			return false;
		}

		lines.skip(length);
		context.emit(pending);
		preamble.clear();
		preamble.fence = undefined;
		return true;
	}

	/** The words that lead up to the fence which is about to open. */
	#introduction(): string {
		const above = this.#context.preamble.aboveFence().trim();
		const {text = ''} = this.#context.explanation;
		return above === '' || !text.endsWith(above) ? above : text;
	}

	end(): void {
		const context = this.#context;
		if ([...context.formatsSeen].every(format => format === 'snippet' || format === 'whole-file')) {
			for (const pending of this.#waiting) {
				context.emit(pending);
			}
		}
	}
}
