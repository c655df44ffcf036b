import {Draft} from '../document/draft.js';
import {type LineId, LineStore} from '../document/line-store.js';
import type {MissingFile, RefusedFile} from '../file.js';
import type {Hunk, Plan, PlanFile} from './types.js';

/** A file as the edits so far have left it. */
export type WorkingFile = {
	readonly file: PlanFile;
	readonly draft: Draft<Hunk>;
	/** Where it is now; undefined once deleted. */
	path: string | undefined;
	executable: boolean | undefined;
	/** The lines by which earlier edits counted as already applied. */
	readonly evidence: Set<LineId>;
	creation?: Hunk;
	/** The last hunk that moved or deleted it. */
	departure?: Hunk;
};

/**
 * What is at a path. `via` is the hunk that put it there, or that took away what was there. A `carried` file was
 * asked for by the name that it had before a move.
 */
export type Occupant =
	| {kind: 'file'; working: WorkingFile; via?: Hunk; carried?: boolean}
	| {kind: 'missing'; state: MissingFile; via?: Hunk}
	| RefusedFile;

export const newFile = (path: string, state: MissingFile): PlanFile => ({path, state, store: new LineStore('')});

/** The files by path, as the edits so far have left them. */
export class WorkingTree {
	readonly #files = new Map<PlanFile, WorkingFile>();
	readonly #changed = new Map<string, {working?: WorkingFile; via: Hunk}>();
	readonly #displaced = new Map<string, Occupant & {kind: 'file'}>();
	readonly #byIdentity = new Map<string, PlanFile>();
	readonly #plan: Pick<Plan, 'options' | 'opened'>;

	constructor(plan: Pick<Plan, 'options' | 'opened'>) {
		this.#plan = plan;
		for (const known of plan.opened.values()) {
			this.#noteIdentity(known);
		}
	}

	/** What was at the path before any edit. */
	original(name: string): PlanFile | MissingFile | RefusedFile {
		const {opened, options} = this.#plan;
		let known = opened.get(name);
		if (!known) {
			const state = options.read(name);
			known = state.kind === 'text' ? this.#byIdentity.get(state.identity ?? '') : state;
			known ??= {path: name, state, store: new LineStore(state.kind === 'text' ? state.text : '')} as PlanFile;
			opened.set(name, known);
			this.#noteIdentity(known);
		}

		return known;
	}

	at(name: string): Occupant {
		const original = this.original(name);
		const change = this.#changed.get(name);
		if (change?.working) {
			return {kind: 'file', working: change.working, via: change.via};
		}

		if ('kind' in original) {
			return original.kind === 'missing' ? {kind: 'missing', state: original, via: change?.via} : original;
		}

		const working = this.working(original);
		if (change) {
			return {kind: 'missing', state: {kind: 'missing'}, via: change.via};
		}

		const message = `${name} is the same file as ${original.path}, which the edits delete or move.`;
		return working.departure ? {kind: 'refused', reason: 'unsupported', message} : {kind: 'file', working};
	}

	/** The file whose path another has taken, until its own move comes. */
	displacedFrom(name: string): (Occupant & {kind: 'file'}) | undefined {
		return this.#displaced.get(name);
	}

	working(file: PlanFile): WorkingFile {
		let working = this.#files.get(file);
		if (!working) {
			const mode = file.state.kind === 'text' ? file.state.mode : undefined;
			const executable = mode === undefined ? undefined : (mode & 0o111) !== 0;
			working = {file, draft: new Draft(file.store), path: file.path, executable, evidence: new Set()};
			this.#files.set(file, working);
		}

		return working;
	}

	apply(hunk: Hunk): void {
		const working = this.working(hunk.file);
		const {operation} = hunk;
		working.draft.apply(hunk);
		if (operation?.kind === 'create') {
			working.creation = hunk;
			working.executable = operation.executable;
			this.#changed.set(hunk.file.path, {working, via: hunk});
		} else if (operation?.kind === 'mode') {
			working.executable = operation.executable;
		} else if (operation) {
			const from = working.path ?? hunk.file.path;
			if (this.#displaced.get(from)?.working === working) {
				this.#displaced.delete(from);
			} else {
				this.#changed.set(from, {via: hunk});
			}

			const displaced = operation.kind === 'move' && operation.displaces ? this.at(operation.to) : undefined;
			if (displaced?.kind === 'file' && displaced.working.path !== undefined) {
				this.#displaced.set(displaced.working.path, displaced);
			}

			working.departure = hunk;
			working.path = operation.kind === 'move' ? operation.to : undefined;
			if (working.path !== undefined) {
				this.#changed.set(working.path, {working, via: hunk});
			}
		}
	}

	#noteIdentity(known: PlanFile | MissingFile | RefusedFile): void {
		if ('state' in known && known.state.kind === 'text' && known.state.identity) {
			this.#byIdentity.set(known.state.identity, known);
		}
	}
}
