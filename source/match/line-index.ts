/** The original lines, grouped by key and ascending within a group. Unequal keys may share a group. */
export class LineIndex {
	/** Where each group begins in `lines`. */
	readonly starts: Int32Array;
	readonly lines: Int32Array;
	private readonly mask: number;

	constructor(readonly keys: Int32Array) {
		this.mask = 2 ** Math.ceil(Math.log2(keys.length / 2 + 2)) - 1;
		this.starts = new Int32Array(this.mask + 3);
		this.lines = new Int32Array(keys.length);
		this.countGroups();
		this.findEnds();
		this.fillGroups();
	}

	/** The lines with the key 0 are many, so they have a group to themselves. */
	groupOf(key: number): number {
		return key === 0 ? this.mask + 1 : (key >>> 1) & this.mask;
	}

	private countGroups(): void {
		const {keys, starts} = this;
		for (let id = 0; id < keys.length; id++) {
			starts[this.groupOf(keys[id])]++;
		}
	}

	/** Filling moves each end back to its group's start. */
	private findEnds(): void {
		const {starts} = this;
		for (let group = 1; group < starts.length; group++) {
			starts[group] += starts[group - 1];
		}
	}

	private fillGroups(): void {
		const {keys, starts, lines} = this;
		for (let id = keys.length - 1; id >= 0; id--) {
			lines[--starts[this.groupOf(keys[id])]] = id;
		}
	}
}
