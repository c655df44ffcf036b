// file = path-line opening-fence line* closing-fence
//
// The path may stand in the fence's own line instead. find-end.ts finds the closing fence.

import type {Doubt} from '../../doubts.js';
import type {Edit, Request} from '../../edit.js';
import {isBlank, joinLines} from '../../text/lines.js';
import type {FormatReader} from '../format.js';
import {mentionsEditField} from '../json/fields.js';
import {isMostlyActions} from '../line-script/read.js';
import {extentOf, malformed, type ParseContext, type PendingEdit, type Reader} from '../reply/context.js';
import {type Fence, fenceOf, isDiffFence, isMarkdown, isShellFence} from '../reply/fences.js';
import {hasFileShape, isCommand, mayNameNoFile, namingOfLine, pathInInfo, pathLineOf} from '../reply/file-names.js';
import {isPadded, type Line, leadOf, withoutMargin} from '../reply/line-queue.js';
import {isMarkedEdit} from '../reply/markers.js';
import type {Naming} from '../reply/preamble.js';
import {asSnippet} from '../snippet/named.js';
import {opensWithSearch, peekFencedBlock} from './find-end.js';
import {callsItComplete, newFileIn} from './lead-in.js';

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
	readFence(opening: Line, open: Fence): false | Reader<boolean> {
		const {isWrapped, lines} = this.#context;
		const isPassed = isWrapped || opening.row <= this.#readUntil || (!this.#isTrusted && opensWithSearch(lines));
		return !isPassed && this.#read(opening, open);
	}

	*#read(opening: Line, open: Fence): Reader<boolean> {
		const context = this.#context;
		const {lines, preamble} = context;
		const isTrusted = this.#isTrusted;
		const {naming, doubt: pathDoubt, isNew} = this.#namingOf(open, opening.row);
		const {path} = naming;
		if (path === undefined && !isTrusted) {
			return false;
		}
		if (isDiffFence(open) && !isTrusted) {
			return false;
		}

		const block = yield* peekFencedBlock(lines, {open, path, isLiteral: isTrusted});
		const written = block.lines.map(line => line.text);
		const closing = block.kind === 'closed' ? (lines.peek(written.length + 1)?.text ?? '') : '';
		const texts = withoutMargin(
			isPadded([opening.text, closing], written) ? written.map(text => text.trimEnd()) : written,
			open.indent,
		);
		const firstText = texts.find(text => !isBlank(text)) ?? '';
		const isOtherFormat = isTrusted
			? path === undefined && isMarkedEdit(firstText)
			: block.kind === 'wrapper' || isMostlyActions(texts) || this.#holdsJsonEdits(texts, firstText, path);
		// Forgives a path and an opening fence that are written twice.
		const isDoubled =
			path !== undefined &&
			firstText === '' &&
			block.kind === 'unclosed' &&
			pathLineOf(lines.peek(texts.length + 1)?.text ?? '')?.names[0] === path;
		if (isOtherFormat || isDoubled || isShellCommand(open, path, firstText) || isListing(path, texts)) {
			this.#readUntil = opening.row + texts.length;
			return false;
		}
		if (!context.accepts('whole-file') && block.kind !== 'closed') {
			this.#readUntil = opening.row + texts.length;
			return false;
		}

		const request: Request = isNew
			? {kind: 'create', text: joinLines(texts)}
			: {kind: 'whole-file', lines: texts, ...(callsItComplete(context, path) && {isCalledComplete: true})};
		const length = texts.length + (block.kind === 'closed' ? 2 : 1);
		const pending: PendingEdit = {
			format: 'whole-file',
			extent: extentOf(opening, lines.peek(length - 1)),
			naming,
			explanation: context.explanation.text ?? '',
			request:
				block.kind === 'closed' ? request : malformed('The fence is never closed. The reply may have been cut short.'),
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
			const edit = asSnippet(context, pending);
			if (context.accepts(edit.format)) {
				context.emit(edit);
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

	#namingOf(open: Fence, row: number): {naming: Naming; doubt?: Doubt; isNew?: boolean} {
		const inInfo = pathInInfo(open.info);
		if (inInfo !== undefined) {
			return {naming: {path: inInfo}};
		}
		const above = this.#context.preamble.aboveFence();
		const line = pathLineOf(above);
		if (line?.kind === 'sure') {
			return {
				naming: namingOfLine(line),
				doubt: mayNameNoFile(line) ? {id: 'not-a-file-name', detail: line.names[0]} : undefined,
			};
		}

		const fresh = newFileIn(above);
		if (fresh?.mood === 'suggestion') {
			this.#context.warn(`The reply only suggests a new file ${fresh.path}, so it is not created.`, row, fresh.path);
		} else if (fresh) {
			return {
				naming: {path: fresh.path},
				doubt: fresh.mood === 'order' ? undefined : {id: 'file-in-sentence'},
				isNew: true,
			};
		}
		if (!line) {
			return {naming: {path: undefined}};
		}

		const [path] = line.names;
		const mayBeSpaced = line.kind === 'phrase' && line.isPlain && line.names.length > 1 && !isCommand(path);
		if (
			(mayBeSpaced && /^\S*\//.test(path)) ||
			(this.#isTrusted && line.isPlain && line.kind === 'word' && /^[^A-Z]/.test(path))
		) {
			return {naming: {path}};
		}
		if (mayBeSpaced && /^(?:\S+|(?:[\p{Lu}\d]\S* )+[\p{Lu}\d]\S*) \S+$/u.test(path)) {
			return {naming: {path, likelyPaths: line.names, cutFrom: path}, doubt: {id: 'not-a-file-name', detail: path}};
		}
		return {naming: {path: undefined, likelyPaths: line.names}};
	}

	#holdsJsonEdits(texts: string[], firstText: string, path = ''): boolean {
		const lead = leadOf(firstText);
		const mayBeJson = lead === '{' || lead === '[' || /^\s*edits:/.test(firstText);
		if (!mayBeJson || !texts.some(text => mentionsEditField(text))) {
			return false;
		}
		const {edits} = this.#context.readNested(texts.join('\n'), {isWrapped: true});
		// Data has paths and contents too, so under a JSON file's name only old and new text make it an edit.
		const isData = (edit: Edit): boolean =>
			['whole-file', 'delete', 'move'].includes(edit.kind) ||
			(edit.kind === 'invalid' && edit.reason === 'unsupported');
		return edits.some(edit => edit.path === path || !/\.json\w?$/.test(path) || !isData(edit));
	}
}

/** Commands for the reader to run, under a line that mentions the file that they are about. */
export function isShellCommand(open: Fence, path: string | undefined, firstText: string): boolean {
	if (!isShellFence(open) || firstText.startsWith('#!')) {
		return false;
	}
	if (path === undefined || /^(?:console|terminal|output)$|session$/.test(open.language)) {
		return true;
	}
	if (firstText.startsWith('$ ')) {
		return true;
	}
	return isCommand(firstText) && (!shellFile.test(path) || firstText.includes(path));
}

/** A folder's name above its tree. */
export function isListing(path: string | undefined, texts: string[]): boolean {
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
	if (isSigned || hasSigns(texts, path) || texts.some(text => /^@@ (?:-\d|\.\.\. @@)/.test(text))) {
		return {id: 'file-has-diff'};
	}
	return undefined;
}

/** A diff's signs among plain lines. What starts with one in its own language is not: a list, a table, a method. */
function hasSigns(texts: string[], path: string): boolean {
	if (/\.(?:diff|patch|rej|snap)$/.test(path)) {
		return false;
	}
	if (isMarkdown(path) || /\.(?:txt|rst|adoc|csv|tsv)$|(?:^|\/)[^./]+$/.test(path)) {
		const isPair = (text: string, at: number): boolean =>
			/^\+(?![-+=\d])./.test(text) && /^-(?!--)./.test(texts[at - 1] ?? '');
		return texts.some(isPair) && !texts.some(text => fenceOf(text));
	}
	const removed = /\.(?:ya?ml|sql|lua|hs|mm?|h)$/.test(path) ? undefined : /^-(?:\t| {2,})\S/;
	return texts.some(text => /^\+(?![-+=\d]| ?\(\w)\s*\S/.test(text) || removed?.test(text));
}
