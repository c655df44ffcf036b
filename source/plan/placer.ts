import type {Edit, Warning} from '../edit.js';
import {placeEdit} from './place/edit.js';
import {Intake} from './place/intake.js';
import type {PlacerView, Section} from './place/placer-view.js';
import type {Entry, Hunk, Plan, PlanOptions} from './types.js';
import {WorkingTree} from './working-tree.js';

export const hunksOf = ({outcome}: Entry): readonly Hunk[] => (outcome.kind === 'placed' ? outcome.hunks : []);

/** Places edits one after another, each on the result of those before. */
export class Placer implements PlacerView {
	readonly tree: WorkingTree;
	readonly entries: Entry[] = [];
	readonly intake: Intake;
	warnings: readonly Warning[];
	complete: boolean;
	readonly #sections = new Map<number, Section>();
	readonly #owners = new Map<Hunk, Edit>();
	readonly #known = new Map<unknown, unknown>();
	#waiting = false;

	/** Given a plan, it has that plan's edits, and has placed none of them. */
	constructor(
		readonly options: PlanOptions,
		readonly opened: Plan['opened'] = new Map(),
		from?: Omit<Plan, 'entries'>,
	) {
		this.tree = new WorkingTree(this);
		this.intake = new Intake(options, this.tree, from);
		this.complete = from?.complete ?? false;
		this.warnings = from?.warnings ?? [];
	}

	get edits(): readonly Edit[] {
		return this.intake.edits;
	}

	/** `edits` begins with those given before. */
	receive(edits: readonly Edit[], complete: boolean, warnings = this.warnings): this {
		this.intake.receive(edits);
		this.warnings = warnings;
		this.complete = complete;
		return this;
	}

	/** Undefined when there is no next edit yet, or its outcome depends on edits that are still to come. */
	placeNext(): Entry | undefined {
		if (this.entries.length === this.edits.length || (this.#waiting && !this.complete)) {
			return undefined;
		}

		const entry = this.#tryNext();
		if (this.#waiting) {
			return undefined;
		}

		this.pin(entry);
		return entry;
	}

	/** Places the next edit on what is known now, without waiting. */
	placeNow(): Entry {
		const entry = this.#tryNext();
		this.#waiting = false;
		this.pin(entry);
		return entry;
	}

	placeAll(): this {
		while (this.placeNext()) {}
		return this;
	}

	/** Takes an outcome that is known already as the next one. */
	pin(entry: Entry): void {
		const {edit, outcome} = entry;
		const hunks = hunksOf(entry);
		const section = this.#openSection(edit);
		const file = outcome.kind === 'placed' ? hunks[0].file : outcome.file;
		if (section && edit.kind === 'hunk' && file) {
			const isCreation = hunks[0]?.operation?.kind === 'create';
			section.writersBefore ??= this.tree.working(file).draft.writers.length + (isCreation ? 1 : 0);
		}

		for (const hunk of hunks) {
			this.tree.apply(hunk);
			this.#owners.set(hunk, edit);
		}

		if (file && outcome.kind === 'already-applied') {
			const {evidence} = this.tree.working(file);
			for (const id of outcome.evidence) {
				evidence.add(id);
			}
		}

		if (section && edit.kind === 'move') {
			const arrived = outcome.kind === 'failed' ? undefined : this.tree.at(this.options.name(edit.to));
			section.carried = arrived?.kind === 'file' ? {working: arrived.working} : {blockedBy: edit};
		}

		this.entries.push(entry);
	}

	lookAhead(): readonly Edit[] {
		this.#waiting ||= !this.complete;
		return this.edits;
	}

	overall<T>(compute: (edits: readonly Edit[]) => T): T {
		if (!this.complete) {
			return compute(this.lookAhead());
		}

		if (!this.#known.has(compute)) {
			this.#known.set(compute, compute(this.edits));
		}

		return this.#known.get(compute) as T;
	}

	simulate(edits: readonly Edit[]): WorkingTree {
		return new Placer({...this.options, isLeftOut: undefined}, this.opened).receive(edits, true).placeAll().tree;
	}

	sectionOf(section: number): Section | undefined {
		return this.#sections.get(section);
	}

	indexOf(hunk: Hunk): number | undefined {
		return this.#owners.get(hunk)?.index;
	}

	editOf(hunk: Hunk): Edit | undefined {
		return this.#owners.get(hunk);
	}

	#tryNext(): Entry {
		const edit = this.edits[this.entries.length];
		this.#waiting = false;
		this.#openSection(edit);
		return placeEdit(edit, this);
	}

	#openSection(edit: Edit): Section | undefined {
		if (edit.kind !== 'hunk' && edit.kind !== 'move') {
			return undefined;
		}

		const section = this.#sections.get(edit.section) ?? {};
		this.#sections.set(edit.section, section);
		return section;
	}
}
