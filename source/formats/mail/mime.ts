// mail   = header+ blank-line body
// header = name ":" value, continued on indented lines
// body   = text | ("--" boundary header* blank-line body)+ "--" boundary "--"
//
// Undoes what a mailer does to a text: quoted-printable, base64, flowed lines and parts.
import {linesWithEndings} from '../regions.js';
import type {Line} from '../reply/line-queue.js';

/** By name, in lower case. */
export type Headers = Map<string, string>;

/** A line as it was before it was mailed, with its ending, and the lines of the mail that spell it. */
export type DecodedLine = {text: string; first: Line; last: Line};

/** The mail says that it is encoded, and cannot be decoded. The message is a clause that says why. */
export class MimeError extends Error {}

const deepestPart = 8;
const headerLine = /^([A-Za-z][\w-]*):[ \t]*(.*)$/s;

/** Adds one line of a block of headers, and returns the name that it belongs to. Undefined if it is no such line. */
export function addHeaderLine(headers: Headers, text: string, previous: string | undefined): string | undefined {
	if (previous !== undefined && /^[ \t]+\S/.test(text)) {
		headers.set(previous, `${headers.get(previous)} ${text.trim()}`);
		return previous;
	}
	const match = headerLine.exec(text);
	const name = match?.[1].toLowerCase();
	if (match && name) {
		headers.set(name, match[2].trim());
	}
	return name;
}

function typeOf(headers: Headers): string {
	return (headers.get('content-type') ?? 'text/plain').split(';', 1)[0].trim().toLowerCase();
}

function parameterOf(headers: Headers, name: string): string | undefined {
	const match = new RegExp(`;\\s*${name}\\s*=\\s*(?:"([^"]*)"|([^\\s;]+))`, 'i').exec(
		headers.get('content-type') ?? '',
	);
	return match?.[1] ?? match?.[2];
}

function encodingOf(headers: Headers): string | undefined {
	const encoding = headers.get('content-transfer-encoding')?.toLowerCase();
	return encoding === undefined || /^(?:[78]-?bit|binary|)$/.test(encoding) ? undefined : encoding;
}

function isFlowed(headers: Headers): boolean {
	return parameterOf(headers, 'format')?.toLowerCase() === 'flowed';
}

export function boundaryOf(headers: Headers): string | undefined {
	return typeOf(headers).startsWith('multipart/') ? parameterOf(headers, 'boundary') : undefined;
}

/** Whether the body is anything but its own text. */
export function isEncoded(headers: Headers): boolean {
	return (
		encodingOf(headers) !== undefined ||
		boundaryOf(headers) !== undefined ||
		isFlowed(headers) ||
		typeOf(headers) === 'text/html'
	);
}

type Decoding = {
	/** The mail's own lines end in CRLF. */
	isCrlf: boolean;
	/** For a part that is no text and no picture, and so may be a packed patch. */
	onUnread(first: Line): void;
	depth?: number;
	/** The text is that of an earlier part again, so only attachments count. */
	isRepeat?: boolean;
};

/**
 * The text of a body, or of all its parts in order.
 *
 * @throws A `MimeError`.
 */
export function decodeBody(headers: Headers, body: Line[], decoding: Decoding): DecodedLine[] {
	const {isCrlf, depth = 0, isRepeat} = decoding;
	const type = typeOf(headers);
	const boundary = boundaryOf(headers);
	if (boundary !== undefined) {
		if (depth >= deepestPart) {
			throw new MimeError('its parts are nested too deeply');
		}
		return partsOf(body, boundary).flatMap((part, at) =>
			decodeBody(part.headers, part.body, {
				...decoding,
				depth: depth + 1,
				isRepeat: isRepeat || (type === 'multipart/alternative' && at > 0),
			}),
		);
	}
	const isAttached =
		/^attachment|filename/i.test(headers.get('content-disposition') ?? '') ||
		!/^text\/(?:plain|html|enriched)$/.test(type);
	if (/^(?:image|audio|video)\/|-signature$/.test(type) || (isRepeat && !isAttached)) {
		return [];
	}

	const encoding = encodingOf(headers);
	const charset = parameterOf(headers, 'charset');
	let lines: DecodedLine[];
	if (encoding === undefined) {
		lines = body.map(line => ({text: line.text + endingOf(line, isCrlf), first: line, last: line}));
	} else if (encoding === 'quoted-printable') {
		lines = decodeQuoted(body, charset, isCrlf);
	} else if (encoding === 'base64') {
		lines = decodeBase64(body, charset, type);
		if (lines.length === 0 && body.some(line => line.text !== '')) {
			decoding.onUnread(body[0]);
		}
	} else {
		throw new MimeError(`"${encoding.slice(0, 40)}" is not a transfer encoding that patchui knows`);
	}
	if (type === 'text/html') {
		if (lines.some(({text}) => text.includes('@@ -'))) {
			throw new MimeError('its patch is in HTML, which does not keep white space');
		}
		return [];
	}
	return isFlowed(headers) ? unflow(lines, parameterOf(headers, 'delsp')?.toLowerCase() === 'yes') : lines;
}

function endingOf(line: Line, isCrlf: boolean): string {
	return isCrlf || line.ending === '' ? '\n' : line.ending;
}

/** An added line that the mail does not end would pass for a whole one. */
function checkLastLine(text: string): void {
	if (text[text.lastIndexOf('\n') + 1] === '+') {
		throw new MimeError('it is cut short in the middle of a line');
	}
}

function partsOf(body: Line[], boundary: string): {headers: Headers; body: Line[]}[] {
	const parts: {headers: Headers; body: Line[]}[] = [];
	let isInHeaders = false;
	let name: string | undefined;
	for (const line of body) {
		const bare = line.text.startsWith('--') ? line.text.trimEnd() : '';
		const part = parts.at(-1);
		if (bare === `--${boundary}--`) {
			break;
		}
		if (bare === `--${boundary}`) {
			parts.push({headers: new Map(), body: []});
			isInHeaders = true;
			name = undefined;
		} else if (part) {
			name = isInHeaders ? addHeaderLine(part.headers, line.text, name) : undefined;
			if (name === undefined && (!isInHeaders || line.text !== '')) {
				part.body.push(line);
			}
			isInHeaders = name !== undefined;
		}
	}
	if (parts.length === 0) {
		throw new MimeError('none of its parts begins with the boundary that its header names');
	}
	return parts;
}

function decodeQuoted(body: Line[], charset: string | undefined, isCrlf: boolean): DecodedLine[] {
	const lines: DecodedLine[] = [];
	let first: Line | undefined;
	let joined = '';
	for (const line of body) {
		first ??= line;
		const softBreak = line.text.trimEnd().endsWith('=') ? line.text.lastIndexOf('=') : undefined;
		joined += line.text.slice(0, softBreak);
		if (softBreak === undefined || line === body.at(-1)) {
			const text = joined.includes('=') ? unescapeBytes(joined, charset) : joined;
			if (softBreak !== undefined) {
				checkLastLine(text);
			}
			const isEnded = softBreak !== undefined && text.endsWith('\n');
			for (const piece of linesWithEndings(isEnded ? text : text + endingOf(line, isCrlf))) {
				lines.push({text: piece, first, last: line});
			}
			first = undefined;
			joined = '';
		}
	}
	return lines;
}

/** A character of several bytes may have plain letters among them, as in Shift JIS, so all ASCII is read as bytes. */
function unescapeBytes(text: string, charset: string | undefined): string {
	return text.replace(/[\0-\x7f]+/g, ascii =>
		textOfBytes(
			ascii.replace(/=([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16))),
			charset,
		),
	);
}

function decodeBase64(body: Line[], charset: string | undefined, type: string): DecodedLine[] {
	// A mailing list may put its footer, which is not encoded, after the data.
	const footer = body.findIndex(line => /^(?:--|__)/.test(line.text));
	const data = body.slice(0, footer < 0 ? undefined : footer).filter(line => line.text.trim() !== '');
	const bytes = bytesOfBase64(data.map(line => line.text).join(''));
	if (bytes === undefined) {
		throw new MimeError('its base64 is damaged or cut short');
	}
	if (!type.startsWith('text/') && bytes.includes('\0')) {
		return [];
	}
	checkLastLine(bytes);
	const width = data[0]?.text.trim().length ?? 1;
	const lineAt = (offset: number): Line => data[Math.min(Math.floor((offset * 4) / 3 / width), data.length - 1)];
	let offset = 0;
	return linesWithEndings(bytes).map(piece => {
		const first = lineAt(offset);
		offset += piece.length;
		const text = textOfBytes(piece, charset);
		return {text: text.endsWith('\n') ? text : `${text}\n`, first, last: lineAt(offset - 1)};
	});
}

/** One character for each byte. Some mailers pad each line by itself. */
function bytesOfBase64(text: string): string | undefined {
	const pieces = text.replace(/\s+/g, '').split(/(?<==)(?!=)/);
	try {
		return pieces.every(piece => piece.length % 4 === 0) ? pieces.map(piece => atob(piece)).join('') : undefined;
	} catch {
		return undefined;
	}
}

/** A patch holds the bytes of its files, whatever the mail calls them, so UTF-8 is tried first. */
function textOfBytes(bytes: string, charset: string | undefined): string {
	if (!/[\x80-\xff]/.test(bytes)) {
		return bytes;
	}
	const array = Uint8Array.from(bytes, byte => byte.charCodeAt(0));
	for (const label of charset === undefined || /ascii/i.test(charset) ? ['utf-8'] : ['utf-8', charset]) {
		try {
			return new TextDecoder(label, {fatal: true, ignoreBOM: true}).decode(array);
		} catch {
			// The label is unknown, or the bytes do not fit it.
		}
	}
	throw new MimeError(`it has bytes that are not ${charset?.slice(0, 40) ?? 'UTF-8'} text`);
}

/** RFC 3676: a line that ends in a space runs on, and one that began with a space was given another. */
function unflow(lines: DecodedLine[], dropsSpace: boolean): DecodedLine[] {
	const joined: DecodedLine[] = [];
	let runsOn = false;
	for (const line of lines) {
		const text = line.text.startsWith(' ') ? line.text.slice(1) : line.text;
		const previous = joined.at(-1);
		if (runsOn && previous) {
			previous.text = previous.text.replace(dropsSpace ? / \r?\n$/ : /\r?\n$/, '') + text;
			previous.last = line.last;
		} else {
			joined.push({...line, text});
		}
		runsOn = / \r?\n$/.test(text) && !/^-- \r?\n$/.test(text);
	}
	return joined;
}

/** A header's value with its `=?UTF-8?q?…?=` words spelled out. One that cannot be read stays as it is. */
export function decodeWords(value: string): string {
	return value.replace(
		/=\?([\w-]+)\?([bq])\?([^?\s]*)\?=(?:\s+(?==\?))?/gi,
		(word, charset: string, kind: string, data: string) => {
			try {
				return kind.toLowerCase() === 'q'
					? unescapeBytes(data.replaceAll('_', ' '), charset)
					: textOfBytes(atob(data), charset);
			} catch {
				return word;
			}
		},
	);
}
