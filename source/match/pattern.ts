import type {Row} from '../edit.js';
import {lineHash} from '../text/hash.js';
import {diffLines} from '../text/line-diff.js';

export function indexesBetween(start: number, end: number): number[] {
	const indexes: number[] = [];
	for (let index = start; index < end; index++) {
		indexes.push(index);
	}

	return indexes;
}

/** Lines to look for. */
export class Side {
	private lineHashes: number[] | undefined;
	private solidIndexes: number[] | undefined;

	constructor(readonly texts: readonly string[]) {}

	get hashes(): readonly number[] {
		this.lineHashes ??= this.texts.map(text => lineHash(text));
		return this.lineHashes;
	}

	/** The indexes of the lines that are not blank. */
	get solid(): readonly number[] {
		if (!this.solidIndexes) {
			const {hashes} = this;
			this.solidIndexes = [];
			for (let index = 0; index < hashes.length; index++) {
				if (hashes[index] !== 0) {
					this.solidIndexes.push(index);
				}
			}
		}

		return this.solidIndexes;
	}
}

/** The old lines from `start` up to `end` give way to the new lines from `newStart` up to `newEnd`. */
export type Run = {start: number; end: number; newStart: number; newEnd: number};

/** An edit as kept, removed and added lines. Old lines outside the runs are kept. */
export class Pattern {
	readonly old: Side;
	readonly new: Side;
	private removed: boolean[] | undefined;

	constructor(
		oldLines: readonly string[],
		newLines: readonly string[],
		private knownRuns?: readonly Run[],
		/** The old lines that have to match although they are kept. */
		readonly strict: readonly number[] = [],
	) {
		this.old = new Side(oldLines);
		this.new = new Side(newLines);
	}

	static ofRows(rows: readonly Row[]): Pattern {
		const oldLines: string[] = [];
		const newLines: string[] = [];
		const runs: Run[] = [];
		const strict: number[] = [];
		let run: Run | undefined;
		for (const {kind, text, unmarked} of rows) {
			if (kind === 'kept') {
				run = undefined;
			} else if (!run) {
				run = {start: oldLines.length, end: oldLines.length, newStart: newLines.length, newEnd: newLines.length};
				runs.push(run);
			}

			if (unmarked) {
				strict.push(oldLines.length);
			}

			const end = kind === 'added' ? oldLines.length : oldLines.push(text);
			const newEnd = kind === 'removed' ? newLines.length : newLines.push(text);
			if (run) {
				run.end = end;
				run.newEnd = newEnd;
			}
		}

		return new Pattern(oldLines, newLines, runs, strict);
	}

	get runs(): readonly Run[] {
		this.knownRuns ??= diffLines(this.old.texts, this.new.texts).map(({oldStart, oldEnd, newStart, newEnd}) => ({
			start: oldStart,
			end: oldEnd,
			newStart,
			newEnd,
		}));
		return this.knownRuns;
	}

	removedBy(run: Run): string[] {
		return this.old.texts.slice(run.start, run.end);
	}

	addedBy(run: Run): string[] {
		return this.new.texts.slice(run.newStart, run.newEnd);
	}

	/** The indexes of the new lines that are added and not blank. */
	addedIndexes(): number[] {
		const {runs} = this;
		let run = 0;
		return this.new.solid.filter(index => {
			while (run < runs.length && runs[run].newEnd <= index) {
				run++;
			}

			return run < runs.length && index >= runs[run].newStart;
		});
	}

	/** For each old line, whether it is removed. */
	removals(): readonly boolean[] {
		if (!this.removed) {
			this.removed = new Array<boolean>(this.old.texts.length).fill(false);
			for (const {start, end} of this.runs) {
				this.removed.fill(true, start, end);
			}
		}

		return this.removed;
	}

	reversed(): Pattern {
		const runs = this.runs.map(run => ({start: run.newStart, end: run.newEnd, newStart: run.start, newEnd: run.end}));
		return new Pattern(this.new.texts, this.old.texts, runs);
	}
}

/** Old and new lines as the rows of a diff. */
export function rowsOf(oldLines: readonly string[], newLines: readonly string[]): Row[] {
	const pattern = new Pattern(oldLines, newLines);
	const rows = (kind: Row['kind'], texts: readonly string[]): Row[] => texts.map(text => ({kind, text}));
	const changed = pattern.runs.flatMap((run, index) => [
		...rows('kept', oldLines.slice(pattern.runs[index - 1]?.end, run.start)),
		...rows('removed', pattern.removedBy(run)),
		...rows('added', pattern.addedBy(run)),
	]);
	return [...changed, ...rows('kept', oldLines.slice(pattern.runs.at(-1)?.end))];
}
