import type {Substitution} from '../../edit.js';
import {splitLines} from '../../text/lines.js';
import type {Findings} from '../findings.js';
import {locate} from '../locate.js';
import {changesNothing, queryOfSubstitution} from '../query.js';
import {append} from './insertion.js';
import type {Kind} from './kind.js';

export const substitution: Kind<Substitution> = {
	find(draft, edit, hints): Findings {
		const query = queryOfSubstitution(edit, draft.store);
		if (edit.oldText !== edit.newText && changesNothing(query)) {
			const message = 'The edit changes only line endings, and those are kept as the file has them.';
			return {kind: 'unsupported', message};
		}

		return edit.oldText === '' ? append(draft, splitLines(edit.newText)) : locate(draft, query, hints);
	},
	query: (draft, edit) => queryOfSubstitution(edit, draft.store),
	sides: ({oldText, newText}) => ({old: splitLines(oldText), new: splitLines(newText)}),
	withSides({oldText, count}, sides): Substitution {
		const ending = oldText.endsWith('\n') ? '\n' : '';
		const textOf = (lines: readonly string[]): string => (lines.length > 0 ? lines.join('\n') + ending : '');
		return {kind: 'substitution', oldText: textOf(sides.old), newText: textOf(sides.new), count};
	},
	quotesOldText: ({oldText}) => oldText !== '',
	content: ({oldText, newText}) => (oldText === '' ? {text: newText} : undefined),
};
