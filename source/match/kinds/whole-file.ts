import type {Draft} from '../../document/draft.js';
import {beforeFirstLine} from '../../document/line-store.js';
import {splice, wholeOf} from '../../document/splice.js';
import type {Change} from '../../document/weave.js';
import type {Doubt} from '../../doubts.js';
import type {WholeFile} from '../../edit.js';
import {once} from '../../text/cache.js';
import {diffLines, type Span} from '../../text/line-diff.js';
import {isBlank, joinLines, withoutBom} from '../../text/lines.js';
import {edgeSimilarity} from '../../text/similarity.js';
import type {Findings, Placement} from '../findings.js';
import {located} from '../findings.js';
import {placeholderAmong, placeholderDoubt} from '../rewrite/placeholders.js';
import {wholeFiles} from '../thresholds.js';
import type {Kind} from './kind.js';

/** It drops most of the file, or both its ends. Lines that are only re-indented, or replaced by a like one, are not lost. */
function isExcerpt(found: readonly string[], texts: readonly string[], spans: readonly Span[]): boolean {
	const kept = new Set(texts.map(text => text.trim()));
	let dropped = 0;
	for (const {oldStart, oldEnd, newStart, newEnd} of spans) {
		for (let index = oldStart; index < oldEnd; index++) {
			const [text, partner] = [found[index].trim(), newStart + index - oldStart];
			const survives =
				text === '' ||
				kept.has(text) ||
				(partner < newEnd && edgeSimilarity(text, texts[partner].trim()) >= wholeFiles.changedLine);
			dropped += survives ? 0 : 1;
		}
	}

	const [had, has] = [found, texts].map(lines => lines.filter(line => !isBlank(line)).length);
	const cutsEnd = (span: Span | undefined): boolean =>
		span !== undefined && span.newStart === span.newEnd && span.oldEnd - span.oldStart > 1;
	const isMiddle =
		spans[0]?.oldStart === 0 && spans.at(-1)?.oldEnd === found.length && cutsEnd(spans[0]) && cutsEnd(spans.at(-1));
	return (
		(isMiddle && spans.length > 1) || (dropped > had / 2 && (has < had || had >= wholeFiles.shortFile)) || has < had / 2
	);
}

/** A whole-file block as the separate changes that it makes. Endings, byte-order mark and final newline stay. */
function placementOfWholeFile(draft: Draft, lines: readonly string[], trusted: boolean): Placement {
	const {store} = draft;
	const whole = wholeOf(draft);
	const texts = lines.length > 0 ? lines.with(0, withoutBom(lines[0])) : lines;
	const found = whole.lines.map(id => store.text(id));
	const spans = diffLines(found, texts);
	const removes = spans.some(({oldStart, oldEnd}) => !found.slice(oldStart, oldEnd).every(isBlank));
	const placeholder = removes ? placeholderAmong(draft, texts) : undefined;
	let doubt: Doubt | undefined = placeholder === undefined ? undefined : placeholderDoubt(placeholder);
	if (!trusted && isExcerpt(found, texts, spans)) {
		doubt ??= {id: 'excerpt'};
	}

	const rewrite = once(() => {
		const groups: Change[][] = [];
		for (const [index, {oldStart, oldEnd, newStart, newEnd}] of spans.entries()) {
			if (index === 0 || oldStart - spans[index - 1].oldEnd > wholeFiles.sameHunk) {
				groups.push([]);
			}

			groups[groups.length - 1].push(splice(store, whole, oldStart, oldEnd, texts.slice(newStart, newEnd)));
		}

		return {groups, doubt};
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
	find(draft, {lines}, {trustWholeFiles = false}): Findings {
		const placement = placementOfWholeFile(draft, lines, trustWholeFiles);
		return placement.rewrite().groups.length === 0 ? {kind: 'applied', lines: draft.all()} : located([placement]);
	},
	content: ({lines}, _, hasText) => (hasText ? undefined : {text: joinLines(lines)}),
};
