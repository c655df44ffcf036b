import type {Edit} from '../edit.js';
import type {FileState, RefusedFile} from '../file.js';
import {pathsOf} from '../plan/plan.js';
import type {PlanOptions} from '../plan/types.js';
import {normalise, refusalOf} from './paths.js';
import type {ApplyOptions, FileReader} from './types.js';

/** The caller's files, as the engine reads them. Only a path that the caller gave may lead outside their folder. */
export class FileSet {
	readonly #fetched = new Map<string, unknown>();
	#spellings: Map<string, string> | undefined;
	readonly #files: Readonly<Record<string, string>> | FileReader;
	readonly #options: ApplyOptions;

	constructor(files: Readonly<Record<string, string>> | FileReader, options: ApplyOptions) {
		this.#files = files;
		this.#options = options;
		if (files instanceof Map) {
			throw new TypeError('The files must be an object of texts, not a Map. Use Object.fromEntries.');
		}
	}

	get planOptions(): PlanOptions {
		const {formats, fuzzyWhitespace, allowCreate, path, fuzzy, pick} = this.#options;
		return {
			read: name => this.#read(name),
			name: written => this.#name(written),
			hasFolder: name => Object.keys(this.#files).some(path => normalise(path).startsWith(`${name}/`)),
			target: path === undefined ? undefined : this.#name(path),
			exact: fuzzyWhitespace === false,
			trustWholeFiles: formats?.length === 1 && formats[0] === 'whole-file',
			allowCreate,
			fuzzy,
			pick,
		};
	}

	/** Asks a reader for each file that these edits may need, once. */
	async fetch(edits: readonly Edit[]): Promise<void> {
		const files = this.#files;
		const options = this.#options;
		if (typeof files !== 'function' || edits.length === 0) {
			return;
		}

		// Other files matter even beside a given one: a move must not overwrite them.
		for (const name of [options.path ?? [], pathsOf(edits)].flat().map(path => this.#name(path))) {
			if (!this.#fetched.has(name) && !this.#refusalOf(name)) {
				try {
					this.#fetched.set(name, await files(name));
				} catch {
					this.#fetched.set(name, null);
				}
			}
		}
	}

	#isGiven(name: string): boolean {
		return name === this.#options.path || (typeof this.#files !== 'function' && Object.hasOwn(this.#files, name));
	}

	#refusalOf(name: string): RefusedFile | undefined {
		return this.#isGiven(name) ? undefined : refusalOf(name);
	}

	/** The caller's own spelling of the path, where there is one. */
	#name(path: string): string {
		const files = this.#files;
		const options = this.#options;
		if (typeof files !== 'function' && Object.hasOwn(files, path)) {
			return path;
		}

		const given = (): string[] => [options.path ?? [], typeof files === 'function' ? [] : Object.keys(files)].flat();
		this.#spellings ??= new Map(given().map(name => [normalise(name), name]));
		return this.#spellings.get(normalise(path)) ?? normalise(path);
	}

	#read(name: string): FileState {
		const refusal = this.#refusalOf(name);
		if (refusal) {
			return refusal;
		}

		const files = this.#files;
		const text =
			typeof files === 'function' ? this.#fetched.get(name) : Object.hasOwn(files, name) ? files[name] : null;
		if (typeof text === 'string') {
			return {kind: 'text', text};
		}

		// Taking a Buffer for a missing file would let an edit create it anew, over what is there.
		return text === null || text === undefined
			? {kind: 'missing'}
			: {kind: 'refused', reason: 'unsupported', message: `The content given for ${name} is not a string.`};
	}
}

/** For the entry points that cannot wait for a reader, and would otherwise find every file missing. */
export function recordOf(files: Readonly<Record<string, string>>, options: ApplyOptions): FileSet {
	if (typeof files === 'function') {
		throw new TypeError('The files must be an object of texts. Only applyEdits and streamEdits take a reader.');
	}

	return new FileSet(files, options);
}
