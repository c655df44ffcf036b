// commit = "commit " id header* blank-line indented-line*       as `git show` and `git log -p` print it
//        | mbox-line? header+ blank-line message diff*          a mail, as `git am` reads it
//        | "# HG changeset patch" ("# " field)* message
//
// What stands in a commit's message is no edit, however much it looks like one. The diffs are left to their reader.
import type {FormatReader} from '../format.js';
import {type Extent, extentOf, type ParseContext, type Reader, unsupported} from '../reply/context.js';
import {closes, fenceOf, isDiffFence} from '../reply/fences.js';
import {type Line, type LineQueue, nextFilled, skipWhile} from '../reply/line-queue.js';
import {messageOf, subjectOf} from './message.js';
import {addHeaderLine, boundaryOf, type DecodedLine, decodeBody, type Headers, isEncoded, MimeError} from './mime.js';

/** The block of headers that starts a mail. */
type Head = {
	headers: Headers;
	/** With the mbox line before it and the blank line after it. */
	length: number;
	/** Its mbox line has the date that `git format-patch` always writes. */
	isFromGit: boolean;
	/** It has an mbox line, or headers that only a mailer writes, and so cannot be a part of another mail's text. */
	isDelivered: boolean;
};

const mboxLine = /^From \S+ +[A-Z][a-z]{2} [A-Z][a-z]{2} +\d\d? \d\d:\d\d/;
const firstHeader =
	/^(?:From|Date|Subject|To|Cc|Return-Path|Received|Delivered-To|Message-Id|MIME-Version|Content-[\w-]+|DKIM-Signature|In-Reply-To|References|Reply-To|Sender|Authentication-Results|X-[\w-]+): /i;
const logLine = /^commit (?:[-<>=+] )?[\da-f]{7,64}(?:\s|$)/;
const mostHeaderLines = 1000;

export class CommitReader implements FormatReader {
	readonly #context: ParseContext;
	/** The last row that is known to start no mail. */
	#readUntil = 0;
	#lastDate = Number.NaN;

	constructor(context: ParseContext) {
		this.#context = context;
	}

	readLine(line: Line): false | Reader<boolean> {
		const {text} = line;
		if (text.startsWith('commit ')) {
			return logLine.test(text) && this.#readLog();
		}
		if (text === '# HG changeset patch') {
			return this.#readExport();
		}
		return line.row > this.#readUntil && mayStartMail(text) && this.#readMail(line);
	}

	#begin(message: string): void {
		const context = this.#context;
		context.commits++;
		context.explanation.set(message);
		context.preamble.clear();
		context.lastDiff = undefined;
	}

	*#readLog(): Reader<boolean> {
		const {lines} = this.#context;
		const next = (yield* nextFilled(lines, 1)).line?.text ?? '';
		if (!/^(?:(?:Author|Merge|Reflog|gpg):|log size \d|tree [\da-f]{40})/.test(next)) {
			return false;
		}
		let date = Number.NaN;
		yield* skipWhile(lines, text => {
			date = /^(?:Commit)?Date: /.test(text) ? Date.parse(text.slice(text.indexOf(' '))) : date;
			return text !== '' && !text.startsWith('diff -');
		});
		this.#context.isLogBackwards = date < this.#lastDate;
		this.#lastDate = date;
		const message: string[] = [];
		for (;;) {
			while (lines.lacks()) {
				yield;
			}
			const text = lines.peek()?.text;
			if (text === undefined || !/^(?:$| {4}|Notes(?: \(.*\))?:$)/.test(text)) {
				break;
			}
			message.push(text.replace(/^ {4}/, ''));
			lines.skip();
		}
		this.#begin(message.join('\n'));
		return true;
	}

	*#readExport(): Reader<true> {
		const {lines} = this.#context;
		yield* skipWhile(lines, text => text.startsWith('# '));
		const message: string[] = [];
		for (;;) {
			while (lines.lacks()) {
				yield;
			}
			const text = lines.peek()?.text;
			if (text === undefined || /^(?:diff -(?:r|-git) |# HG changeset patch|--- \S)/.test(text)) {
				break;
			}
			message.push(text);
			lines.skip();
		}
		this.#begin(message.join('\n'));
		return true;
	}

	*#readMail(first: Line): Reader<boolean> {
		const context = this.#context;
		const {lines} = context;
		const {head, length} = yield* headAt(lines, 0);
		// In a fence of other code, a mail is that code's own business.
		const {fence} = context.preamble;
		if (!head || (fence && !head.isDelivered && !isDiffFence(fence))) {
			this.#readUntil = first.row + length - 1;
			return false;
		}
		const body = yield* this.#peekBody(head);
		const last = body.at(-1) ?? first;
		this.#readUntil = last.row;
		if (!isEncoded(head.headers)) {
			lines.skip(
				head.length +
					this.#readMessage(
						head,
						body.map(line => line.text),
						at => body[at].row,
					),
			);
			return true;
		}

		lines.skip(head.length + body.length);
		try {
			this.#readDecoded(
				head,
				decodeBody(head.headers, body, {
					isCrlf: first.ending === '\r\n',
					onUnread: ({row}) => context.warn('An attachment that is not text is not read.', row),
				}),
			);
		} catch (error) {
			if (!(error instanceof MimeError)) {
				throw error;
			}
			this.#begin(subjectOf(head.headers));
			const request = unsupported(`This mail cannot be read: ${error.message}.`);
			context.emit({format: 'unified-diff', extent: extentOf(first, last), naming: {path: undefined}, request});
		}
		return true;
	}

	/** Up to its last boundary, the next mail, or the end of the fence that this one stands in. */
	*#peekBody(head: Head): Reader<Line[]> {
		const {lines, preamble} = this.#context;
		const boundary = boundaryOf(head.headers);
		let headersUntil = 0;
		const body: Line[] = [];
		for (let ahead = head.length; ; ahead++) {
			while (lines.lacks(ahead)) {
				yield;
			}
			const line = lines.peek(ahead);
			if (!line) {
				return body;
			}
			const fence = preamble.fence && line.text[0] !== ' ' ? fenceOf(line.text) : undefined;
			if (fence && preamble.fence && closes(fence, preamble.fence)) {
				return body;
			}
			if (boundary !== undefined && line.text.trimEnd() === `--${boundary}--`) {
				return [...body, line];
			}
			if (boundary === undefined && ahead >= headersUntil && mayStartMail(line.text)) {
				const next = yield* headAt(lines, ahead);
				if (next.head?.isDelivered) {
					return body;
				}
				headersUntil = ahead + next.length;
			}
			body.push(line);
		}
	}

	/** Returns how many of the body's lines are message, and not to be read for edits. */
	#readMessage({headers, isFromGit}: Head, texts: string[], rowAt: (at: number) => number): number {
		const {words, length, quotedEdit, lacksPatch} = messageOf(headers, texts, isFromGit);
		this.#begin(words);
		if (quotedEdit !== undefined) {
			this.#context.warn(
				'The message of a commit has an edit in it, which is taken for a quotation and not applied.',
				rowAt(quotedEdit),
			);
		} else if (lacksPatch) {
			this.#context.warn('The mail of a commit has only a message, and no patch.', rowAt(0));
		}
		return length;
	}

	#readDecoded(head: Head, body: DecodedLine[]): void {
		const context = this.#context;
		const texts = body.map(({text}) => text.replace(/\r?\n$/, ''));
		const rest = body.slice(this.#readMessage(head, texts, at => body[at].first.row));
		let offset = 0;
		const ends = rest.map(({text}) => {
			offset += text.length;
			return offset;
		});
		const extentAt = (row: number, end = 0): Extent => {
			const first = Math.min(row, rest.length) - 1;
			let last = first;
			while (last < rest.length - 1 && ends[last] < end) {
				last++;
			}
			return extentOf(rest[first].first, rest[last].last);
		};
		context.adopt(context.readNested(rest.map(({text}) => text).join(''), {isWrapped: false}), extentAt);
	}
}

function mayStartMail(text: string): boolean {
	return text[0] >= 'A' && text[0] <= 'z' && (mboxLine.test(text) || firstHeader.test(text));
}

/** The head of the mail that starts so far ahead, if one does, and how many lines were looked at. It takes no line. */
function* headAt(lines: LineQueue, start: number): Reader<{head?: Head; length: number}> {
	const opening = (lines.peek(start) as Line).text;
	const isInMbox = mboxLine.test(opening);
	const headers: Headers = new Map();
	let length = isInMbox ? 1 : 0;
	let text: string | undefined;
	for (let name: string | undefined; length < mostHeaderLines; length++) {
		while (lines.lacks(start + length)) {
			yield;
		}
		text = lines.peek(start + length)?.text;
		name = text === undefined ? undefined : addHeaderLine(headers, text, name);
		if (name === undefined) {
			break;
		}
	}
	const hasAuthor = headers.has('from') && headers.has('subject');
	if (!hasAuthor && !isEncoded(headers) && !(isInMbox && headers.size > 0)) {
		return {length};
	}
	const isMailed = ['message-id', 'mime-version', 'received'].some(name => headers.has(name)) || isEncoded(headers);
	const isFromGit = isInMbox && /^From [\da-f]{40,} Mon Sep 17 00:00:00 2001/.test(opening);
	const isDelivered = isInMbox || (hasAuthor && isMailed);
	return {head: {headers, length: length + (text?.trim() === '' ? 1 : 0), isFromGit, isDelivered}, length};
}
