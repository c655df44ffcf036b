// diff    = (commit | notice | section)+      (../mail/, notices.ts)
// section = header? hunk*                     (file-header.ts, section.ts)
// hunk    = "@@" ... row+                     (hunk.ts; hunk-end.ts finds its end)

import type {Edit, Request} from '../../edit.js';
import {indentOf} from '../../text/indentation.js';
import type {FormatReader} from '../format.js';
import {extentOf, malformed, type ParseContext, type Reader, unsupported} from '../reply/context.js';
import {type Fence, isDiffFence} from '../reply/fences.js';
import type {Line, LineQueue} from '../reply/line-queue.js';
import {nextFilled, skipWhile} from '../reply/line-queue.js';
import {isFileHeader, isGitHeader, isHunkHeader} from '../reply/markers.js';
import {depotHeaderOf, type FileHeader, readFileHeader} from './header/file-header.js';
import {binaryRefusal, isBinaryNotice, mayBeNotice, Notices} from './header/notices.js';
import {Trees} from './header/trees.js';
import {HeaderlessDiffs} from './headerless.js';
import {LogOrder} from './log-order.js';
import {type DiffSection, type Piece, readHunks, wholeFileOf} from './section.js';
import {isBoundary} from './stray-lines.js';

const format = 'unified-diff';
const halfRefusal = unsupported(
	'This is half of a change between a symbolic link or a submodule and something else, which is not supported.',
);

export class DiffReader implements FormatReader {
	readonly #context: ParseContext;
	readonly #headerless: HeaderlessDiffs;
	readonly #notices: Notices;
	readonly #trees: Trees;
	readonly #order = new LogOrder();
	/** The symbolic links and submodules that the diff makes or removes, by their commit and path. */
	readonly #links = new Set<string>();

	constructor(context: ParseContext) {
		this.#context = context;
		this.#headerless = new HeaderlessDiffs(context);
		this.#notices = new Notices(context);
		this.#trees = new Trees(context);
	}

	readLine(line: Line, lead: string): false | Reader<boolean> {
		return ('d-+@*B='.includes(lead) || mayBeNotice(line.text)) && this.#read(line);
	}

	readFence(line: Line, fence: Fence): false | Reader<boolean> {
		return isDiffFence(fence) && !this.#context.acceptsOnly('whole-file') && this.#headerless.read(line, fence);
	}

	end(): void {
		this.#headerless.end();
	}

	/** Reads one file's part of a diff, if that starts at the next line. */
	*#read(line: Line): Reader<boolean> {
		const context = this.#context;
		const {lines} = context;
		lines.margin = indentOf(line.text);
		const first = lines.peek() as Line;
		const start = yield* startAt(lines, first);
		const depotHeader = first.text[0] === '=' ? depotHeaderOf(first, context.options.strip) : undefined;
		let isRead = true;
		if (start) {
			yield* this.#readSection(start === 'header' ? yield* readFileHeader(context, first) : undefined);
		} else if (depotHeader) {
			yield* this.#readDepotSection(depotHeader);
		} else {
			isRead = (yield* this.#notices.read(first)) || (yield* readStrayRows(context, line));
		}
		lines.margin = '';
		if (isRead) {
			context.preamble.clear();
		}
		return isRead;
	}

	*#readDepotSection(header: FileHeader): Reader {
		const {lines} = this.#context;
		lines.skip();
		const {line, ahead} = yield* nextFilled(lines);
		const hasNotice = line !== undefined && isBinaryNotice(line.text);
		if (hasNotice || /\(u?binary/.test(header.firstLine)) {
			lines.skip(hasNotice ? ahead + 1 : 0);
			yield* this.#readSection({...header, refusal: binaryRefusal});
		} else if (line && isHunkHeader(line.text)) {
			yield* this.#readSection(header);
		} else if (!line?.text.startsWith('--- ')) {
			const {path} = header.naming;
			this.#context.warn(`${path} is named in the diff, but no hunk follows.`, header.extent.row, path);
		}
	}

	*#readSection(header: FileHeader | undefined): Reader {
		const context = this.#context;
		const section = sectionOf(context, header);
		const {naming} = section;
		context.lastDiff = {naming, section: section.number};
		if (header && !header.isOneSided && !header.move) {
			this.#trees.learn(naming);
		}
		const countBefore = context.count;
		const isFromGit = header?.isGit;
		const orderDoubt = header && context.commits > 0 ? this.#order.doubtOf(header, context) : undefined;
		const emit = ({extent, request, doubt = orderDoubt}: Piece): Edit =>
			context.emit({format, extent, naming, request, doubt, isFromGit});
		const refusal = header && (header.refusal ?? (this.#replacesLink(header) ? halfRefusal : undefined));
		if (header && refusal) {
			if (header.isLink && header.operation) {
				this.#links.add(`${context.commits} ${naming.path}`);
			}
			yield* readHunks(context, section, () => {});
			yield* skipBinaryData(context.lines);
			emit({extent: header.extent, request: refusal});
		} else if (header?.operation) {
			const pieces: Piece[] = [];
			yield* readHunks(context, section, piece => pieces.push(piece));
			if (pieces.length === 0 && naming.path === this.#notices.lastFailed) {
				return;
			}
			if (pieces.length === 0 && header.operation === 'create' && (yield* remarkFollows(context, header))) {
				emit({
					extent: header.extent,
					request: unsupported('The diff has a remark in place of the new file’s content.'),
				});
				return;
			}
			const isHalf = header.operation === 'delete' && (yield* linkFollows(context.lines, header.firstLine));
			const edit = emit(isHalf ? {extent: header.extent, request: halfRefusal} : wholeFileOf(header, pieces));
			// In a fence it is a model's diff, which compares no folders, and which should not have to wait.
			if (header.isOneSided && !context.preamble.fence) {
				this.#trees.join(edit);
			}
		} else {
			if (header) {
				const move = emitMoveAndMode(context, header, section.number);
				if (move && !context.preamble.fence) {
					this.#trees.join(move);
				}
			}
			yield* readHunks(context, section, emit);
			// Subversion gives a header to a file of which only the properties change.
			const isBare = header && context.count === countBefore;
			if (isBare && !(yield* nextFilled(context.lines)).line?.text.startsWith('Property changes on: ')) {
				emit({extent: header.extent, request: malformed('The file header has no hunk under it.')});
			}
		}
	}

	/** Whether the file takes the place of a link, or gives way to one, itself or with its folder. */
	#replacesLink({naming, move}: FileHeader): boolean {
		if (this.#links.size === 0) {
			return false;
		}
		return [naming.path, move?.to].some(path => {
			const parts = path?.split('/') ?? [];
			return parts.some((_, at) => this.#links.has(`${this.#context.commits} ${parts.slice(0, at + 1).join('/')}`));
		});
	}
}

/** What the next line starts. It takes no line. */
function* startAt(lines: LineQueue, {text}: Line): Reader<'header' | 'hunk' | undefined> {
	if (isGitHeader(text)) {
		return 'header';
	}
	if (!/^(?:---|\+\+\+|@@)/.test(text)) {
		return undefined;
	}
	while (lines.lacks(1)) {
		yield;
	}
	const next = lines.peek(1)?.text;
	if (isHunkHeader(text)) {
		return /^(?:[-+ ]|@@)/.test(next ?? '') || /@@.*@@|^@@$/.test(text) ? 'hunk' : undefined;
	}
	// Forgives a header that has only one of its two lines.
	const isHalfHeader = /^(?:---|\+\+\+) \S*[./]\S+\s*$/.test(text.slice(0, 1000)) && isHunkHeader(next ?? '');
	while (next === '' && lines.lacks(2)) {
		yield;
	}
	return isHalfHeader || isFileHeader(text, next === '' ? lines.peek(2)?.text : next) ? 'header' : undefined;
}

/** Whether words stand right under a header that has no hunk, and that does not say that the file is empty. */
function* remarkFollows({lines, preamble}: ParseContext, {newBlob}: FileHeader): Reader<boolean> {
	const {line, ahead} = yield* nextFilled(lines);
	return newBlob === undefined && line !== undefined && ahead === 0 && !isBoundary(line.text, preamble.fence);
}

/** Git shows a file that becomes a link as its deletion, directly followed by the link's creation. */
function* linkFollows(lines: LineQueue, firstLine: string): Reader<boolean> {
	const {line, ahead} = yield* nextFilled(lines);
	if (!line || !isGitHeader(line.text) || line.text !== firstLine) {
		return false;
	}
	while (lines.lacks(ahead + 1)) {
		yield;
	}
	return /^new file mode 1[26]0000/.test(lines.peek(ahead + 1)?.text ?? '');
}

/** The blocks of `GIT binary patch`, in whose letters anything may seem to stand. */
function* skipBinaryData(lines: LineQueue): Reader {
	for (;;) {
		const {line, ahead} = yield* nextFilled(lines);
		if (!line || !/^(?:literal|delta) \d+$/.test(line.text)) {
			return;
		}
		lines.skip(ahead);
		yield* skipWhile(lines, text => /^[A-Za-z]\S{5,}$/.test(text));
	}
}

/** Reports added and removed lines that prose has cut off from the hunk before them. */
function* readStrayRows(context: ParseContext, first: Line): Reader<boolean> {
	const {lines, lastDiff, preamble} = context;
	const isAmongDiffs = preamble.fence ? isDiffFence(preamble.fence) : lastDiff !== undefined;
	if (!isAmongDiffs || !/^[-+](?:[^-+ \d]| {2})/.test(first.text)) {
		return false;
	}
	while (lines.lacks(1)) {
		yield;
	}
	if (!/^[-+](?:[^-+ \d]| {2})/.test(lines.peek(1)?.text ?? '') && !first.text.startsWith('+')) {
		return false;
	}
	const last = yield* skipWhile(lines, text => /^(?!--- )[-+ ]/.test(text));
	const request = malformed('These lines of a diff are in no hunk. Put an "@@" line before them.');
	context.emit({format, extent: extentOf(first, last), naming: lastDiff?.naming ?? {path: undefined}, request});
	return true;
}

function sectionOf(context: ParseContext, header: FileHeader | undefined): DiffSection {
	if (header) {
		return {number: ++context.sections, naming: header.naming, header};
	}
	const previous = context.lastDiff;
	const naming = context.preamble.naming(previous?.naming);
	// A stray word between two hunks does not start another file.
	const isKnown = (path: string): boolean | undefined =>
		!/[./]/.test(path) || previous?.naming.likelyPaths?.includes(path);
	const goesOn = previous && naming.path === previous.naming.path && (naming.likelyPaths ?? []).every(isKnown);
	return goesOn
		? {number: previous.section, naming: previous.naming, header}
		: {number: ++context.sections, naming, header};
}

/** Returns the move, if there is one. */
function emitMoveAndMode(context: ParseContext, header: FileHeader, section: number): Edit | undefined {
	const {extent, move, naming, isExecutable, isGit: isFromGit} = header;
	let moved: Edit | undefined;
	if (move) {
		const request: Request = {kind: 'move', to: move.to, section, ...(move.isCopy && {copy: true})};
		moved = context.emit({format, extent, naming: {path: move.from}, request, isFromGit});
	}
	if (isExecutable !== undefined && isExecutable !== header.wasExecutable) {
		context.emit({format, extent, naming, request: {kind: 'mode', executable: isExecutable}, isFromGit});
	}
	return moved;
}
