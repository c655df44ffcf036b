import type {Row} from '../../edit.js';
import {indentOf} from '../../text/indentation.js';
import {isBlank, splitAtBreaks} from '../../text/lines.js';
import type {MatchKind} from '../findings.js';
import {Pattern, type Query, queryOfLines, queryOfParts} from '../query.js';

type Decoding = {how: MatchKind; fits: (oldLines: readonly string[]) => boolean; mend: (line: string) => string[]};

/** As file viewers print it: `12 | x`, `12→x`, `12: x`, or a number and a tab. */
const lineNumberPattern = /^ {0,12}\d{1,9}(?: {0,4}[|│] ?|→|\t|:(?: |$))/;
const escapePattern = /\\(?:r\\n|[nt"'`\\])/g;
const escapeMeanings: Record<string, string> = {'\\r\\n': '\n', '\\n': '\n', '\\t': '\t'};
const entityPattern = /&(?:lt|gt|amp|quot|apos|#0?39|#x27|#34);/g;
const entityMeanings: Record<string, string> = {'&lt;': '<', '&gt;': '>', '&amp;': '&', '&quot;': '"', '&#34;': '"'};

const decodings: Decoding[] = [
	{
		how: 'line-numbers',
		fits: lines =>
			lines.every(line => lineNumberPattern.test(line) || isBlank(line)) &&
			lines.some(line => lineNumberPattern.test(line)),
		mend: line => [line.replace(lineNumberPattern, '')],
	},
	{
		how: 'unescaped',
		fits: lines => lines.some(line => line.includes('\\') && line.search(escapePattern) !== -1),
		mend: line => splitAtBreaks(line.replace(escapePattern, escaped => escapeMeanings[escaped] ?? escaped[1])),
	},
	{
		how: 'entities',
		fits: lines => lines.some(line => line.includes('&') && line.search(entityPattern) !== -1),
		mend: line => [line.replace(entityPattern, entity => entityMeanings[entity] ?? "'")],
	},
];

function mended(query: Query, {how, mend}: Decoding): Query {
	const {pattern, parts, rows} = query;
	if (parts) {
		return {...queryOfParts(parts.old.flatMap(mend), parts.new.flatMap(mend), query.count), how};
	}

	if (rows) {
		const mendedRows = rows.flatMap(row => mend(row.text).map(text => ({...row, text})));
		return {...query, pattern: Pattern.ofRows(mendedRows), rows: mendedRows, how};
	}

	return {...queryOfLines(pattern.old.texts.flatMap(mend), pattern.new.texts.flatMap(mend)), how};
}

/** New lines that all have consecutive numbers, where the old lines have none, were probably copied from a viewer. */
export function hasStrayNumbers({pattern}: Query): boolean {
	const {texts} = pattern.new;
	const isNumbered = (line: string, index: number): boolean =>
		/^ *\d+ ?[|│→]/.test(line) && Number.parseInt(line, 10) === Number.parseInt(texts[0], 10) + index;
	return texts.length > 1 && texts.every(isNumbered) && !pattern.old.texts.some(line => lineNumberPattern.test(line));
}

/** A diff whose context lacks the column for the signs, or whose signs have a space after them that is not content. */
export function realignedVariants(query: Query): Query[] {
	const rows = query.rows ?? [];
	const changed = rows.filter(({kind, text}) => kind !== 'kept' && !isBlank(text));
	const removes = changed.some(({kind}) => kind === 'removed');
	const variants: Row[][] = [];
	// With nothing removed, only an odd depth of context beside an even one of added lines shows that the two differ.
	const isOdd = (text: string): boolean => indentOf(text).replaceAll('\t', '').length % 2 === 1;
	const code = rows.filter(({text}) => !isBlank(text) && !text.trimStart().startsWith('*'));
	const differs =
		code.some(({kind, text}) => kind === 'kept' && isOdd(text)) &&
		!changed.some(({text}) => isOdd(text) || text.trimStart().startsWith('*'));
	if (removes || differs) {
		variants.push(
			rows.map(row => (row.kind === 'kept' && !row.unmarked && row.text ? {...row, text: ` ${row.text}`} : row)),
		);
	}

	if (removes && changed.every(({text}) => text[0] === ' ')) {
		variants.push(rows.map(row => (row.kind === 'kept' ? row : {...row, text: row.text.slice(1)})));
	}

	return variants.map(mended => ({...query, pattern: Pattern.ofRows(mended), rows: mended, how: 'indent-shift'}));
}

/** What the edit may have meant, had something not been added in transit. Each repair applies to both sides. */
export function decodedVariants(query: Query): Query[] {
	const variants: Query[] = [];
	for (const repair of decodings) {
		const variant = repair.fits(query.pattern.old.texts) ? mended(query, repair) : undefined;
		if (variant && variant.pattern.old.solid.length > 0) {
			variants.push(variant);
		}
	}

	return variants;
}
