import {withoutBom} from '../text/lines.js';
import {namedCodec} from './code-page.js';
import {decodeEditSet, type LegacyText} from './decode-edit-set.js';
import {editSetLimit} from './limits.js';
import {labelOf, readChunks, type Source} from './read-chunks.js';

/** The text of an edit set, in chunks as they arrive. It can be iterated once. */
export type EditSet = AsyncIterable<string> & {
	/** Set once the text turns out to be in a legacy code page. For the Workspace. */
	legacy?: LegacyText;
};

/** Opens a file or a stream of edits. Every FileError comes from iterating. */
export function openEditSet(source: Source, {encoding}: {encoding?: string} = {}): EditSet {
	const editSet: EditSet = {
		async *[Symbol.asyncIterator]() {
			const texts = decodeEditSet(readChunks(source, editSetLimit), {
				label: labelOf(source),
				named: encoding === undefined ? undefined : await namedCodec(encoding),
				onLegacy(legacy) {
					editSet.legacy = legacy;
				},
			});
			let isFirst = true;
			for await (const text of texts) {
				const content = isFirst ? withoutBom(text) : text;
				isFirst &&= text === '';
				if (content !== '') yield content;
			}
		},
	};
	return editSet;
}
