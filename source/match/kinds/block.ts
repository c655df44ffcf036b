import type {Draft} from '../../document/draft.js';
import type {Scope} from '../../document/line-index.js';
import type {Block} from '../../edit.js';
import {isBlank} from '../../text/lines.js';
import {findLines} from '../find/normalised.js';
import type {Doubt, Match} from '../findings.js';
import {Side} from '../query.js';

const mostTried = 40;
const prosePattern = /\.(?:rst|rest|md|markdown|txt|adoc)$|(?:^|\/)(?:readme|changelog|changes|news)$/i;

const doubt: Doubt = {
	message: 'The block has several ======= lines, and the file does not show which is the divider.',
	firm: true,
};

/** Models often write an empty SEARCH as one blank line. */
export const hasNoOldText = ({lines}: Block, divider: number): boolean =>
	divider === 0 || (divider === 1 && isBlank(lines[0]));

/**
 * Of several possible dividers, the last one whose old lines stand in the file. The others are then content, which
 * in the new text is believed only of as many as the old text has, or of a heading's underline in a document.
 */
export function chooseDivider(
	draft: Draft,
	block: Block,
	path: string,
	scope: Scope,
): {divider: number; doubt?: Doubt} {
	const {lines, dividers} = block;
	if (dividers.length === 1) {
		return {divider: dividers[0]};
	}

	const find = (texts: string[]): Match[] => findLines(draft, new Side(texts), scope);
	const isUnderline = (index: number): boolean =>
		!isBlank(lines[index - 1]) &&
		!dividers.includes(index - 1) &&
		lines[index - 1].trim().length <= lines[index].trim().length;
	for (let chosen = Math.min(dividers.length, mostTried) - 1; chosen >= 0; chosen--) {
		const divider = dividers[chosen];
		const matches = find(lines.slice(0, divider));
		if (matches.length > 0 || hasNoOldText(block, divider)) {
			const later = dividers.slice(chosen + 1, chosen + 1 + mostTried);
			const continues =
				later.length > 0 && matches.some(({next}) => draft.store.text(next).trim() === lines[divider].trim());
			const isDocument = prosePattern.test(path) || find([lines[divider]]).length > 0;
			const believed = later.length <= chosen || (isDocument && later.every(isUnderline));
			return {divider, doubt: believed && !continues ? undefined : doubt};
		}
	}

	// An edit that has been made leaves its new text, which has about as many of these lines as its old.
	return {divider: dividers[(dividers.length - 1) >> 1], doubt};
}
