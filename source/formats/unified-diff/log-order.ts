// `git log -p` prints the newest commit first. Applied in that order, a commit that takes back an older one passes as
// already applied, and the older one is then written. The ids in the `index` lines show which builds on which.
import type {Doubt} from '../../doubts.js';
import type {ParseContext} from '../reply/context.js';
import type {FileHeader} from './header/file-header.js';

export class LogOrder {
	/** By path, the last change so far. */
	readonly #changes = new Map<string | undefined, Pick<FileHeader, 'oldBlob' | 'newBlob'>>();

	/** Takes note of a header, and doubts it if it makes the file that the last change to that file started from. */
	doubtOf({naming, oldBlob, newBlob}: FileHeader, {isLogBackwards}: ParseContext): Doubt | undefined {
		const last = this.#changes.get(naming.path);
		this.#changes.set(naming.path, {oldBlob, newBlob});
		// Of a change and its revert, each starts from the other, and only the dates tell.
		const isOlder = last && last.oldBlob === newBlob && (last.newBlob !== oldBlob || isLogBackwards);
		return isOlder && oldBlob !== newBlob && last.oldBlob !== last.newBlob ? {id: 'newest-first'} : undefined;
	}
}
