// In a diff between two folders, the header of a new or a deleted file may name only one of them. It still belongs to
// the same tree as the other files, whose headers show which folders there are.
import type {Edit} from '../../../edit.js';
import type {ParseContext} from '../../reply/context.js';
import type {Naming} from '../../reply/preamble.js';
import {namingInTree} from './names.js';

export class Trees {
	readonly #context: ParseContext;
	/** Those of the last header with two names; undefined before the first. */
	#folders: string[] | undefined;
	#waiting: Edit[] = [];

	constructor(context: ParseContext) {
		this.#context = context;
	}

	/** For a header that names both sides. */
	learn({folderSet}: Naming): void {
		this.#folders = folderSet?.startsWith('[') ? JSON.parse(folderSet) : [];
		for (const edit of this.#waiting.splice(0)) {
			this.join(edit);
		}
		this.#context.heldFrom = undefined;
	}

	/** For the edit just emitted, a move or one whose header names one side. Before any other header, it is held until one comes. */
	join(edit: Edit): void {
		const {path} = edit;
		if (edit.folderSet !== undefined || !path?.includes('/')) {
			return;
		}
		if (!this.#folders) {
			this.#waiting.push(edit);
			this.#context.heldFrom ??= edit.index;
			return;
		}
		const [folder] = this.#folders
			.filter(name => name !== '' && path.startsWith(name))
			.sort((a, b) => b.length - a.length);
		if (edit.kind === 'move') {
			// The hunks under it have the paths of both trees too, so only the right `-p` can apply it.
			const crosses =
				folder !== undefined && this.#folders.some(name => name !== '' && name !== folder && edit.to.startsWith(name));
			if (crosses) {
				edit.doubt ??= {id: 'move-between-trees'};
			}
		} else if (folder !== undefined) {
			Object.assign(edit, namingInTree(this.#folders, path.slice(folder.length)));
		}
	}
}
