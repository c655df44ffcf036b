import type {Edit} from '../edit.js';
import {foldersAbove} from '../files/folders.js';
import {Workspace} from '../files/workspace.js';
import {createPlan, extendPlan, pathsOf} from '../plan/plan.js';
import type {Plan, PlanOptions} from '../plan/types.js';
import {checkPlan} from './check-plan.js';
import {type Batch, openSource, readEdits} from './read-edits.js';
import {checkRejects} from './rejects.js';
import type {Request} from './request.js';

/** Makes the plans of one request: reads its edits, and the files that they name. */
export class Planner {
	readonly workspace: Workspace;
	/** The batches that `first` did not wait for, with their files loaded. */
	readonly batches: AsyncGenerator<Batch>;
	readonly #request: Request;
	readonly #options: PlanOptions;

	constructor(request: Request) {
		const editSet = openSource(request);
		const workspace = new Workspace({root: request.root, encoding: request.encoding, editSet});
		this.workspace = workspace;
		this.batches = this.#withFiles(readEdits(editSet, request));
		this.#request = request;
		this.#options = {
			read(name) {
				const state = workspace.read(name);
				return state.kind === 'text' && request.output !== undefined ? {...state, readOnly: false} : state;
			},
			name: path => workspace.name(path),
			target: request.file === undefined ? undefined : workspace.name(request.file),
			exact: request.exact,
			fuzzy: request.fuzzy,
			pick: request.pick,
			trustWholeFiles: request.format === 'whole-file',
		};
	}

	/** The earliest plan that is worth showing. Throws if the request turns out to be a mistake. */
	async first(): Promise<Plan> {
		let plan: Plan | undefined;
		while (!plan || !(plan.complete || (plan.entries.length > 0 && this.#isTargetEditable()))) {
			const {edits, complete}: Batch = (await this.batches.next()).value;
			plan = plan ? extendPlan(plan, edits, complete) : createPlan(edits, this.#options, complete);
		}

		if (plan.complete) checkPlan(plan, this.#request);
		checkRejects(plan, this.#request);
		return plan;
	}

	/** The same edits, placed in the files as they are now. */
	async again({edits}: Plan): Promise<Plan> {
		this.workspace.forget();
		await this.#load(edits);
		return createPlan(edits, this.#options);
	}

	#isTargetEditable(): boolean {
		const {target, read} = this.#options;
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
		const {target} = this.#options;
		if (target !== undefined) await this.workspace.load(target, {trusted: true});
		const destinations = this.#destinationsOf(edits);
		for (const path of pathsOf(edits)) await this.workspace.load(path, {isDestination: destinations.has(path)});
	}

	/**
	 * The paths where a folder is left for the write to replace, or to fail on. A failed write would cost a reviewer
	 * every decision, so in a review that is only a folder from which the edits take something away.
	 */
	#destinationsOf(edits: readonly Edit[]): Set<string> {
		const paths = edits.flatMap(edit =>
			edit.kind === 'move' ? edit.to : edit.kind === 'create' ? (edit.path ?? []) : [],
		);
		if (this.#request.unattended) return new Set(paths);
		const removed = edits.flatMap(({kind, path}) => (kind === 'delete' || kind === 'move' ? (path ?? []) : []));
		const losing = new Set(removed.flatMap(path => [...foldersAbove(this.workspace.name(path))]));
		return new Set(paths.filter(path => losing.has(this.workspace.name(path))));
	}
}
