import type {LineStore} from '../../document/line-store.js';
import {indentOf} from '../../text/indentation.js';
import type {Match} from '../findings.js';
import type {Pattern} from '../query.js';

/** The indentation of one old line, in the edit and in the file. */
type Sample = {index: number; edit: string; file: string};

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

const agrees = ({edit, file}: Sample): boolean => edit === file;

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
	const depths = indents.toSorted((a, b) => depth(a) - depth(b)).map(indent => depth(mapping(indent, -1) ?? ''));
	return depths.every((value, index) => index === 0 || value > depths[index - 1]);
}

/** Among mappings that fit the samples, the one whose result looks most like the file. Earlier ones win a tie. */
function bestFitting(store: LineStore, pattern: Pattern, samples: Sample[], added: number[]): Mapping | undefined {
	const {texts, solid} = pattern.new;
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

/** The old text alone was dedented: all the new text starts at the depth that the file has, and the old does not. */
function isRightAsWritten({new: {texts, solid}}: Pattern, samples: Sample[], added: number[]): boolean {
	const shallowest = (indents: string[]): string => indents.reduce((a, b) => (b.length < a.length ? b : a));
	return (
		added.length === solid.length &&
		shallowest(samples.map(({edit}) => edit)) === '' &&
		shallowest(added.map(index => indentOf(texts[index]))) === (shallowest(samples.map(({file}) => file)) || undefined)
	);
}

/** For each run, the samples of the lines that it removes, or else of its two neighbours. */
function samplesByRun({runs}: Pattern, samples: Sample[]): Sample[][] {
	let next = 0;
	return runs.map(({start, end}) => {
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

/**
 * The pattern's new lines, with the added ones indented as the matched lines show. Where no mapping fits, each run
 * follows its nearest matched line, and `fits` is false unless all of those were right as written.
 */
export function reindent(store: LineStore, pattern: Pattern, match: Match): {texts: readonly string[]; fits: boolean} {
	const samples = match.how === 'exact' ? [] : samplesOf(store, pattern, match);
	if (samples.every(agrees)) {
		return {texts: pattern.new.texts, fits: true};
	}

	const texts = [...pattern.new.texts];
	const added = pattern.addedIndexes();
	if (added.length === 0) {
		return {texts, fits: true};
	}

	if (isRightAsWritten(pattern, samples, added)) {
		return {texts, fits: true};
	}

	const first = samples[0];
	const onlyFirst = samples.length > 1 && samples.slice(1).every(agrees) && first.file.startsWith(first.edit);
	const indents = added.map(index => indentOf(texts[index]));
	const mapping = onlyFirst
		? firstLineOnly(pattern, first)
		: (byExample(samples, indents) ?? bestFitting(store, pattern, samples, added));
	const nearby = mapping ? [] : samplesByRun(pattern, samples);
	let fits = true;
	pattern.runs.forEach(({newStart, newEnd}, run) => {
		const local = mapping ?? shift(nearby[run][0]);
		fits &&= mapping !== undefined || newStart === newEnd || nearby[run].every(agrees);
		for (let index = newStart; index < newEnd; index++) {
			const indent = indentOf(texts[index]);
			const body = texts[index].slice(indent.length);
			texts[index] = body === '' ? '' : (local(indent, index) ?? '') + body;
		}
	});
	return {texts, fits};
}
