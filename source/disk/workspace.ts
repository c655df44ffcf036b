import {existsSync, realpathSync, statSync, writeFileSync} from 'node:fs';
import {resolve} from 'node:path';
import type {FileResult, FileState} from '../file.js';
import {type Codec, isUtf16, namedCodec, utf8} from './encoding/codecs.js';
import {causeOf, FileError} from './errors.js';
import type {EditSet} from './input.js';
import {type Access, type Found, findFile, type Loaded, loadFile} from './load-file.js';
import {NewNames} from './name-clashes.js';
import {nameOf, within} from './paths.js';
import {type CommitResult, type EncodedResult, planChanges, writeChanges} from './write/commit.js';
import {findObstacle, isFolder} from './write/folders.js';
import {Lock} from './write/lock.js';

export type {CommitResult};

export type WorkspaceOptions = {
	/** The folder that paths are relative to, and that untrusted ones must stay in. */
	root: string;
	/** The encoding of files whose bytes leave it unsure. */
	encoding?: string;
	editSet?: EditSet;
};

/** The files under one root: reads each once, remembers its bytes, and writes results back over exactly those. */
export class Workspace {
	readonly #options: WorkspaceOptions;
	readonly #root: string;
	readonly #loaded = new Map<string, Loaded>();
	readonly #trusted = new Set<string>();
	readonly #newNames = new NewNames();
	readonly #lock = new Lock();
	#named: Codec | undefined;

	constructor(options: WorkspaceOptions) {
		if (!isFolder(options.root)) {
			throw new FileError(`${options.root} is not a folder. Check the path given to -C.`);
		}
		this.#options = {...options, root: resolve(options.root)};
		this.#root = realpathSync.native(options.root);
	}

	/** The path from the root, with forward slashes. One that is outside, or has `..` in it, stays as given. */
	name(path: string): string {
		return nameOf(path, [this.#options.root, this.#root]);
	}

	hasFolder(name: string): boolean {
		return isFolder(resolve(this.#root, name));
	}

	/** Reads a path, once. Only a path that the user typed is `trusted`: it may be anywhere, and stays trusted. */
	async load(path: string, {trusted, isDestination}: Access = {}): Promise<FileState> {
		const name = this.name(path);
		if (trusted && !this.#trusted.has(name)) {
			this.#trusted.add(name);
			if (this.#loaded.get(name)?.state.kind === 'refused') {
				this.#loaded.delete(name);
			}
		}
		if (!this.#loaded.has(name)) {
			const {encoding, editSet} = this.#options;
			if (encoding !== undefined) {
				this.#named ??= await namedCodec(encoding);
			}
			const loaded = await loadFile(name, {
				root: this.#root,
				trusted: this.#trusted.has(name),
				isDestination,
				named: this.#named,
				legacyEdits: () => editSet?.legacy,
			});
			// Of two loads at once the first stands, as its text may be on screen.
			if (!this.#loaded.has(name)) {
				this.#loaded.set(name, this.#unlessTwin(loaded));
			}
		}
		return this.#get(name).state;
	}

	/** The state of a path that was loaded. */
	read(path: string): FileState {
		return this.#get(path).state;
	}

	/** Where a loaded path leads, from the root where possible, and what it says if it is itself a symlink. */
	placeOf(path: string): {entry: string; real: string; linkTarget?: string} {
		const {name, entry, real, link} = this.#found(path);
		return {
			entry: within(this.#root, entry) ?? name,
			real: within(this.#root, real) ?? name,
			linkTarget: link?.kind === 'symlink' ? link.target : undefined,
		};
	}

	/** Other bytes, such as an earlier version, read in the encoding of a loaded file. */
	decodeAs(path: string, bytes: Buffer): string {
		const {codec = utf8} = this.#loaded.get(this.name(path)) ?? {};
		return (isUtf16(codec) && bytes.length % 2 !== 0 ? utf8 : codec).decode(bytes);
	}

	/** Drops what was read, so that `load` goes to the disk again. */
	forget(): void {
		this.#loaded.clear();
		this.#newNames.clear();
	}

	/** The bytes of a result, in the encoding of the file that it comes from. */
	encode(result: FileResult): Uint8Array {
		return this.#encode(result);
	}

	/** Writes all results or none. What was read is kept: call `forget` before reading again. */
	async commit(results: FileResult[], {undo}: {undo: boolean}): Promise<CommitResult> {
		return this.#write(await this.#encodeAll(results), undo);
	}

	/** Throws where `commit` would, as far as that can be told without writing. */
	async rehearse(results: FileResult[]): Promise<void> {
		const obstacle = findObstacle(planChanges(await this.#encodeAll(results)));
		if (obstacle) {
			throw new FileError(`Cannot write ${obstacle.change.name}: ${causeOf(obstacle)}.`);
		}
	}

	/** Writes a result to a path that the user typed, and leaves the result's own paths alone. */
	async commitTo(path: string, result: FileResult, {undo}: {undo: boolean}): Promise<CommitResult> {
		const name = this.name(path);
		const bytes = this.#encode(result);
		const absolute = resolve(this.#root, name);
		if (existsSync(absolute) && !statSync(absolute).isFile() && !isFolder(absolute)) {
			return writeToDevice(name, absolute, bytes);
		}

		return this.exclusive(() => {
			const output = findFile(name, this.#root, {trusted: true});
			if ('reason' in output) {
				throw new FileError(`${output.message} Name another file for --output.`);
			}
			checkWritable(output);
			const origin = result.from ?? result.copyOf;
			const source = origin === undefined ? undefined : this.#found(origin);
			// Written over its own source, the result must not hide what changed there since it was read.
			const to = source?.real === output.real ? source : output;
			return this.#write([{to, copyOf: source, bytes, executable: result.executable}], undo);
		});
	}

	/** Runs a job while no other run writes. Re-entrant. Other runs wait, so the job must not wait for the user. */
	exclusive<T>(job: () => T | Promise<T>): Promise<T> {
		return this.#lock.hold(() => job());
	}

	#unlessTwin(loaded: Loaded): Loaded {
		const {state, found} = loaded;
		const twin = state.kind === 'missing' && found && this.#newNames.twinOf(found.name, found.real);
		if (!twin) {
			return loaded;
		}

		const message = `${found.name} differs only in case from ${twin}, which the edits also name, and this disk takes the two for one file.`;
		return {state: {kind: 'refused', reason: 'unsafe-path', message}};
	}

	async #encodeAll(results: FileResult[]): Promise<EncodedResult[]> {
		const encoded: EncodedResult[] = [];
		for (const result of results) {
			if (result.to !== undefined) {
				await this.load(result.to);
			}
			const [from, to, copyOf] = [result.from, result.to, result.copyOf].map(path =>
				path === undefined ? undefined : this.#found(path),
			);
			const bytes = to ? this.#encode(result) : Buffer.alloc(0);
			if (from?.content.kind === 'file' && to && !from.content.bytes.equals(bytes)) {
				checkWritable(from);
			}
			encoded.push({from, to, copyOf, bytes, executable: result.executable});
		}
		return encoded;
	}

	#write(encoded: EncodedResult[], undo: boolean): Promise<CommitResult> {
		return this.#lock.hold(isLocked => writeChanges(encoded, {root: this.#root, undo, isLocked}));
	}

	#get(path: string): Loaded {
		const loaded = this.#loaded.get(path) ?? this.#loaded.get(this.name(path));
		if (!loaded) {
			throw new Error(`${path} was read before it was loaded`);
		}
		return loaded;
	}

	#found(path: string): Found {
		const {state, found} = this.#get(path);
		if (!found) {
			throw new FileError(state.kind === 'refused' ? state.message : `${path} cannot be written.`);
		}
		return found;
	}

	#encode({from, to, copyOf, text}: FileResult): Buffer {
		const origin = from ?? copyOf;
		if (origin === undefined) {
			// The same codec that `whyUnencodable` of that path judged the text by.
			const target = to === undefined ? undefined : this.#loaded.get(this.name(to));
			return (target?.codec ?? this.#named ?? utf8).encode(text);
		}
		const {state, found, codec} = this.#get(origin);
		if (state.kind === 'text' && found?.content.kind === 'file' && text === state.text) {
			return found.content.bytes;
		}
		if (!codec) {
			throw new FileError(`${origin} is not a text file, so its text cannot be edited.`);
		}
		return codec.encode(text);
	}
}

function checkWritable({name, content}: Found): void {
	if (content.kind === 'file' && (content.mode & 0o200) === 0) {
		throw new FileError(`${name} is read-only. Make it writable with chmod u+w.`);
	}
}

/** For /dev/null, a pipe and the like, which must not be replaced by a file. */
function writeToDevice(name: string, absolute: string, bytes: Buffer): CommitResult {
	try {
		writeFileSync(absolute, bytes);
	} catch (error) {
		throw new FileError(`Cannot write ${name}: ${causeOf(error)}.`);
	}
	return {kind: 'written', paths: [name], warnings: []};
}
