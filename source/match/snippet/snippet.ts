// Reads a snippet's own notation: the markers that stand for the file's lines, and the signs of a diff.
import {range} from '../../text/arrays.js';
import {depthOf} from '../../text/code/blocks.js';
import {looksLikePlaceholder} from '../../text/code/placeholder.js';
import {isComment} from '../../text/code/statements.js';
import {lineHash} from '../../text/hash.js';
import {indentOf} from '../../text/indentation.js';
import {isBlank} from '../../text/lines.js';
import {none, Outline, type Target} from './outline.js';

export type SnippetLine = {text: string; role: 'code' | 'marker' | 'added' | 'removed'};

/** The lines between two markers, as a half-open range of the outline. */
export type Segment = {start: number; end: number};

/** `name() { ... }`, with a comment or only dots in the braces. */
const collapsedBlockPattern = /^(.*[{[(])\s*(\/\*.*\*\/|\.{3}|…)\s*([}\])][)\]]?[;,]?)\s*$/;
const collapsedElementPattern = /^(\s*<\w.*?>)\s*(\.{3}|…|\{\/\*.*\*\/\}|<!--.*-->)\s*(<\/[\w.-]+>)\s*$/;
const trailingMarkerPattern = /^(.*\S)\s+((?:\/\/|#|\/\*) ?(?:\.{3}|…).*)$/;

/** A snippet without its markers, and where they stood. */
export class Snippet extends Outline {
	readonly segments: Segment[] = [];
	readonly hashes: number[] = [];
	readonly isSigned: boolean;
	readonly #source: readonly SnippetLine[];
	/** By the index of the line that follows. */
	readonly #markers = new Map<number, string>();
	readonly #segmentOf: Segment[] = [];

	constructor(lines: readonly SnippetLine[]) {
		super(lines.map(({text, role}) => (role === 'marker' ? '' : text)));
		this.#source = lines;
		this.isSigned = lines.some(({role}) => role === 'added' || role === 'removed');
		for (const {text, role} of lines) {
			const index = this.hashes.length;
			if (role === 'marker') {
				this.#markers.set(index, text);
			} else if (!isBlank(text)) {
				if (index === 0 || this.#markers.has(index)) {
					this.segments.push({start: index, end: index});
				}

				this.segments[this.segments.length - 1].end++;
				this.#segmentOf.push(this.segments[this.segments.length - 1]);
				this.hashes.push(lineHash(text));
			}
		}
	}

	get hasMarkers(): boolean {
		return this.#markers.size > 0;
	}

	role(index: number): SnippetLine['role'] {
		return this.#source[this.row(index)]?.role ?? 'code';
	}

	markerBefore(index: number): string | undefined {
		return this.#markers.get(index);
	}

	/** Whether a blank line and a marker no deeper than this line follow its block, which then plainly ends there. */
	isClosedOff(opener: number): boolean {
		const row = this.row(this.last(opener));
		const next = this.#source.findIndex(({text}, index) => index > row && !isBlank(text));
		return next > row + 1 && depthOf(this.#source[next].text) <= this.depth(opener);
	}

	/** Whether the line's block plainly goes on across markers: they are all inside it, and it has its end if it needs one. */
	spansMarkers(opener: number): boolean {
		const last = this.last(opener);
		const isInside = ([index, marker]: [number, string]): boolean =>
			index <= opener || index > last || marker === '' || depthOf(marker) > this.depth(opener);
		const isWhole = this.isCloser(last) ? this.head(last) === opener : this.text(opener).trimEnd().endsWith(':');
		return isWhole && !this.joins(opener, last) && [...this.#markers].every(isInside);
	}

	segmentOf(index: number): Segment | undefined {
		return this.#segmentOf[index];
	}

	/** Whether no marker, written or implied at an end, stands between the two lines. */
	joins(a: number, b: number): boolean {
		return this.#segmentOf[a] !== undefined && this.#segmentOf[a] === this.#segmentOf[b];
	}

	/** Whether two whole statements of the top level part before this line. Models take such pieces from anywhere. */
	isSeam(index: number): boolean {
		return (
			this.parent(index) < 0 && this.head(index) === index && !this.isCloser(index) && this.blanksBefore(index) > 0
		);
	}

	/** These parts in this order, with a marker between each two. */
	rearranged(parts: readonly Segment[]): Snippet {
		return new Snippet(
			parts.flatMap(({start, end}): SnippetLine[] => [
				...this.#source.slice(this.row(start), this.row(end - 1) + 1),
				{text: this.markerBefore(end) ?? '', role: 'marker'},
			]),
		);
	}
}

/** Finds a line of the file that is equal to this one apart from white space. */
type Lookup = (line: string) => string | undefined;

/** A `-` may begin an item of a list, and a `+` a continued sum, so the file has to tell them from signs. */
function hasSigns(lines: readonly string[], inFile: Lookup, file: readonly string[]): boolean {
	const unknown = lines.filter(line => /^[-+]/.test(line) && inFile(line) === undefined);
	return (
		unknown.some(line => line[0] === '-' && /\w/.test(line) && inFile(line.slice(1)) !== undefined) ||
		(unknown.some(line => /^\+(?!\+)/.test(line)) && !file.some(line => line[0] === '+'))
	);
}

/**
 * A sign may stand before the indentation, in its first column, or with a space after it, and context may have a space
 * for a sign. Each leaves the line one column off, which shows where the file is indented by even numbers.
 */
function withoutSigns(lines: readonly string[], inFile: Lookup, isUnitOdd: boolean): SnippetLine[] {
	const all = lines
		.filter(line => !/^-\s*$/.test(line))
		.map((line): SnippetLine => {
			const role = line[0] === '+' ? 'added' : line[0] === '-' && inFile(line) === undefined ? 'removed' : 'code';
			return {text: role === 'code' ? line : line.slice(1), role};
		});
	const known = all.find(({text, role}) => role === 'removed' && /\w/.test(text) && inFile(text) !== undefined);
	const excess = known && indentOf(known.text).length - indentOf(inFile(known.text) as string).length;
	const hasSpace =
		excess === 1 || (excess !== -1 && all.some(({text, role}) => role === 'added' && /^ [^ *]/.test(text)));
	// The stars of a block comment are one further in.
	const isOff = (text: string): boolean => /^(?: {2})*(?: [^ *]|\*[ /]| \t)/.test(text) && text[0] !== '*';
	// Under an added line that is in place, an odd one is aligned with something.
	let isAligned = false;
	return all.map(({text, role}) => {
		isAligned = role === 'added' && (isAligned || (excess === 0 && !isBlank(text) && !isOff(text)));
		const isKept = isAligned || !isOff(text) || isUnitOdd || indentOf(inFile(text) ?? '') === indentOf(text);
		return {text: isKept ? text : role === 'code' || hasSpace || text[1] === '\t' ? text.slice(1) : ` ${text}`, role};
	});
}

/** Whether the file has this line. A placeholder has to stand beside the same line there, or it is a marker all the same. */
function isContent(lines: readonly SnippetLine[], row: number, file: Target): boolean {
	const found = file.equalTo(lines[row].text);
	const isBeside = (step: 1 | -1): boolean => {
		let other = row + step;
		while (lines[other] && isBlank(lines[other].text)) {
			other += step;
		}

		return lines[other] !== undefined && found.some(line => file.reads(line + step, lines[other].text));
	};

	return found.length > 0 && (!looksLikePlaceholder(lines[row].text) || isBeside(-1) || isBeside(1));
}

/** A marker that shares its line with code gets one of its own. */
function withMarkers(lines: readonly SnippetLine[], row: number, file: Target): SnippetLine[] {
	const line = lines[row];
	const {text, role} = line;
	if (role === 'removed' || !/[^\w\s]|rem /i.test(text) || isContent(lines, row, file)) {
		return [line];
	}

	// Dots may well be an element's text, unless the file has that element over several lines.
	const element = collapsedElementPattern.exec(text);
	const parts = isComment(text)
		? undefined
		: element && file.equalTo(element[1]).length > 0
			? element
			: (collapsedBlockPattern.exec(text) ?? trailingMarkerPattern.exec(text));
	if (parts && looksLikePlaceholder(parts[2]) && (parts[3] === undefined || /[{[>]$/.test(parts[1]))) {
		const closing: SnippetLine[] = parts[3] === undefined ? [] : [{text: indentOf(text) + parts[3], role}];
		return [{text: parts[1], role}, {text: `${indentOf(text)}\t${parts[2]}`, role: 'marker'}, ...closing];
	}

	return [looksLikePlaceholder(text) ? {text, role: 'marker'} : line];
}

/** Text that was copied from its first word has lost the indentation of that line, while the rest stands as in the file. */
function withFirstIndents(lines: readonly SnippetLine[], inFile: Lookup): SnippetLine[] {
	const restored = [...lines];
	const indentInFile = ({text}: SnippetLine): string | undefined => inFile(text)?.match(/^\s*/)?.[0];
	const markers = [-1, ...[...lines.keys()].filter(row => lines[row].role === 'marker')];
	for (const [index, marker] of markers.entries()) {
		const rows = range(marker + 1, markers[index + 1] ?? lines.length).filter(row => !isBlank(lines[row].text));
		const count = rows.findIndex(row => indentOf(lines[row].text) !== '');
		const rest = rows.slice(count).map(row => lines[row]);
		const known = rest.filter(line => /\w{3}/.test(line.text) && indentInFile(line) !== undefined);
		const inPlace = known.filter(line => indentOf(line.text) === indentInFile(line));
		if (count > 0 && inPlace.length * 2 > known.length && rest.every(({text}) => indentOf(text) !== '')) {
			for (const row of rows.slice(0, count)) {
				restored[row] = {...lines[row], text: (indentInFile(lines[row]) ?? '') + lines[row].text};
			}
		}
	}

	return restored;
}

export function readSnippet(lines: readonly string[], file: Target): Snippet {
	const inFile: Lookup = line => file.lines[file.row(file.equalTo(line)[0] ?? none)];
	const plain = hasSigns(lines, inFile, file.lines)
		? withoutSigns(lines, inFile, /^ (?: {2})*$/.test(file.unit ?? ''))
		: lines.map((text): SnippetLine => ({text, role: 'code'}));
	return new Snippet(
		withFirstIndents(
			plain.flatMap((_, row) => withMarkers(plain, row, file)),
			inFile,
		),
	);
}
