import type {Draft} from '../../document/draft.js';
import {lastOf} from '../../document/line-range.js';
import type {LineId, LineStore} from '../../document/line-store.js';
import {changesBetweenParts, splice} from '../../document/splice.js';
import type {Change} from '../../document/weave.js';
import type {Doubt} from '../../doubts.js';
import {once} from '../../text/cache.js';
import {isBlank} from '../../text/lines.js';
import type {Fragment} from '../find/fragment.js';
import {type Placement, rewriteOf} from '../findings.js';
import {Pattern, type Query} from '../query.js';
import {keepTypography} from './lines.js';
import {resolvePlaceholders} from './placeholders.js';
import {withPlainIndentation} from './reindent.js';

/** Edits made of whole lines may quote a line in part, but the rest of it has to stay with the line it belongs to. */
function cutDoubt(store: LineStore, {pattern, parts, rows}: Query, fragment: Fragment): Doubt | undefined {
	if (parts) {
		return undefined;
	}

	const [firstRun, lastRun] = [pattern.runs[0], pattern.runs[pattern.runs.length - 1]];
	const cutRuns = [
		firstRun.start === 0 && !isBlank(store.text(fragment.lines[0]).slice(0, fragment.start)) && firstRun,
		lastRun.end === pattern.old.texts.length && !isBlank(store.text(lastOf(fragment)).slice(fragment.end)) && lastRun,
	];
	// Words can be taken out from among others, but not from the punctuation that is tied to them.
	const text = store.text(fragment.lines[0]);
	const standsApart = isBlank((text[fragment.start - 1] ?? '') + (text[fragment.end] ?? ''));
	const erases = pattern.old.texts.length === 1 && pattern.new.texts.length === 0 && standsApart;
	return cutRuns.some(run => run && (rows || (run.end - run.start !== run.newEnd - run.newStart && !erases)))
		? {id: 'part-of-line'}
		: undefined;
}

const placeholderDoubts = new WeakMap<Query, Doubt | undefined>();

/** The same for every match of a query, and there can be very many. */
function placeholderDoubtOf(draft: Draft, query: Query): Doubt | undefined {
	if (!placeholderDoubts.has(query)) {
		const written = query.parts ? new Pattern(query.parts.old, query.parts.new) : query.pattern;
		placeholderDoubts.set(query, resolvePlaceholders(draft, written, {keep: false}).doubt);
	}

	return placeholderDoubts.get(query);
}

const jsonStringPattern = /"(?:[^"\\\t]|\\["\\/bfnrtu])*"/g;
const longestJsonLine = 100_000;

/** Whether the line could be one of a JSON file: nothing but punctuation and plain values stands around its strings. */
const isJsonLine = (line: string): boolean =>
	/^(?:[\s{}[\]:,\d.eE+-]|true|false|null|\0(?!\s*\0))*$/.test(line.replace(jsonStringPattern, '\0'));

/** Whether the old text lies in a string of a JSON file, such as a notebook, and the new text would break out of that. */
function breaksJsonString(store: LineStore, {lines, start}: Fragment, result: readonly string[]): boolean {
	if (lines.length > 1 || !/^\s*[{[]/.test(store.text(0))) {
		return false;
	}

	const line = store.text(lines[0]);
	const isInString = (): boolean => line.slice(0, start).replace(jsonStringPattern, '').includes('"');
	return line.length < longestJsonLine && !result.every(isJsonLine) && isJsonLine(line) && isInString();
}

/** Escapes that the text has already stay. */
const escapedForJson = (text: string): string =>
	text.replace(/\\["\\/bfnrtu]|["\\\n\t]/g, found => (found.length > 1 ? found : JSON.stringify(found).slice(1, -1)));

function substitute(
	store: LineStore,
	query: Query,
	lines: readonly LineId[],
	fragments: readonly Fragment[],
	encode = (text: string): string => text,
): string[] {
	const texts = store.texts(lines);
	const offsets = new Map<LineId, number>();
	let length = 0;
	for (const [index, id] of lines.entries()) {
		offsets.set(id, length);
		length += texts[index].length + 1;
	}

	const oldText = (query.parts?.old ?? query.pattern.old.texts).join('\n');
	const added = query.parts?.new ?? query.pattern.new.texts;
	// Only the parts after the first are sure to begin a line.
	const newText = encode([...added.slice(0, 1), ...withPlainIndentation(store, added.slice(1))].join('\n'));
	const text = texts.join('\n') + (fragments[fragments.length - 1].takesFinalNewline ? '\n' : '');
	let [result, copied] = ['', 0];
	for (const fragment of fragments) {
		const start = (offsets.get(fragment.lines[0]) as number) + fragment.start;
		result += text.slice(copied, start) + keepTypography(newText, oldText, text.slice(start, start + oldText.length));
		copied = start + oldText.length;
	}

	return (result + text.slice(copied)).split('\n');
}

/** The change to a huge line that stays one line, made without copying it. */
function spliceHugeLine(
	store: LineStore,
	{parts, pattern}: Query,
	[fragment, another]: readonly Fragment[],
): Change[] | undefined {
	const [old, added] = parts ? [parts.old, parts.new] : [pattern.old.texts, pattern.new.texts];
	const line = store.searchable(fragment.lines[0]);
	if (typeof line === 'string' || another || old.length !== 1 || added.length !== 1 || old[0].length === line.length) {
		return undefined;
	}

	const found = line.slice(fragment.start, fragment.end);
	const text = keepTypography(added[0], old[0], found);
	return text === found ? [] : [splice(store, fragment, 0, 1, [line.splice(fragment.start, fragment.end, text)])];
}

/** One place for fragments that share lines, in order and without overlap. */
export function placementOfFragments(draft: Draft, query: Query, fragments: readonly Fragment[]): Placement {
	const {store, finalNewline} = draft;
	const last = fragments[fragments.length - 1];
	const lines = fragments.length === 1 ? last.lines : [...new Set(fragments.flatMap(fragment => fragment.lines))];
	const range = {lines, previous: fragments[0].previous, next: last.next};
	const rewrite = once(() => {
		const inHugeLine = spliceHugeLine(store, query, fragments);
		const asWritten = inHugeLine ? [] : substitute(store, query, lines, fragments);
		const isInJson = !inHugeLine && breaksJsonString(store, fragments[0], asWritten);
		const parts = isInJson ? substitute(store, query, lines, fragments, escapedForJson) : asWritten;
		const reachesEnd = last.takesFinalNewline || (!finalNewline && last.next === store.end);
		const changes = inHugeLine ?? changesBetweenParts(store, range, parts, {reachesEnd, finalNewline});
		const doubt: Doubt | undefined = isInJson ? {id: 'in-json-string'} : cutDoubt(store, query, last);
		return rewriteOf(changes, placeholderDoubtOf(draft, query) ?? doubt);
	});
	return {
		lines,
		previous: range.previous,
		next: range.next,
		how: query.how ?? (query.parts ? 'exact' : 'fragment'),
		similarity: 1,
		pattern: query.pattern,
		rewrite,
	};
}

/** Leaves out each fragment that begins inside the one before. */
export function withoutOverlaps(draft: Draft, fragments: readonly Fragment[]): Fragment[] {
	const kept: Fragment[] = [];
	for (const fragment of fragments) {
		const before = kept.at(-1);
		const gap = before ? draft.rank(fragment.lines[0]) - draft.rank(lastOf(before)) : 1;
		if (!before || gap > 0 || (gap === 0 && !before.takesFinalNewline && fragment.start >= before.end)) {
			kept.push(fragment);
		}
	}

	return kept;
}

export function placementsOfAllFragments(draft: Draft, query: Query, fragments: readonly Fragment[]): Placement[] {
	const clusters: Fragment[][] = [];
	for (const [index, fragment] of fragments.entries()) {
		if (index > 0 && lastOf(fragments[index - 1]) === fragment.lines[0]) {
			clusters[clusters.length - 1].push(fragment);
		} else {
			clusters.push([fragment]);
		}
	}

	return clusters.map(cluster => placementOfFragments(draft, query, cluster));
}
