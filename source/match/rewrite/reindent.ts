import type {LineStore} from '../../document/line-store.js';
import type {Doubt} from '../../doubts.js';
import {keepLeast, mapped} from '../../text/arrays.js';
import {once} from '../../text/cache.js';
import {type Literal, literalsByRow} from '../../text/code/literals.js';
import {squeeze} from '../../text/fold.js';
import {indentLength, indentOf} from '../../text/indentation.js';
import {sameLines} from '../../text/lines.js';
import type {Match} from '../findings.js';
import {Pattern} from '../query.js';
import {agrees, isRightAsWritten, movesWithCode, type Sample} from './spared.js';

/** The file's indentation for the edit's, on the new line at that index. Undefined where it has none to give. */
type Mapping = (indent: string, index: number) => string | undefined;

const commonUnits = ['    ', '  ', '\t'];
const allUnits = [...commonUnits, '        ', '   '];
const openerPattern = /(?:[{([:>]|\b(?:do|then|begin|else))$/;
const continuationPattern = /^\s*(?:\??\.\w|[?:] |&&|\|[|>])/;
const unfinishedPattern = /(?:[=+\\]|&&|\|\|)$/;
const closerPattern = /^(?:[})\]]|<\/|(?:end|fi|done|else|elif|case|default)\b)/;

function samplesOf(store: LineStore, {old}: Pattern, {at, lines, misquoted}: Match): Sample[] {
	const samples: Sample[] = [];
	let last = -1;
	for (const index of old.solid) {
		// A line that the file does not wrap there shows nothing.
		if (at[index] > last && !misquoted?.has(index)) {
			samples.push({index, edit: indentOf(old.texts[index]), file: indentOf(store.text(lines[at[index]]))});
		}

		last = Math.max(last, at[index]);
	}

	return samples;
}

function shift({edit, file}: Sample): Mapping {
	let shared = 0;
	while (shared < Math.min(edit.length, file.length) && edit.at(-1 - shared) === file.at(-1 - shared)) {
		shared++;
	}

	const [dropped, gained] = [edit.slice(0, edit.length - shared), file.slice(0, file.length - shared)];
	return indent => (indent.startsWith(dropped) ? gained + indent.slice(dropped.length) : undefined);
}

/** Whole levels, and the spaces that align beyond them. */
function measure(indent: string, unit: string): [levels: number, spaces: number] {
	const spaces = indent.replaceAll('\t', '').length;
	const tabs = indent.length - spaces;
	return unit === '\t' ? [tabs, spaces] : [tabs + Math.floor(spaces / unit.length), spaces % unit.length];
}

function rescale(sample: Sample, from: string, to: string): Mapping {
	const [edit, file] = [measure(sample.edit, from), measure(sample.file, to)];
	return indent => {
		const [levels, spaces] = measure(indent, from).map((value, part) => value - edit[part] + file[part]);
		return levels < 0 || spaces < 0 ? undefined : to.repeat(levels) + ' '.repeat(spaces);
	};
}

/** The edit was copied from the first word of its first line, so only that line lost its indentation. */
function firstLineOnly(pattern: Pattern, first: Sample): Mapping {
	const [run] = pattern.runs;
	const leading = run.start <= first.index ? run.newEnd : 0;
	return (indent, index) => (index < leading && indent === first.edit ? first.file : indent);
}

/** How badly the steps between the lines fit the file's unit: a block opens by one unit, and nothing else does. */
function awkwardness(texts: readonly string[], indents: readonly string[], unit: string): number {
	const width = (indent: string): number => {
		const [levels, spaces] = measure(indent, unit);
		return levels + spaces / 100;
	};

	const lastClosed = texts.findLastIndex(text => text.trimStart().startsWith(')'));
	const continues = (index: number): boolean =>
		index > 0 && (continuationPattern.test(texts[index]) || unfinishedPattern.test(texts[index - 1].trimEnd()));
	let total = indents.filter(indent => (unit === '\t' ? / \t| {2}/ : /\t/).test(indent)).length;
	for (let index = 1; index < texts.length; index++) {
		const step = Math.round((width(indents[index]) - width(indents[index - 1])) * 100) / 100;
		const [above, text] = [texts[index - 1].trim(), texts[index].trim()];
		if (text.startsWith('*') || above.startsWith('*')) {
			continue;
		}

		// A continued statement hangs, as do arguments that end with their own parenthesis. Styles differ on how far.
		const hangs = (above.endsWith('(') && lastClosed < index) || (continues(index) && !continues(index - 1));
		if (openerPattern.test(above) && !closerPattern.test(text) && !hangs) {
			total += step === 1 ? 0 : 1;
		} else if (hangs ? step < 1 : step > 0) {
			total += step < 1 ? 1.5 : 1;
		}
	}

	return total;
}

function depth(indent: string): number {
	let columns = 0;
	for (let index = 0; index < indent.length; index++) {
		columns += indent[index] === '\t' ? 8 : 1;
	}

	return columns;
}

/** Whether deeper in the edit always means deeper in the file. */
function keepsOrder(indents: readonly string[], mapping: Mapping): boolean {
	const ascending: string[] = [];
	for (const indent of indents) {
		keepLeast(ascending, indent, depth, Infinity);
	}

	const depths = mapped(ascending, indent => depth(mapping(indent, -1) ?? ''));
	return depths.every((value, index) => index === 0 || value > depths[index - 1]);
}

/** Among mappings that fit the samples, the one whose result looks most like the file. Earlier ones win a tie. */
function bestFitting(store: LineStore, pattern: Pattern, samples: Sample[], added: number[]): Mapping | undefined {
	const {texts} = pattern.new;
	const literals = literalsByRow(texts);
	const solid = pattern.new.solid.filter(index => !literals.has(index));
	const [first] = samples;
	const own = added.map(index => indentOf(texts[index]));
	const all = [...new Set([...own, ...samples.map(({edit}) => edit)])];
	const fits = (mapping: Mapping): boolean =>
		samples.every(({edit, file}) => mapping(edit, -1) === file) &&
		own.every(indent => mapping(indent, -1) !== undefined);
	const shifted = fits(shift(first)) ? [shift(first)] : [];
	// Two depths that keep their distance show that the edit has the file's unit.
	if (shifted.length > 0 && samples.some(({edit}) => edit !== first.edit)) {
		return shifted[0];
	}

	const unit = samples.some(({file}) => file.startsWith('\t')) ? '\t' : (store.indentUnit ?? '    ');
	const [froms, tos] = shifted.length > 0 ? [commonUnits, [unit]] : [allUnits, [unit, ...allUnits]];
	const rescaled = tos
		.flatMap(to => froms.map(from => rescale(first, from, to)))
		.filter(mapping => fits(mapping) && keepsOrder(all, mapping));
	const mappings = [...shifted, ...rescaled];
	// A lone old line may have lost its indentation while the new lines after it have theirs.
	if (
		samples.length === 1 &&
		first.index === pattern.old.solid[0] &&
		first.edit === '' &&
		own.every(indent => indent === '' || indent.startsWith(first.file))
	) {
		mappings.push(indent => indent || first.file);
	}

	const solidTexts = solid.map(index => texts[index]);
	const scores = mappings.map(mapping =>
		awkwardness(
			solidTexts,
			solid.map(index => mapping(indentOf(texts[index]), index) ?? ''),
			unit,
		),
	);
	return mappings[scores.indexOf(Math.min(...scores))];
}

/** Where every added line has the indentation of some matched line, and deeper means deeper on both sides. */
function byExample(samples: Sample[], indents: string[]): Mapping | undefined {
	const known = new Map<string, string>();
	for (const {edit, file} of samples) {
		known.set(edit, file);
	}

	if (!samples.every(({edit, file}) => known.get(edit) === file) || !indents.every(indent => known.has(indent))) {
		return undefined;
	}

	const mapping: Mapping = indent => known.get(indent);
	return keepsOrder([...known.keys()], mapping) ? mapping : undefined;
}

/** For each run, the samples of the lines that it removes, or else of its two neighbours. */
function samplesByRun({runs}: Pattern, samples: Sample[]): Sample[][] {
	let next = 0;
	return mapped(runs, ({start, end}) => {
		while (next < samples.length && samples[next].index < start) {
			next++;
		}

		const first = next;
		while (next < samples.length && samples[next].index < end) {
			next++;
		}

		return next > first ? samples.slice(first, next) : samples.slice(Math.max(0, first - 1), first + 1);
	});
}

const oddIndentPattern = /^[ \t]*[\u00a0\u2000-\u200a\u202f\u3000][ \t\u00a0\u2000-\u200a\u202f\u3000]*/m;
const noBreakIndentPattern = /^[ \t]*[\u00a0\u202f]/;

/** A quick test for those two. */
function mayHaveOddIndent(line: string): boolean {
	const length = indentLength(line);
	return length < line.length && line.charCodeAt(length) >= 0xa0;
}

/** The lines with plain spaces for any other white space that indents them, unless the file has such lines too. */
function withPlainSpaces(store: LineStore, lines: readonly string[], step = '    '): readonly string[] {
	const plain = (indent: string): string => indent.replace(/[^\t]/g, ' ').replaceAll('    ', step);
	return oddIndentPattern.test(store.content) ? lines : lines.map(line => line.replace(oddIndentPattern, plain));
}

/** Web pages and mail turn indentation into no-break spaces. In a file that is indented, this turns it back. */
export function withPlainIndentation(store: LineStore, lines: readonly string[]): readonly string[] {
	const unit = lines.some(line => mayHaveOddIndent(line) && noBreakIndentPattern.test(line))
		? store.indentUnit
		: undefined;
	return unit ? withPlainSpaces(store, lines, unit === '\t' ? unit : undefined) : lines;
}

/** Wide spaces may be meant. They stand for indentation only if the old lines have them where the file does not. */
function plainPattern(store: LineStore, pattern: Pattern, {how}: Match): Pattern {
	const isShown =
		how !== 'exact' && pattern.old.texts.some(line => mayHaveOddIndent(line) && oddIndentPattern.test(line));
	const added = (isShown ? withPlainSpaces : withPlainIndentation)(store, pattern.new.texts);
	if (added === pattern.new.texts) {
		return pattern;
	}

	// Those spaces may be all that the edit is about.
	const old = withPlainSpaces(store, pattern.old.texts);
	return sameLines(old, added) ? pattern : new Pattern(old, added, pattern.runs, pattern.strict);
}

/** The new lines in strings and here-documents that stay as they are, and whether that is only the likelier reading. */
type Spared = {rows: ReadonlySet<number>; isUnclear: boolean};

const noneSpared: Spared = {rows: new Set(), isUnclear: false};

function sparedRows(pattern: Pattern, samples: readonly Sample[]): Spared {
	const {texts} = pattern.new;
	const literals = literalsByRow(texts, pattern.runs.at(-1)?.newEnd);
	if (literals.size === 0) {
		return noneSpared;
	}

	const old = literalsByRow(pattern.old.texts);
	const added = new Set(pattern.addedIndexes());
	const verdicts = new Map<Literal, boolean | undefined>();
	const rows = new Set<number>();
	for (const [row, literal] of literals) {
		if (added.has(row) && !verdicts.has(literal)) {
			const isSame = (other: Literal | undefined): boolean =>
				other !== undefined &&
				(pattern.old.texts[other.first] === texts[literal.first] ||
					pattern.old.texts[other.last] === texts[literal.last]);
			const shown = samples.filter(({index}) => isSame(old.get(index)));
			verdicts.set(literal, movesWithCode(texts, literal, shown));
		}

		if (added.has(row) && !verdicts.get(literal)) {
			rows.add(row);
		}
	}

	return {rows, isUnclear: [...verdicts.values()].includes(undefined)};
}

/** The old lines of a string that stand as in the file say nothing of how the code around them has moved. */
function samplesOfCode({old}: Pattern, samples: Sample[]): Sample[] {
	const literals = samples.some(agrees) ? literalsByRow(old.texts) : undefined;
	return literals ? samples.filter(sample => !(literals.has(sample.index) && agrees(sample))) : samples;
}

/**
 * The pattern's new lines, with the added ones indented as the matched lines show. Where no mapping fits, each run
 * follows its nearest matched line, and there is a doubt unless all of those were right as written.
 */
export function reindent(store: LineStore, written: Pattern, match: Match): {texts: readonly string[]; doubt?: Doubt} {
	const pattern = plainPattern(store, written, match);
	const all = match.how === 'exact' ? [] : samplesOf(store, pattern, match);
	if (all.every(agrees)) {
		return {texts: pattern.new.texts};
	}

	const samples = samplesOfCode(pattern, all);
	const spared = sparedRows(pattern, all);
	const added = pattern.addedIndexes().filter(index => !spared.rows.has(index));
	const byRun = once(() => samplesByRun(pattern, samples));
	if (added.length === 0 || isRightAsWritten(store, pattern, match, {samples, byRun, added})) {
		return {texts: pattern.new.texts};
	}

	const texts = [...pattern.new.texts];
	const first = samples[0];
	const onlyFirst = samples.length > 1 && samples.slice(1).every(agrees) && first.file.startsWith(first.edit);
	const indents = mapped(added, index => indentOf(texts[index]));
	const mappingOf = (some: Sample[]): Mapping | undefined =>
		some.length > 0 ? (byExample(some, indents) ?? bestFitting(store, pattern, some, added)) : undefined;
	// A line that only resembles the file's may be another part of a statement, at another depth.
	const isQuoted = ({index}: Sample): boolean =>
		squeeze(pattern.old.texts[index]) === squeeze(store.text(match.lines[match.at[index]]));
	const mapping = onlyFirst
		? firstLineOnly(pattern, first)
		: (mappingOf(samples) ?? (match.how === 'similar' ? mappingOf(samples.filter(isQuoted)) : undefined));
	const localMapping = (near: Sample[]): Mapping => {
		const sample = near.find(isQuoted) ?? near[0];
		return (near.every(agrees) ? undefined : mappingOf([sample])) ?? shift(sample);
	};

	let fits = true;
	pattern.runs.forEach(({newStart, newEnd}, run) => {
		const local = mapping ?? localMapping(byRun()[run]);
		fits &&= mapping !== undefined || newStart === newEnd || byRun()[run].every(agrees);
		for (let index = newStart; index < newEnd; index++) {
			const indent = indentOf(texts[index]);
			const body = texts[index].slice(indent.length);
			if (!spared.rows.has(index)) {
				texts[index] = body === '' ? '' : (local(indent, index) ?? '') + body;
			}
		}
	});
	if (!fits) {
		return {texts, doubt: {id: 'indentation-unmapped'}};
	}

	return {texts, doubt: spared.isUnclear && !onlyFirst ? {id: 'literal-indentation'} : undefined};
}
