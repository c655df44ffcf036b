import {Workspace} from '../disk/workspace.js';
import {foldersAbove} from '../disk/write/folders.js';
import type {Edit} from '../edit.js';
import type {FileState} from '../file.js';
import {createPlan, extendPlan, pathsOf} from '../plan/plan.js';
import type {Plan, PlanOptions} from '../plan/types.js';
import type {RunOptions} from './options.js';
import {type Batch, type RunInput, readEdits} from './read-edits.js';

/** One edit set on its way to the files: reads its edits and the files that they name, and makes its plans. */
export class Run {
	readonly workspace: Workspace;
	/** The batches that `firstPlan` did not wait for, with their files loaded. */
	readonly batches: AsyncGenerator<Batch>;
	readonly options: RunOptions;
	readonly #planOptions: PlanOptions;

	constructor(input: RunInput, options: RunOptions) {
		const workspace = new Workspace({root: options.root, encoding: options.encoding, editSet: input.editSet});
		this.workspace = workspace;
		this.batches = this.#withFiles(readEdits(input, options));
		this.options = options;
		this.#planOptions = {
			read(name): FileState {
				const state = workspace.read(name);
				return state.kind === 'text' && options.output !== undefined ? {...state, readOnly: false} : state;
			},
			name: path => workspace.name(path),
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
			const {edits, complete}: Batch = (await this.batches.next()).value;
			plan = plan ? extendPlan(plan, edits, complete) : createPlan(edits, this.#planOptions, complete);
		}

		return plan;
	}

	/** The same edits, placed in the files as they are now. */
	async planAgain({edits}: Plan): Promise<Plan> {
		this.workspace.forget();
		await this.#load(edits);
		return createPlan(edits, this.#planOptions);
	}

	#isTargetEditable(): boolean {
		const {target, read} = this.#planOptions;
		const state = target === undefined ? undefined : read(target);
		return !state || (state.kind === 'text' && !state.binary);
	}

	async *#withFiles(batches: AsyncIterable<Batch>): AsyncGenerator<Batch> {
		let seen = 0;
		for await (const batch of batches) {
			await this.#load(batch.edits.slice(seen));
			seen = batch.edits.length;
			yield batch;
		}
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
