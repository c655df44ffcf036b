import type {Edit} from '../edit.js';
import type {FileState} from '../file.js';
import {pathsOf} from '../plan/plan.js';
import type {PlanOptions} from '../plan/types.js';
import type {ApplyOptions, FileReader} from './types.js';

const UNSAFE = /^\/|^[a-z]:\/|(?:^|\/)(?:\.\.|\.git)(?:\/|$)|\0/i;

const normalise = (path: string): string => path.replaceAll(/[\\/]+/g, '/').replaceAll(/(?<=^|\/)\.\//g, '');

/** The caller's files, as the engine reads them. Only a path that the caller gave may lead outside their folder. */
export class FileSet {
	private readonly fetched = new Map<string, string | null>();
	private spellings: Map<string, string> | undefined;

	constructor(
		private readonly files: Readonly<Record<string, string>> | FileReader,
		private readonly options: ApplyOptions,
	) {}

	get planOptions(): PlanOptions {
		const {formats, fuzzyWhitespace, allowCreate, path, fuzzy, pick} = this.options;
		return {
			read: name => this.read(name),
			name: written => this.name(written),
			target: path === undefined ? undefined : this.name(path),
			exact: fuzzyWhitespace === false,
			trustWholeFiles: formats?.length === 1 && formats[0] === 'whole-file',
			allowCreate,
			fuzzy,
			pick,
		};
	}

	/** Asks a reader for each file that these edits may need, once. */
	async fetch(edits: readonly Edit[]): Promise<void> {
		const {files, options} = this;
		if (typeof files !== 'function' || edits.length === 0) {
			return;
		}

		for (const name of options.path === undefined ? pathsOf(edits).map(path => this.name(path)) : [options.path]) {
			if (!this.fetched.has(name) && this.isSafe(name)) {
				try {
					this.fetched.set(name, await files(name));
				} catch {
					this.fetched.set(name, null);
				}
			}
		}
	}

	private isGiven(name: string): boolean {
		return name === this.options.path || (typeof this.files !== 'function' && Object.hasOwn(this.files, name));
	}

	private isSafe(name: string): boolean {
		return this.isGiven(name) || !UNSAFE.test(name);
	}

	/** The caller's own spelling of the path, where there is one. */
	private name(path: string): string {
		const {files, options} = this;
		if (typeof files !== 'function' && Object.hasOwn(files, path)) {
			return path;
		}

		const given = (): string[] => [options.path ?? [], typeof files === 'function' ? [] : Object.keys(files)].flat();
		this.spellings ??= new Map(given().map(name => [normalise(name), name]));
		return this.spellings.get(normalise(path)) ?? normalise(path);
	}

	private read(name: string): FileState {
		if (!this.isSafe(name)) {
			return {kind: 'refused', reason: 'unsafe-path', message: `${name} is absolute, or leads through .. or .git.`};
		}

		const {files} = this;
		const text = typeof files === 'function' ? this.fetched.get(name) : this.isGiven(name) ? files[name] : undefined;
		return typeof text === 'string' ? {kind: 'text', text} : {kind: 'missing'};
	}
}
