import type {Doubt} from '../../doubts.js';
import type {DiffHunk, Edit, EditFormat, Invalid, Origin, Request, Warning} from '../../edit.js';
import {Explanation} from './explanation.js';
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

export type PendingEdit = {
	format: EditFormat;
	extent: Extent;
	naming: Naming;
	request: Request;
	doubt?: Doubt;
	isFromGit?: boolean;
	/** By default, the prose before the line that is being read. */
	explanation?: string;
};

export type ParsedText = {edits: Edit[]; warnings: Warning[]};

/** How a text stands inside another. */
export type Nesting = {
	/** It is a string in JSON or a passage of reasoning, in which only clearly marked edits count. */
	isWrapped: boolean;
	/** The tool whose arguments it is. */
	tool?: string;
	/** It is for a shell: in a tool's call, or in other JSON, such as an editor's tasks. */
	command?: 'call' | 'setting';
};

export function extentOf(first: Extent, last: Extent = first): Extent {
	return {row: first.row, start: first.start, end: last.end};
}

export function malformed(message: string): Invalid {
	return {kind: 'invalid', reason: 'invalid-format', message};
}

export function unsupported(message: string): Invalid {
	return {kind: 'invalid', reason: 'unsupported', message};
}

/** An edit keeps its first doubt. */
export function addDoubt(edit: Edit, doubt: Doubt | undefined): void {
	if (doubt && edit.kind !== 'invalid') {
		edit.doubt ??= doubt;
	}
}

const optionalOrigin = ['likelyPaths', 'folderSet', 'cutFrom', 'isFromGit', 'commit', 'explanation', 'doubt'] as const;

/** An edit without what it asks for. */
export function originOf(edit: Edit): Origin {
	const {format, index, row, range, path} = edit;
	const present = optionalOrigin.filter(key => edit[key] !== undefined);
	return {format, index, row, range, path, ...Object.fromEntries(present.map(key => [key, edit[key]]))};
}

/** What the readers of one edit set share. */
export class ParseContext {
	readonly lines = new LineQueue();
	readonly preamble = new Preamble();
	readonly options: ParseOptions;
	readonly explanation = new Explanation();
	readonly warnings: Warning[] = [];
	readonly isWrapped: boolean;
	readonly tool: string | undefined;
	readonly command: Nesting['command'];
	/** Reads a text that stands inside this one. Nothing of it is emitted until it is adopted. */
	readonly readNested: (text: string, nesting: Nesting) => ParsedText;
	count = 0;
	/** The formats and the paths of the edits so far. */
	readonly formatsSeen = new Set<EditFormat>();
	readonly pathsSeen = new Set<string | undefined>();
	/** How many commits have begun. */
	commits = 0;
	/** The commit of a log that is being read is dated before the one above it. */
	isLogBackwards = false;
	/** Holds for each edit from now on that has no doubt of its own. */
	doubt: Doubt | undefined;
	/** Turns the paths of each edit from now on into those that count from the root. */
	rebase: ((edit: Edit) => void) | undefined;
	sections = 0;
	/** The file of the last block, for one that names none. */
	lastBlock: Naming | undefined;
	/** The last diff's file, for hunks that go on after prose or in another fence. */
	lastDiff: {naming: Naming; section: number} | undefined;
	/** No envelope ends before this row. It spares each of many unclosed ones the same search. */
	noPatchEndBefore = 0;
	/** The hunks of unified diffs so far. */
	readonly hunks: DiffHunk[] = [];
	/** While it is set, the edits from this index on are not handed out, since what follows may change them. */
	heldFrom: number | undefined;
	#ready: Edit[] = [];
	#withdrawnRows = {from: 0, to: 0};

	constructor(options: ParseOptions, {isWrapped, tool, command}: Nesting, readNested: ParseContext['readNested']) {
		this.options = options;
		this.isWrapped = isWrapped;
		this.tool = tool;
		this.command = command;
		this.readNested = readNested;
	}

	accepts(format: EditFormat): boolean {
		return this.options.formats?.includes(format) ?? true;
	}

	acceptsOnly(format: EditFormat): boolean {
		return this.accepts(format) && (this.options.formats?.every(other => other === format) ?? false);
	}

	emit({format, extent, naming, request, doubt, isFromGit, explanation}: PendingEdit): Edit {
		const origin: Origin = {
			format,
			index: 0,
			row: extent.row,
			range: {start: extent.start, end: extent.end},
			path: naming.path,
		};
		if (naming.likelyPaths) {
			origin.likelyPaths = naming.likelyPaths;
		}
		if (naming.folderSet !== undefined) {
			origin.folderSet = naming.folderSet;
		}
		if (naming.cutFrom !== undefined) {
			origin.cutFrom = naming.cutFrom;
		}
		if (isFromGit) {
			origin.isFromGit = true;
		}
		if (this.commits > 0 && format === 'unified-diff') {
			origin.commit = this.commits;
		}
		if (doubt !== undefined && request.kind !== 'invalid') {
			origin.doubt = doubt;
		}
		return this.#add(Object.assign(origin, request), explanation);
	}

	/** Emits what a nested text holds, as if it stood at `extentOf` its rows. `amend` may change each edit first. */
	adopt(
		{edits, warnings}: ParsedText,
		extentAt: (row: number, end?: number) => Extent,
		amend?: (edit: Edit) => void,
	): void {
		const {sections, commits} = this;
		for (const edit of edits) {
			const {row, start, end} = extentAt(edit.row, edit.range.end);
			edit.row = row;
			edit.range = {start, end};
			if ('section' in edit) {
				edit.section += sections;
				this.sections = Math.max(this.sections, edit.section);
			}
			if (edit.format === 'unified-diff' && commits + (edit.commit ?? 0) > 0) {
				edit.commit = commits + (edit.commit ?? 0);
				this.commits = Math.max(this.commits, edit.commit);
			}
			amend?.(edit);
			this.#add(edit, edit.explanation);
		}
		for (const {message, row = 1, path} of warnings) {
			this.warn(message, extentAt(row).row, path);
		}
	}

	warn(message: string, row: number, path?: string): void {
		if (this.warnings.length < mostEdits) {
			this.warnings.push(path === undefined ? {message, row} : {message, row, path});
		}
	}

	/**
	 * Takes back the edits that start between these rows, with any that still wait to be emitted. Returns those that
	 * were still here: the others have been handed out.
	 */
	withdraw(from: number, to: number): Edit[] {
		const first = this.#ready.findIndex(edit => edit.row >= from);
		const withdrawn = first < 0 ? [] : this.#ready.splice(first);
		this.count -= withdrawn.length;
		this.#withdrawnRows = {from, to};
		this.hunks.length = 0;
		if (this.count === 0) {
			this.formatsSeen.clear();
		}
		this.lastBlock = undefined;
		this.lastDiff = undefined;
		this.heldFrom = undefined;
		return withdrawn;
	}

	/** The edits emitted since the last call, but for those that are held. */
	take(): Edit[] {
		const held = this.heldFrom === undefined ? 0 : this.count - this.heldFrom + 1;
		return this.#ready.splice(0, this.#ready.length - held);
	}

	#add(read: Edit, explanation = this.explanation.text): Edit {
		if (read.row >= this.#withdrawnRows.from && read.row < this.#withdrawnRows.to) {
			return read;
		}
		if (this.count >= mostEdits) {
			this.heldFrom = undefined;
			throw new LimitError('The edit set has more than 100,000 edits. Split it.');
		}
		const edit = this.accepts(read.format) ? read : this.#refused(read);
		edit.index = ++this.count;
		this.formatsSeen.add(edit.format);
		this.pathsSeen.add(edit.path);
		if (explanation !== undefined && explanation !== '') {
			edit.explanation = explanation;
		}
		this.explanation.close();
		addDoubt(edit, this.doubt);
		this.rebase?.(edit);
		if (edit.format === 'unified-diff' && edit.kind === 'hunk') {
			this.hunks.push(edit);
		}
		this.#ready.push(edit);
		return edit;
	}

	#refused(edit: Edit): Edit {
		const {doubt: _, ...origin} = originOf(edit);
		const wanted = this.options.formats?.join(' or ');
		const message = `This edit is in the ${edit.format} format, but ${wanted ? `only ${wanted}` : 'none'} is accepted.`;
		return {...origin, ...malformed(message)};
	}
}
