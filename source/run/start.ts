import {createReadStream, fstatSync, statSync} from 'node:fs';
import {checkPlan} from '../commands/apply/check-plan.js';
import type {ApplyOptions, EditSource} from '../commands/apply/options.js';
import {checkRejects} from '../commands/apply/rejects.js';
import {readClipboard} from '../disk/clipboard.js';
import {type EditSet, openEditSet} from '../disk/input.js';
import {Workspace} from '../disk/workspace.js';
import {foldersAbove} from '../disk/write/folders.js';
import type {Edit} from '../edit.js';
import {EditParser, type ParseOptions, parse} from '../formats/parse.js';
import {reverseEdits} from '../formats/reverse.js';
import {createPlan, extendPlan, pathsOf} from '../plan/plan.js';
import type {Plan, PlanOptions} from '../plan/types.js';

/** All the edits so far. */
export type Batch = {edits: readonly Edit[]; complete: boolean};

export function openSource({source, encoding}: ApplyOptions): EditSet {
	switch (source.kind) {
		case 'file':
			return openEditSet(source.path, {encoding});
		case 'stdin':
			return openEditSet(standardInput(), {encoding});
		case 'clipboard':
			return (async function* () {
				yield await readClipboard();
			})();
	}
}

function standardInput(): NodeJS.ReadableStream {
	if (!process.stdin.isTTY) {
		return process.stdin;
	}
	process.stderr.write('Paste the edits, then press Ctrl-D on an empty line.\n');
	// A stream of its own, since the review needs process.stdin not to have ended.
	return createReadStream('', {fd: 0, autoClose: false});
}

/** The last batch is complete. There are others before it only where a review can begin on them. */
export async function* readEdits(editSet: EditSet, request: ApplyOptions): AsyncGenerator<Batch> {
	const options: ParseOptions = {formats: request.format && [request.format], strip: request.strip};
	const needsAll = request.unattended || request.reverse || request.output !== undefined;
	if (needsAll || !isPipe(request.source)) {
		const chunks: string[] = [];
		for await (const chunk of editSet) {
			chunks.push(chunk);
		}
		const edits = parse(chunks.splice(0).join(''), options);
		yield {edits: request.reverse ? reverseEdits(edits) : edits, complete: true};
		return;
	}

	const parser = new EditParser(options);
	let edits: readonly Edit[] = [];
	for await (const chunk of editSet) {
		const arrived = parser.push(chunk);
		if (arrived.length > 0) {
			edits = edits.concat(arrived);
			yield {edits, complete: false};
		}
	}

	yield {edits: edits.concat(parser.end()), complete: true};
}

function isPipe(source: EditSource): boolean {
	try {
		const stats = source.kind === 'file' ? statSync(source.path) : fstatSync(0);
		return source.kind !== 'clipboard' && (stats.isFIFO() || stats.isSocket());
	} catch {
		// Reading it will say what is wrong.
		return false;
	}
}

/** Makes the plans of one request: reads its edits, and the files that they name. */
export class Planner {
	readonly workspace: Workspace;
	/** The batches that `first` did not wait for, with their files loaded. */
	readonly batches: AsyncGenerator<Batch>;
	readonly #request: ApplyOptions;
	readonly #options: PlanOptions;

	constructor(request: ApplyOptions) {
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

		if (plan.complete) {
			checkPlan(plan, this.#request);
		}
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
		if (this.#request.unattended) {
			return new Set(paths);
		}
		const removed = edits.flatMap(({kind, path}) => (kind === 'delete' || kind === 'move' ? (path ?? []) : []));
		const losing = new Set(removed.flatMap(path => [...foldersAbove(this.workspace.name(path))]));
		return new Set(paths.filter(path => losing.has(this.workspace.name(path))));
	}
}
