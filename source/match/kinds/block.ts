import {Draft} from '../../document/draft.js';
import {everywhere} from '../../document/line-index.js';
import {beforeFirstLine, LineStore} from '../../document/line-store.js';
import type {Doubt} from '../../doubts.js';
import type {Block} from '../../edit.js';
import {isProse} from '../../text/code/blocks.js';
import {isBlank, joinLines} from '../../text/lines.js';
import {findLines} from '../find/normalised.js';
import type {Findings, Match} from '../findings.js';
import {withDoubt} from '../findings.js';
import {locate} from '../locate.js';
import {queryOfBlock, Side} from '../query.js';
import {budgets} from '../thresholds.js';
import {append, insertAfter} from './insertion.js';
import type {Content, Kind, Sides} from './kind.js';

const doubt: Doubt = {id: 'divider-unclear'};

/** Models often write an empty SEARCH as one blank line. */
const hasNoOldText = ({lines}: Block, divider: number): boolean =>
	divider === 0 || (divider === 1 && isBlank(lines[0]));

/**
 * Of several possible dividers, the last one whose old lines stand in the file. The others are then content, which
 * in the new text is believed only of as many as the old text has, or of a heading's underline in a document.
 */
function chooseDivider(draft: Draft, block: Block, path: string): {divider: number; doubt?: Doubt} {
	const {lines, dividers} = block;
	if (dividers.length === 1) {
		return {divider: dividers[0]};
	}

	const find = (texts: string[]): Match[] => findLines(draft, new Side(texts), everywhere);
	const isUnderline = (index: number): boolean =>
		!isBlank(lines[index - 1]) &&
		!dividers.includes(index - 1) &&
		lines[index - 1].trim().length <= lines[index].trim().length;
	for (let chosen = Math.min(dividers.length, budgets.dividers) - 1; chosen >= 0; chosen--) {
		const divider = dividers[chosen];
		const matches = find(lines.slice(0, divider));
		if (matches.length > 0 || hasNoOldText(block, divider)) {
			const later = dividers.slice(chosen + 1, chosen + 1 + budgets.dividers);
			const continues =
				later.length > 0 && matches.some(({next}) => draft.store.text(next).trim() === lines[divider].trim());
			const isDocument = isProse(path) || find([lines[divider]]).length > 0;
			const believed = later.length <= chosen || (isDocument && later.every(isUnderline));
			return {divider, doubt: believed && !continues ? undefined : doubt};
		}
	}

	// An edit that has been made leaves its new text, which has about as many of these lines as its old.
	return {divider: dividers[(dividers.length - 1) >> 1], doubt};
}

export const blockOf = (sides: Sides, startLine?: number): Block => ({
	kind: 'block',
	lines: [...sides.old, '=======', ...sides.new],
	dividers: [sides.old.length],
	startLine,
});

export const block: Kind<Block> = {
	find(draft, edit, hints): Findings {
		const {divider, doubt} = chooseDivider(draft, edit, hints.path);
		const query = queryOfBlock(edit, divider);
		const {texts} = query.pattern.new;
		if (divider > 0) {
			const isUnplaced =
				hasNoOldText(edit, divider) &&
				edit.startLine === undefined &&
				!texts.every(isBlank) &&
				draft.nextSolid(beforeFirstLine, 1) !== draft.store.end;
			return withDoubt(locate(draft, query, hints), isUnplaced ? {id: 'no-old-text'} : doubt);
		}

		const before = (edit.startLine ?? Infinity) - 1;
		const findings =
			before <= draft.store.end
				? insertAfter(draft, draft.previous(draft.liveFrom(Math.max(0, before))), texts)
				: append(draft, texts);
		return withDoubt(findings, doubt);
	},
	query: (draft, edit, path) => queryOfBlock(edit, chooseDivider(draft, edit, path).divider),
	sides({lines, dividers}, oldLength): Sides {
		const divider = dividers.find(index => index === oldLength) ?? dividers[0];
		return {old: lines.slice(0, divider), new: lines.slice(divider + 1)};
	},
	withSides: ({startLine}, sides) => blockOf(sides, startLine),
	quotesOldText: edit => edit.dividers.some(divider => !hasNoOldText(edit, divider)),
	statedIndex: ({startLine}) => (startLine ? startLine - 1 : undefined),
	content(edit, path, hasText): Content | undefined {
		const [first] = edit.dividers;
		// In a file that has text, a blank SEARCH says where the new lines go.
		if (!hasNoOldText(edit, first) || (hasText && first > 0)) {
			return undefined;
		}

		const choice = chooseDivider(new Draft(new LineStore('')), edit, path);
		return {text: joinLines(edit.lines.slice(first + 1)), doubt: choice.doubt};
	},
};
