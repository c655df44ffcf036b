import type {Doubt} from '../../doubts.js';
import type {DiffHunk, Edit, EditFormat, Invalid, Origin, Request} from '../../edit.js';
import {LineQueue} from './line-queue.js';
import {type Naming, Preamble} from './preamble.js';

export const mostEdits = 100_000;
export const deepestJson = 100;

/** The edit set is past one of the documented limits. */
export class LimitError extends Error {
	override name = 'LimitError';
}

export type ParseOptions = {
	/** Accept only these. A clearly marked edit in another format is invalid. */
	formats?: readonly EditFormat[];
	/** Leading parts to take off a diff's paths, as `-p` does. By default, git's `a/` and `b/`. */
	strip?: number;
};

/** Yields while it waits for input. */
export type Reader<Result = void> = Generator<void, Result, void>;

/** Where an edit stands in the edit set. */
export type Extent = {row: number; start: number; end: number};

export type PendingEdit = {format: EditFormat; extent: Extent; naming: Naming; request: Request; doubt?: Doubt};

export function extentOf(first: Extent, last: Extent = first): Extent {
	return {row: first.row, start: first.start, end: last.end};
}

export function malformed(message: string): Invalid {
	return {kind: 'invalid', reason: 'invalid-format', message};
}

export function unsupported(message: string): Invalid {
	return {kind: 'invalid', reason: 'unsupported', message};
}

/** What the readers of one edit set share. */
export class ParseContext {
	readonly lines = new LineQueue();
	readonly preamble = new Preamble();
	readonly options: ParseOptions;
	/** The text is a string inside JSON, in which only clearly marked edits count. */
	readonly isWrapped: boolean;
	/** Reads the edits in a text that is wrapped in this one. */
	readonly readWrapped: (text: string) => Edit[];
	count = 0;
	sections = 0;
	/** The file of the last block, for one that names none. */
	lastBlock: Naming | undefined;
	/** The last diff's file, for hunks that go on after prose or in another fence. */
	lastDiff: {naming: Naming; section: number; isFromGit: boolean} | undefined;
	/** No envelope ends before this row. It spares each of many unclosed ones the same search. */
	noPatchEndBefore = 0;
	/** The hunks of unified diffs so far. */
	readonly hunks: DiffHunk[] = [];
	#ready: Edit[] = [];

	constructor(options: ParseOptions, isWrapped: boolean, readWrapped: (text: string) => Edit[]) {
		this.options = options;
		this.isWrapped = isWrapped;
		this.readWrapped = readWrapped;
	}

	accepts(format: EditFormat): boolean {
		return this.options.formats?.includes(format) ?? true;
	}

	acceptsOnly(format: EditFormat): boolean {
		return this.accepts(format) && (this.options.formats?.every(other => other === format) ?? false);
	}

	emit({format, extent, naming, request, doubt}: PendingEdit): void {
		if (++this.count > mostEdits) {
			throw new LimitError('The edit set has more than 100,000 edits. Split it.');
		}
		const origin: Origin = {
			format,
			index: this.count,
			row: extent.row,
			range: {start: extent.start, end: extent.end},
			path: naming.path,
		};
		if (naming.likelyPaths) {
			origin.likelyPaths = naming.likelyPaths;
		}
		if (!this.accepts(format)) {
			const wanted = this.options.formats?.join(' or ');
			request = malformed(
				`This edit is in the ${format} format, but ${wanted ? `only ${wanted}` : 'none'} is accepted.`,
			);
		}
		if (doubt !== undefined && request.kind !== 'invalid') {
			origin.doubt = doubt;
		}
		if (format === 'unified-diff' && request.kind === 'hunk') {
			this.hunks.push(request);
		}
		this.#ready.push(Object.assign(origin, request));
	}

	/** The edits emitted since the last call. */
	take(): Edit[] {
		return this.#ready.splice(0);
	}
}
