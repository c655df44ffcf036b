import {closesBlock, depthOf} from '../../text/code/blocks.js';
import {literalFrom} from '../../text/code/literals.js';
import {assignedName, definedName, isComment, isDecorator} from '../../text/code/statements.js';
import {squeeze} from '../../text/fold.js';
import {lineHash} from '../../text/hash.js';
import {indentOf, indentUnit} from '../../text/indentation.js';
import {isBlank} from '../../text/lines.js';
import {snippets} from '../thresholds.js';

/** Lines that go on with the statement before them, at its own depth. */
const continuationPattern = /^\s*(?:\{\s*$|(?:else|elif|elsif|except|finally|catch|rescue|ensure)\b|\{%-? *el)/;
const containerPattern = /\b(?:class|interface|struct|enum|object|trait|impl|module|namespace)\b(?![(.])/;
const bodyPattern = /\).*[{:=]$|\w\($|[=-]> *\{?$|\b(?:def|fun|func|fn|function|if|else|for|while|try|do|case)\b/;

export const none = -1;

/**
 * The nesting of a text, read from its indentation. Blank lines are left out, so a line's index here is not its row.
 *
 * A statement is a line, the deeper lines under it, and the lines at its own depth that close or continue it, such as
 * `} else {` and `}`. Its first line is the head of those, and the parent of the deeper ones.
 */
export class Outline {
	/** With the blank ones. */
	readonly lines: readonly string[];
	readonly length: number;
	readonly #rows: Int32Array;
	readonly #depths: Int32Array;
	readonly #heads: Int32Array;
	readonly #parents: Int32Array;
	readonly #lasts: Int32Array;
	readonly #inString = new Set<number>();
	readonly #names = new Map<number, string | undefined>();

	constructor(lines: readonly string[]) {
		const [rows, depths] = [new Int32Array(lines.length), new Int32Array(lines.length)];
		let length = 0;
		let stringEnd = none;
		let stringDepth = 0;
		for (let row = 0; row < lines.length; row++) {
			if (isBlank(lines[row])) {
				continue;
			}

			rows[length] = row;
			depths[length] = row <= stringEnd ? stringDepth : depthOf(lines[row]);
			if (row <= stringEnd) {
				this.#inString.add(length);
			} else {
				stringEnd = literalFrom(lines, row)?.last ?? none;
				stringDepth = depths[length] + 1;
			}

			length++;
		}

		this.lines = lines;
		this.length = length;
		this.#rows = rows.subarray(0, length);
		this.#depths = depths.subarray(0, length);
		this.#heads = new Int32Array(length);
		this.#parents = new Int32Array(length);
		this.#lasts = new Int32Array(length).fill(length - 1);
		this.#nest();
	}

	#nest(): void {
		const depths = this.#depths;
		let open = none;
		for (let index = 0; index < this.length; index++) {
			let before = none;
			for (; open !== none && depths[open] >= depths[index]; open = this.#parents[open]) {
				before = open;
				this.#lasts[before] = index - 1;
			}

			const isLevel = before !== none && depths[before] === depths[index];
			const goesOn = isLevel && (closesBlock(this.text(index)) || continuationPattern.test(this.text(index)));
			this.#parents[index] = open;
			this.#heads[index] = goesOn && !this.isInString(index) ? before : index;
			open = this.#heads[index];
			this.#lasts[open] = this.length - 1;
		}
	}

	/** The two ends are at -1 and just past the last row. */
	row(index: number): number {
		return index < 0 ? -1 : (this.#rows[index] ?? this.lines.length);
	}

	/** Empty for the two ends. */
	text(index: number): string {
		return this.lines[this.#rows[index]] ?? '';
	}

	indent(index: number): string {
		return indentOf(this.text(index));
	}

	/** In columns, and -1 for the two ends. */
	depth(index: number): number {
		return this.#depths[index] ?? -1;
	}

	head(index: number): number {
		return this.#heads[index] ?? index;
	}

	parent(index: number): number {
		return this.#parents[index] ?? none;
	}

	/** The last line of the statement that this line begins or continues. */
	last(index: number): number {
		return this.#lasts[this.head(index)] ?? index;
	}

	/** The first of the comments and decorators that stand directly above a statement, or else its own first line. */
	lead(index: number): number {
		let first = index;
		while (first > 0 && this.blanksBefore(first) === 0) {
			const above = this.depth(first - 1) > this.depth(index) ? this.parent(first - 1) : this.head(first - 1);
			if (above === none || this.depth(above) !== this.depth(index) || !this.isLead(above)) {
				break;
			}

			first = above;
		}

		return first;
	}

	/** The statements that enclose a line, innermost first. A closing line is inside the one that it closes. */
	ancestors(index: number): number[] {
		const found = this.head(index) === index ? [] : [this.head(index)];
		for (let parent = this.parent(index); parent !== none; parent = this.parent(parent)) {
			found.push(parent);
		}

		return found;
	}

	/** The statements that begin in a range, without those inside them. */
	statements(start: number, end: number): number[] {
		const found: number[] = [];
		for (let index = start; index < end; index = this.head(index) === index ? this.last(index) + 1 : index + 1) {
			if (this.head(index) === index) {
				found.push(index);
			}
		}

		return found;
	}

	blanksBefore(index: number): number {
		return this.row(index) - this.row(index - 1) - 1;
	}

	isCloser(index: number): boolean {
		return !this.isInString(index) && closesBlock(this.text(index));
	}

	isInString(index: number): boolean {
		return this.#inString.has(index);
	}

	isComment(index: number): boolean {
		const parent = this.parent(index);
		return isComment(this.text(index)) || (parent !== none && /^\s*\/\*(?!.*\*\/)/.test(this.text(parent)));
	}

	isLead(index: number): boolean {
		return this.isComment(index) || (isDecorator(this.text(index)) && this.definition(index) === undefined);
	}

	/** The line, with its brace if that stands alone on the next. */
	#opening(index: number): string {
		return this.text(index) + (this.text(index + 1).trim() === '{' ? ' {' : '');
	}

	/** The name of what the line defines. */
	definition(index: number): string | undefined {
		if (!this.#names.has(index)) {
			this.#names.set(index, this.isInString(index) ? undefined : definedName(this.#opening(index)));
		}

		return this.#names.get(index);
	}

	/** The innermost definition that holds a line, or `none`. */
	scope(index: number): number {
		return this.ancestors(index).find(block => this.definition(block) !== undefined) ?? none;
	}

	/** Whether the block holds steps to run, as a function or a loop does, and not members or data. */
	isBody(block: number): boolean {
		const text = this.#opening(block).trim();
		return !containerPattern.test(text) && bodyPattern.test(text);
	}

	/** The name of what the line defines or assigns. */
	name(index: number): string | undefined {
		return this.definition(index) ?? (this.isInString(index) ? undefined : assignedName(this.text(index)));
	}
}

/** The file that a snippet is merged into. */
export class Target extends Outline {
	readonly hashes: Int32Array;
	readonly #byHash = new Map<number, number[]>();

	/** `hashes` holds the `lineHash` of each line. */
	constructor(lines: readonly string[], hashes: ArrayLike<number>) {
		super(lines);
		this.hashes = new Int32Array(this.length);
		for (let index = 0; index < this.length; index++) {
			this.hashes[index] = hashes[this.row(index)];
		}
	}

	/** One step of its indentation. */
	get unit(): string | undefined {
		return indentUnit(this.lines.slice(0, snippets.sampledLines));
	}

	/** Makes one pass over the file serve all the `equalTo` that follow. */
	prepare(hashes: Iterable<number>): void {
		const wanted = new Map<number, number[]>();
		for (const hash of hashes) {
			if (!this.#byHash.has(hash)) {
				wanted.set(hash, []);
			}
		}

		for (let index = 0; wanted.size > 0 && index < this.length; index++) {
			wanted.get(this.hashes[index])?.push(index);
		}

		for (const [hash, found] of wanted) {
			this.#byHash.set(hash, found);
		}
	}

	/** The lines that have this text's hash, in order. `reads` confirms one. */
	equalTo(text: string, hash = lineHash(text)): readonly number[] {
		this.prepare([hash]);
		return this.#byHash.get(hash) as number[];
	}

	/** Whether the line is this text, apart from white space. */
	reads(index: number, text: string): boolean {
		const own = this.text(index);
		return own.trim() === text.trim() || squeeze(own) === squeeze(text);
	}

	/** For each name, the lines that define or assign it. */
	linesNaming(names: ReadonlySet<string>): Map<string, number[]> {
		const found = new Map([...names].map(name => [name, [] as number[]]));
		const mention = new RegExp([...names].map(name => name.replaceAll(/[^\w ]/g, '\\$&')).join('|'));
		for (let index = 0; names.size > 0 && index < this.length; index++) {
			if (mention.test(this.text(index))) {
				found.get(this.name(index) ?? '')?.push(index);
			}
		}

		return found;
	}
}
