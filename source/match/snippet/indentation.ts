// Indents a snippet's lines as its anchors show. A line of the file moves only if the snippet nests it otherwise.
import {range} from '../../text/arrays.js';
import {depthOf, opensBlock} from '../../text/code/blocks.js';
import {indentOf, indentUnit} from '../../text/indentation.js';
import type {Anchor} from './chain.js';
import {none, type Outline, type Target} from './outline.js';
import type {Snippet} from './snippet.js';

/** For new code with no anchor: the indentation that one of its lines gets. */
export type Base = {at: number; indent: string};

/** Opens a string whose indentation is no part of its content: a doc string, or code in a template's `${`. */
const freeTextPattern = /^\s*r?(?:"""|''')|\$\{\s*$/;

/** How much deeper the block that a line opens is indented. Lines that hang under a bracket show nothing. */
function stepOf(outline: Outline, index: number): string | undefined {
	const opens =
		outline.parent(index + 1) === index && !outline.isInString(index + 1) && opensBlock(outline.text(index));
	return opens ? outline.indent(index + 1).slice(outline.indent(index).length) : undefined;
}

/** One step of indentation in the snippet and in the file, if they differ. */
function unitsOf(file: Target, snippet: Snippet, anchors: readonly Anchor[]): [from: string, to: string] | undefined {
	const stepAt = (at: number): string | undefined => (snippet.joins(at, at + 1) ? stepOf(snippet, at) : undefined);
	const pairs = anchors.map(({at, line}) => [stepAt(at), stepOf(file, line)]).filter(([from, to]) => from && to);
	const isInPlace = anchors.some(({at, line}) => file.depth(line) > 0 && snippet.indent(at) === file.indent(line));
	// With no block to compare, a step that is no usual unit may be a list's or an alignment.
	const guess = (): Array<string | undefined> =>
		isInPlace
			? []
			: [
					range(0, snippet.length).map(stepAt).find(Boolean) ??
						(file.unit === '\t' ? indentUnit(snippet.lines) : undefined),
					file.unit,
				].filter(unit => /^(?:\t| {2}| {4})$/.test(unit ?? ''));
	const [from, to] = pairs.find(([from, to]) => from === to) ?? pairs[0] ?? guess();
	return from && to && from !== to ? [from, to] : undefined;
}

export class Indenter {
	readonly #file: Target;
	readonly #snippet: Snippet;
	readonly #lineOf: ReadonlyMap<number, number>;
	readonly #units: [from: string, to: string] | undefined;
	readonly #indents: Array<string | undefined> = [];

	constructor(file: Target, snippet: Snippet, anchors: readonly Anchor[], lineOf: ReadonlyMap<number, number>) {
		this.#file = file;
		this.#snippet = snippet;
		this.#lineOf = lineOf;
		this.#units = unitsOf(file, snippet, anchors);
		let next = 0;
		for (let at = 0; at < snippet.length; at++) {
			const line = lineOf.get(at);
			const [previous, following] = [anchors[next - 1], anchors[next]].map(anchor =>
				anchor && snippet.joins(anchor.at, at) ? anchor : undefined,
			);
			next += line === undefined ? 0 : 1;
			this.#indents[at] =
				line !== undefined && this.#stays(at, line, previous)
					? file.indent(line)
					: this.#derive(at, previous, following);
		}
	}

	/** Undefined where no anchor shows it. */
	indentOf(at: number): string | undefined {
		return this.#indents[at];
	}

	/** The line as it is to be written. */
	textOf(at: number, base?: Base): string {
		const snippet = this.#snippet;
		const text = snippet.text(at);
		if (snippet.isInString(at)) {
			const opener = snippet.parent(at);
			const isFree = freeTextPattern.test(snippet.text(opener)) && text.startsWith(snippet.indent(opener));
			return isFree ? indentOf(this.textOf(opener, base)) + text.slice(snippet.indent(opener).length) : text;
		}

		const indent = base ? this.#shifted(at, base) : this.#indents[at];
		return indent === undefined ? text : indent + text.slice(snippet.indent(at).length);
	}

	/** Whether an anchored line is nested as it is in the file, as far as its segment shows. */
	#stays(at: number, line: number, previous: Anchor | undefined): boolean {
		const [file, snippet] = [this.#file, this.#snippet];
		const [block, old] =
			snippet.head(at) === at ? [snippet.parent(at), file.parent(line)] : [snippet.head(at), file.head(line)];
		if (snippet.isSigned || snippet.isInString(at) || (snippet.isCloser(at) && !snippet.joins(block, at))) {
			return true;
		}

		if (snippet.joins(block, at)) {
			return this.#lineOf.get(block) === old && this.#indents[block] === file.indent(old);
		}

		const sibling = this.#siblingBefore(at);
		const isBeside =
			previous &&
			sibling !== none &&
			snippet.definition(at) === undefined &&
			file.scope(previous.line) === file.scope(line);
		return !isBeside || this.#indents[sibling] === file.indent(line);
	}

	#derive(at: number, previous: Anchor | undefined, following: Anchor | undefined): string | undefined {
		const snippet = this.#snippet;
		const parent = snippet.parent(at);
		const isParentNearest = snippet.joins(parent, at) || !(previous || following);
		const models = snippet.isSigned
			? [this.#levelAnchor(at), previous?.at]
			: [this.#siblingBefore(at), isParentNearest ? parent : none, previous?.at];
		const model = models.find(index => this.#indents[index ?? none] !== undefined);
		if (model !== undefined) {
			return this.#shifted(at, {at: model, indent: this.#indents[model] as string});
		}

		// A new block around the first anchor stands where that anchor stood.
		const isNew = (block: number): boolean => !snippet.isSigned && snippet.joins(block, at) && !this.#lineOf.has(block);
		return (
			following &&
			this.#shifted(at, {
				at: snippet.ancestors(following.at).findLast(isNew) ?? following.at,
				indent: this.#file.indent(following.line),
			})
		);
	}

	/** The nearest anchor above, in the same segment, that the snippet indents alike. */
	#levelAnchor(at: number): number | undefined {
		const snippet = this.#snippet;
		return range(snippet.segmentOf(at)?.start ?? at, at).findLast(
			index => this.#lineOf.has(index) && snippet.depth(index) === snippet.depth(at),
		);
	}

	#siblingBefore(at: number): number {
		const snippet = this.#snippet;
		const above =
			[at - 1, ...snippet.ancestors(at - 1)].find(index => snippet.depth(index) <= snippet.depth(at)) ?? none;
		return snippet.joins(above, at) && snippet.depth(above) === snippet.depth(at) ? above : none;
	}

	#shifted(at: number, base: Base): string {
		const [own, theirs] = [this.#snippet.indent(at), this.#snippet.indent(base.at)];
		const converted = (step: string): string => (this.#units ? step.replaceAll(...this.#units) : step);
		if (own.startsWith(theirs)) {
			return base.indent + converted(own.slice(theirs.length));
		}

		const step = theirs.startsWith(own) ? converted(theirs.slice(own.length)).length : depthOf(theirs) - depthOf(own);
		return step < 0 ? base.indent + ' '.repeat(-step) : base.indent.slice(0, Math.max(0, base.indent.length - step));
	}
}
