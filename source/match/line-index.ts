import type {Source} from './source.js';

/** The original lines, grouped by hash and ascending within a group. Unequal hashes may share a group. */
export class LineIndex {
	private readonly mask: number;
	private readonly starts: Int32Array;
	private readonly lines: Int32Array;

	constructor(hashes: Int32Array) {
		const size = 2 ** Math.ceil(Math.log2(hashes.length + 2));
		this.mask = size - 1;
		this.starts = new Int32Array(size + 2);
		this.lines = new Int32Array(hashes.length);
		for (let id = 0; id < hashes.length; id++) {
			this.starts[this.groupOf(hashes[id])]++;
		}

		for (let group = 1; group < this.starts.length; group++) {
			this.starts[group] += this.starts[group - 1];
		}

		for (let id = hashes.length - 1; id >= 0; id--) {
			this.lines[--this.starts[this.groupOf(hashes[id])]] = id;
		}
	}

	count(hash: number): number {
		const group = this.groupOf(hash);
		return this.starts[group + 1] - this.starts[group];
	}

	group(hash: number): Int32Array {
		const group = this.groupOf(hash);
		return this.lines.subarray(this.starts[group], this.starts[group + 1]);
	}

	/** Blank lines are many, so they have a group to themselves. */
	private groupOf(hash: number): number {
		return hash === 0 ? this.mask + 1 : (hash >>> 1) & this.mask;
	}
}

const indexes = new WeakMap<Source, LineIndex>();

export function lineIndexOf(source: Source): LineIndex {
	const index = indexes.get(source) ?? new LineIndex(source.hashes);
	indexes.set(source, index);
	return index;
}
