import {isInWorkTree} from '../disk/paths.js';
import {Workspace} from '../disk/workspace.js';
import {foldersAbove} from '../disk/write/folders.js';
import type {Edit} from '../edit.js';
import type {FileState} from '../file.js';
import {createPlan, extendPlan, pathsOf, planAgain} from '../plan/plan.js';
import type {Plan, PlanOptions} from '../plan/types.js';
import {once} from '../text/cache.js';
import {pathFromTop, type Subfolder, settlePaths, subfolderOf, whyOutside} from './git-paths.js';
import {OldBlobs, oldBlobOf} from './old-blobs.js';
import type {RunOptions} from './options.js';
import {type Batch, type RunInput, readEdits} from './read-edits.js';

/** One edit set on its way to the files: reads its edits and the files that they name, and makes its plans. */
export class Run {
	readonly options: RunOptions;
	readonly workspace: Workspace;
	/** The batches that `firstPlan` did not wait for, with their files loaded. */
	readonly batches: AsyncGenerator<Batch>;
	/** The edit set, as far as it has been read. */
	text = '';
	readonly #planOptions: PlanOptions;
	/** Set once the paths of a git diff turn out to count from the top of the work tree. */
	#subfolder: Subfolder | undefined;
	#oldBlobs: OldBlobs | undefined;

	constructor(input: RunInput, options: RunOptions) {
		const workspace = new Workspace({root: options.root, encoding: options.encoding, editSet: input.editSet});
		const {isLeftOut} = options;
		this.options = options;
		this.workspace = workspace;
		this.batches = this.#prepare(readEdits(input, options));
		this.#planOptions = {
			read: name => this.#read(name),
			name: path => workspace.name(path),
			hasFolder: name => workspace.hasFolder(name),
			isLeftOut:
				isLeftOut && (name => isLeftOut(name, ...(this.#subfolder ? [pathFromTop(name, this.#subfolder)] : []))),
			oldText: (id, name) => {
				const blob = this.#oldBlobs?.get(id);
				return blob && workspace.decodeAs(name, blob);
			},
			target: options.file === undefined ? undefined : workspace.name(options.file),
			exact: options.exact,
			fuzzy: options.fuzzy,
			pick: options.pick,
			trustWholeFiles: options.format === 'whole-file',
		};
	}

	/** The earliest plan that is worth showing. */
	async firstPlan(): Promise<Plan> {
		let plan: Plan | undefined;
		while (!plan || !(plan.complete || (plan.entries.length > 0 && this.#isTargetEditable()))) {
			const {edits, complete, warnings}: Batch = (await this.batches.next()).value;
			plan = plan
				? extendPlan(plan, edits, complete, warnings)
				: createPlan(edits, this.#planOptions, complete, warnings);
		}

		return plan;
	}

	/** The same edits, placed in the files as they are now. */
	async planAgain(plan: Plan): Promise<Plan> {
		this.workspace.forget();
		await this.#load(plan.edits);
		return planAgain(plan);
	}

	#read(name: string): FileState {
		const state = this.workspace.read(name);
		if (state.kind === 'refused' && this.#subfolder) {
			return {...state, message: whyOutside(name, this.#subfolder) ?? state.message};
		}

		return state.kind === 'text' && this.options.output !== undefined ? {...state, readOnly: false} : state;
	}

	#isTargetEditable(): boolean {
		const {target} = this.#planOptions;
		const state = target === undefined ? undefined : this.#read(target);
		return !state || (state.kind === 'text' && !state.binary);
	}

	/** Settles the paths of each batch, and loads all that placing it may ask for. */
	async *#prepare(batches: AsyncIterable<Batch>): AsyncGenerator<Batch> {
		const findSubfolder = once(() => subfolderOf(this.options.root));
		let seen = 0;
		for await (const batch of batches) {
			let {edits} = batch;
			this.text = batch.text;
			const isFromGit = !this.options.isRootGiven && edits.slice(seen).some(edit => edit.isFromGit);
			const subfolder = isFromGit ? await findSubfolder() : undefined;
			if (subfolder) {
				// One base holds for the whole set, so a review waits for its end.
				if (!batch.complete) {
					continue;
				}

				const settled = await settlePaths(edits, subfolder, this.options);
				edits = settled.edits;
				this.#subfolder = settled.isFromTop ? subfolder : undefined;
			}

			const arrived = edits.slice(seen);
			seen = edits.length;
			await this.#load(arrived);
			await this.#expectBlobs(arrived);
			yield {...batch, edits};
		}
	}

	async #expectBlobs(edits: readonly Edit[]): Promise<void> {
		const {root} = this.options;
		if (!this.#oldBlobs && edits.some(oldBlobOf) && isInWorkTree(root)) {
			const {readBlobs} = await import('../git/blobs.js');
			this.#oldBlobs = new OldBlobs(ids => readBlobs(root, ids));
		}

		this.#oldBlobs?.expect(edits);
	}

	async #load(edits: readonly Edit[]): Promise<void> {
		const {target} = this.#planOptions;
		if (target !== undefined) {
			await this.workspace.load(target, {trusted: true});
		}
		const destinations = this.#destinationsOf(edits);
		for (const path of pathsOf(edits)) {
			await this.workspace.load(path, {isDestination: destinations.has(path)});
		}
	}

	/**
	 * The paths where a folder is left for the write to replace, or to fail on. A failed write would cost a reviewer
	 * every decision, so in a review that is only a folder from which the edits take something away.
	 */
	#destinationsOf(edits: readonly Edit[]): Set<string> {
		const paths = edits.flatMap(edit =>
			edit.kind === 'move' ? edit.to : edit.kind === 'create' ? (edit.path ?? []) : [],
		);
		if (this.options.unattended) {
			return new Set(paths);
		}
		const removed = edits.flatMap(({kind, path}) => (kind === 'delete' || kind === 'move' ? (path ?? []) : []));
		const losing = new Set(removed.flatMap(path => [...foldersAbove(this.workspace.name(path))]));
		return new Set(paths.filter(path => losing.has(this.workspace.name(path))));
	}
}
