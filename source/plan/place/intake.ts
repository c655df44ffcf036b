import {Draft} from '../../document/draft.js';
import {type Edit, passedOver, type Warning} from '../../edit.js';
import {readAgainstFile} from '../../match/index.js';
import type {LeftOut, Plan, PlanOptions} from '../types.js';
import type {WorkingTree} from '../working-tree.js';

/** Sorts the edits as they arrive: those to place, those that the options leave out, and illustrations, which are none. */
export class Intake {
	readonly edits: Edit[];
	readonly leftOut: LeftOut[];
	readonly warnings: Warning[] = [];
	/** How many it has sorted. */
	received: number;
	readonly #options: PlanOptions;
	readonly #tree: WorkingTree;
	#lastMove: Edit | undefined;

	constructor(options: PlanOptions, tree: WorkingTree, from?: Pick<Plan, 'edits' | 'leftOut' | 'received'>) {
		this.#options = options;
		this.#tree = tree;
		this.edits = from?.edits.slice() ?? [];
		this.leftOut = from?.leftOut.slice() ?? [];
		this.received = from?.received ?? 0;
		const moves = options.isLeftOut ? [...this.edits, ...this.leftOut.map(({edit}) => edit)] : [];
		this.#lastMove = moves.filter(({kind}) => kind === 'move').sort((a, b) => b.index - a.index)[0];
	}

	/** `all` begins with those given before. */
	receive(all: readonly Edit[]): void {
		for (; this.received < all.length; this.received++) {
			const arrived = all[this.received];
			// An illustration leaves no gap in the numbers.
			const illustrations = this.received - this.edits.length - this.leftOut.length;
			const edit = this.#readAgainstFile(
				illustrations === 0 ? arrived : {...arrived, index: arrived.index - illustrations},
			);
			if (!edit) {
				continue;
			}

			if (this.#isLeftOut(edit)) {
				this.leftOut.push({edit, path: this.#nameOf(edit.path) ?? '', at: this.edits.length + this.leftOut.length});
			} else {
				this.edits.push(edit);
			}
		}
	}

	#nameOf(path: string | undefined): string | undefined {
		return path === undefined ? this.#options.target : this.#options.name(path);
	}

	/** Undefined for an illustration. */
	#readAgainstFile(written: Edit): Edit | undefined {
		const {target, trustWholeFiles} = this.#options;
		const tentative = written.kind === 'snippet' ? written.tentative : undefined;
		if (tentative?.yieldsToOthers && this.edits.some(({format}) => format !== 'snippet')) {
			const {path, row} = written;
			if (tentative.isRequested && path !== undefined && this.edits.every(other => other.path !== path)) {
				this.warnings.push({message: passedOver(path), row, path});
			}

			return undefined;
		}

		// A sentence seldom gives a file's folder.
		const edit = tentative && target?.endsWith(`/${written.path}`) ? {...written, path: undefined} : written;
		return trustWholeFiles
			? edit
			: readAgainstFile(edit, () => {
					const names = [...(edit.likelyPaths ?? []), edit.path].flatMap(path => this.#nameOf(path) ?? []);
					const files = names.filter(name => name === (target ?? name)).map(name => this.#tree.original(name));
					const file = files.find(known => 'store' in known);
					return file && {draft: new Draft(file.store), path: file.path};
				});
	}

	/** As in `git apply`, a file that is moved goes by its new name, and the changes under the move's header go with it. */
	#isLeftOut(edit: Edit): boolean {
		const {isLeftOut} = this.#options;
		if (!isLeftOut) {
			return false;
		}

		const move = edit.kind === 'move' ? edit : this.#lastMove;
		const isMoved =
			move?.kind === 'move' &&
			(edit.kind === 'hunk' || edit.kind === 'move'
				? edit.section === move.section
				: edit.kind === 'mode' && [move.path, move.to].includes(edit.path));
		const name = this.#nameOf(isMoved ? move.to : edit.path);
		this.#lastMove = move;
		return name !== undefined && isLeftOut(name);
	}
}
