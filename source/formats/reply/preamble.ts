import type {Origin} from '../../edit.js';
import {isBlank} from '../../text/lines.js';
import {closes, type Fence, fenceOf} from './fences.js';
import {mayNameNoFile, namingOfLine, type PathLine, pathInInfo, pathLineOf, plausibleName} from './file-names.js';

export type Naming = Pick<Origin, 'path' | 'likelyPaths' | 'folderSet' | 'cutFrom'>;

const linesKept = 8;

/** What stands between the last edit and the next: the open fence, and the lines that may name a file. */
export class Preamble {
	fence: Fence | undefined;
	/** How many lines that are not blank the open fence has had, an edit counting as one. */
	linesInFence = 0;
	/** The nearest last. An empty string stands for a fence that has been closed. */
	#outside: string[] = [];
	#inside: string[] = [];
	#pathOfFence: string | undefined;

	addText(text: string): void {
		if (this.fence) {
			this.linesInFence++;
		}
		if (text.includes('<') && /^\s*<\/?\w+>\s*$/.test(text)) {
			return;
		}
		const lines = this.fence ? this.#inside : this.#outside;
		if (lines.push(text) > linesKept) {
			lines.shift();
		}
	}

	/** Whether the line would open a fence. One with a language does so even where the last was never closed. */
	opens(fence: Fence): boolean {
		if (fence.mark === '</source>') {
			return false;
		}
		return !this.fence || (fence.info !== '' && fence.mark.startsWith(this.fence.mark));
	}

	addFence(fence: Fence): void {
		if (this.opens(fence)) {
			if (this.#inside.length > 0) {
				this.#outside.push(this.#inside[this.#inside.length - 1]);
			}
			if (this.#outside.length > linesKept) {
				this.#outside = this.#outside.slice(-linesKept);
			}
			this.#inside = [];
			this.#pathOfFence = fence.info === '' ? undefined : pathInInfo(fence.info);
			this.fence = fence;
			this.linesInFence = 0;
		} else if (this.fence && closes(fence, this.fence)) {
			this.#outside.push('');
			// Forgives a path that was given a fence of its own.
			if (this.linesInFence === 1 && this.#inside.length === 1) {
				this.#outside.push(this.#inside[0], '');
			}
			this.#inside = [];
			this.#pathOfFence = undefined;
			this.fence = undefined;
		}
	}

	/** Takes in lines that a broken edit swallowed. */
	replay(texts: string[]): void {
		this.fence = undefined;
		for (const text of texts) {
			const fence = fenceOf(text);
			if (fence) {
				this.fence = undefined;
				this.addFence(fence);
			} else if (!isBlank(text)) {
				this.addText(text);
			}
		}
	}

	/** An edit has been read, and the lines so far were about that one. */
	clear(): void {
		this.#outside = [];
		this.#inside = [];
		this.#pathOfFence = undefined;
		this.linesInFence++;
	}

	/** The last line that is not blank above a fence that is about to open. */
	aboveFence(): string {
		return (this.fence ? this.#inside : this.#outside).at(-1) ?? '';
	}

	/** The file that the open fence is plainly labelled with, whatever it has held since. */
	namingOfFence(): Naming | undefined {
		const above = pathLineOf(this.#outside.at(-1) ?? '');
		if (this.#pathOfFence !== undefined) {
			return {path: this.#pathOfFence};
		}
		return above?.kind === 'sure' ? namingOfLine(above) : undefined;
	}

	/** The file for an edit that starts here and names none itself. `previous` is what the edit before it went to. */
	naming(previous: Naming | undefined, createsFile = false): Naming {
		const inside = this.#inside.length > 0 ? pathLineOf(this.#inside[this.#inside.length - 1]) : undefined;
		const outside = this.#outside.length > 0 ? pathLineOf(this.#outside[this.#outside.length - 1]) : undefined;
		const naming = this.#choose(previous, createsFile, inside, outside);
		const {path} = naming;
		if (path === undefined || path === this.#pathOfFence) {
			return naming;
		}
		const names = (line: PathLine | undefined): boolean => line?.names.includes(path) ?? false;
		const source = [inside, outside].find(names) ?? [this.#heading()].find(names);
		if (source?.kind === 'sure' && source.cutFrom !== undefined) {
			return {...naming, ...namingOfLine(source)};
		}
		const cutFrom = source ? source.cutFrom : previous?.cutFrom;
		return cutFrom === undefined ? naming : {...naming, cutFrom};
	}

	#choose(previous: Naming | undefined, createsFile: boolean, inside?: PathLine, outside?: PathLine): Naming {
		const above = this.#pathOfFence ?? (outside?.kind === 'sure' ? outside.names[0] : undefined);
		if (inside?.kind === 'sure') {
			// A line of code, such as `self.name`, can look like a path.
			const [path] = inside.names;
			const other = above ?? (mayNameNoFile(inside) ? previous?.path : undefined);
			if (other === undefined || other === path || (createsFile && !mayNameNoFile(inside))) {
				return {path};
			}
			return {path: other, likelyPaths: [path, other]};
		}
		if (above !== undefined) {
			const isOdd = outside?.names[0] === above && mayNameNoFile(outside) && !createsFile;
			return isOdd && previous?.path !== undefined ? {path: previous.path, likelyPaths: [above]} : {path: above};
		}

		const near = [inside, outside].filter(line => line !== undefined);
		const heading = this.#heading()?.names[0];
		const dubious = near.filter(line => line.kind !== 'mention' || (previous?.path === undefined && !heading));
		const likely = dubious.flatMap(line => line.names);
		if (heading !== undefined) {
			likely.unshift(heading);
		}
		const fresh = heading ?? dubious.map(line => plausibleName(line)).find(name => name !== undefined);
		if (createsFile && fresh !== undefined) {
			return {path: fresh, likelyPaths: likely};
		}
		if (previous?.likelyPaths) {
			likely.push(...previous.likelyPaths);
		}
		const path = heading ?? previous?.path;
		return likely.length === 0 ? {path} : {path, likelyPaths: [...new Set(likely)].slice(0, linesKept)};
	}

	/** A path that stands alone further up, with prose or an illustration between. An item of a list is not one. */
	#heading(): PathLine | undefined {
		for (const text of [...this.#outside, ...this.#inside.slice(0, 1)].reverse()) {
			const line = text === '' || /^\s*[-*+] /.test(text) ? undefined : pathLineOf(text);
			if (line?.kind === 'sure' && !mayNameNoFile(line)) {
				return line;
			}
		}
		return undefined;
	}
}
