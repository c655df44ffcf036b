import type {Edit} from '../edit.js';

/** Starting git costs more than reading a blob, and where one file of a diff is stale, others often are. */
const blobsAtATime = 32;

/** The blobs that the `index` lines of an edit set name, where the repository has them. Git runs only when one is asked for. */
export class OldBlobs {
	readonly #read: (ids: readonly string[]) => Map<string, Buffer>;
	readonly #unread = new Set<string>();
	readonly #blobs = new Map<string, Buffer | undefined>();

	constructor(read: (ids: readonly string[]) => Map<string, Buffer>) {
		this.#read = read;
	}

	expect(edits: readonly Edit[]): void {
		for (const id of edits.map(oldBlobOf)) {
			if (id !== undefined && !this.#blobs.has(id)) {
				this.#unread.add(id);
			}
		}
	}

	get(id: string): Buffer | undefined {
		if (!this.#blobs.has(id)) {
			const unread = [...this.#unread];
			const ids = [id, ...unread.slice(unread.indexOf(id) + 1).slice(0, blobsAtATime - 1)];
			const found = this.#read(ids);
			for (const each of ids) {
				this.#blobs.set(each, found.get(each));
				this.#unread.delete(each);
			}
		}
		return this.#blobs.get(id);
	}
}

export const oldBlobOf = (edit: Edit): string | undefined => (edit.kind === 'hunk' ? edit.oldBlob : undefined);
