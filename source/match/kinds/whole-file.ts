import type {Draft} from '../../document/draft.js';
import {beforeFirstLine} from '../../document/line-store.js';
import {groupedChanges, wholeOf} from '../../document/splice.js';
import type {Doubt} from '../../doubts.js';
import type {WholeFile} from '../../edit.js';
import {once} from '../../text/cache.js';
import {isProse} from '../../text/code/blocks.js';
import {diffLines} from '../../text/diff/line-diff.js';
import {isBlank, joinLines, withoutBom} from '../../text/lines.js';
import type {Findings, Hints, Placement} from '../findings.js';
import {located} from '../findings.js';
import {changesBrackets, droppedDefinitionsWarning, excerptDoubt} from '../rewrite/excerpt.js';
import {placeholderAmong, placeholderDoubt} from '../rewrite/placeholders.js';
import {withPlainIndentation} from '../rewrite/reindent.js';
import {wholeFiles} from '../thresholds.js';
import type {Kind} from './kind.js';

/**
 * A whole-file block as the separate changes that it makes. Endings, byte-order mark and final newline stay. It has a
 * doubt exactly if it is not accepted as the whole file.
 */
export function placementOfWholeFile(
	draft: Draft,
	edit: Pick<WholeFile, 'lines' | 'isCalledComplete' | 'text'>,
	{trustWholeFiles, path}: Pick<Hints, 'trustWholeFiles' | 'path'>,
): Placement {
	const {store} = draft;
	const whole = wholeOf(draft);
	const isToolCall = edit.text !== undefined;
	const lines = isToolCall || trustWholeFiles ? edit.lines : withPlainIndentation(store, edit.lines);
	const texts = lines.length > 0 ? lines.with(0, withoutBom(lines[0])) : lines;
	const found = store.texts(whole.lines);
	const spans = diffLines(found, texts);
	const removes = spans.some(({oldStart, oldEnd}) => !found.slice(oldStart, oldEnd).every(isBlank));
	const placeholder = removes ? placeholderAmong(draft, texts) : undefined;
	const mayBeCutOff = !trustWholeFiles && !isToolCall && !isProse(path);
	const doubt: Doubt | undefined =
		(placeholder === undefined ? undefined : placeholderDoubt(placeholder)) ??
		(trustWholeFiles || edit.isCalledComplete ? undefined : excerptDoubt(found, texts, spans)) ??
		(mayBeCutOff && changesBrackets(found, texts) ? {id: 'file-unbalanced'} : undefined);
	const warning = trustWholeFiles ? undefined : droppedDefinitionsWarning(found, texts);

	const rewrite = once(() => {
		const replacements = spans.map(span => ({
			from: span.oldStart,
			to: span.oldEnd,
			lines: texts.slice(span.newStart, span.newEnd),
		}));
		return {groups: groupedChanges(store, whole, replacements, wholeFiles.sameHunk), doubt, warning};
	});
	const first = spans[0]?.oldStart ?? 0;
	const changed = whole.lines.slice(first, spans.at(-1)?.oldEnd);
	const [previous, next] = [
		whole.lines[first - 1] ?? beforeFirstLine,
		whole.lines[first + changed.length] ?? store.end,
	];
	return {lines: changed, previous, next, how: 'exact', similarity: 1, rewrite};
}

export const wholeFile: Kind<WholeFile> = {
	find(draft, edit, hints): Findings {
		const placement = placementOfWholeFile(draft, edit, hints);
		return placement.rewrite().groups.length === 0 ? {kind: 'applied', lines: draft.all()} : located([placement]);
	},
	content: ({lines, text}, _, hasText) => (hasText ? undefined : {text: text ?? joinLines(lines)}),
};
