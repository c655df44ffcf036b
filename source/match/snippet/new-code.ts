// Where code with no anchor most likely goes: imports with the imports, a definition beside the one that its author
// names or after its siblings, and the rest after what it resembles, or else at the end.

import {range} from '../../text/arrays.js';
import {isImport} from '../../text/code/statements.js';
import {snippets} from '../thresholds.js';
import {likeness} from './candidates.js';
import {none, type Outline, type Target} from './outline.js';
import type {Segment} from './snippet.js';
import {type Merge, option, type Question, type Splice} from './splices.js';

/** Beside a statement of the file. */
type Place = {line: number; side: 'after' | 'before'};

const headerPattern = /^(?:#!|package |<\?php|['"]use |""")/;

/** Where a line belongs in a list that is sorted. */
function sortedPlace(file: Target, list: readonly number[], text: string): Place | undefined {
	const isSorted =
		list.length > 1 && list.slice(1).every((line, index) => file.text(list[index]).trim() <= file.text(line).trim());
	const next = isSorted ? list.find(line => file.text(line).trim() > text.trim()) : undefined;
	return next === undefined ? undefined : {line: next, side: 'before'};
}

/** The last item of a list that begins as this one does, like `./routes/` or `"menu.`, or else its very last. */
function lastOfGroup(file: Target, list: readonly number[], text: string): number | undefined {
	const groupOf = (line: string): string | undefined =>
		/["']([^"']*)[./][^"'./]+["']/.exec(line.replace(/\.\w+(?=["'];?$)/, ''))?.[1];
	return (
		list.findLast(line => groupOf(text) !== undefined && groupOf(file.text(line)) === groupOf(text)) ?? list.at(-1)
	);
}

function spliceAt({file}: Merge, {line, side}: Place, {start, end}: Segment, blanks: number): Splice {
	const from = side === 'after' ? file.last(line) + 1 : file.lead(line);
	return {
		from,
		to: from,
		start,
		end,
		holds: side === 'after' ? 'above' : 'below',
		alone: {indent: file.indent(line), blanks},
	};
}

function importSplices(merge: Merge, imports: readonly number[], start: number): Splice[] {
	const {file, snippet} = merge;
	const statements = imports.length === 0 ? [] : file.statements(0, file.length);
	const own = statements.filter(line => isImport(file.text(line)));
	const first = statements.find(line => !file.isComment(line)) ?? file.length;
	const header = [first, 0].find(line => headerPattern.test(file.text(line)));
	return imports.map((at, index) => {
		const last = lastOfGroup(file, own, snippet.text(at)) ?? header;
		const lines = {start: index === 0 ? start : snippet.last(imports[index - 1]) + 1, end: snippet.last(at) + 1};
		const place =
			sortedPlace(file, own, snippet.text(at)) ??
			(last === undefined ? {line: first, side: 'before'} : {line: last, side: 'after'});
		const isApart = own.length === 0 && index === (last === undefined ? imports.length - 1 : 0);
		return spliceAt(merge, place, lines, isApart ? 1 : 0);
	});
}

/** The definitions that the author's words name: first as a place, as in "after `load`" or "to `Cart`", then at all. */
function namedPlaces(
	{file, advice: {explanation = ''}}: Merge,
	definitions: readonly number[],
	isMember: boolean,
): {places: Place[]; mentions: Place[]} {
	const words = new Set(explanation.match(/[\w$]+/g));
	const [places, mentions]: Place[][] = [[], []];
	for (const line of definitions.filter(other => words.has(file.definition(other) as string))) {
		const name = (file.definition(line) as string).replaceAll('$', '\\$');
		const relation = new RegExp(`\\b(after|below|under|before|above)\\b[^.,\\n]{0,30}?\\b${name}\\b`, 'i').exec(
			explanation,
		)?.[1];
		const member =
			isMember && !file.isBody(line) ? definitions.findLast(other => file.parent(other) === line) : undefined;
		if (relation === undefined) {
			(member === undefined ? mentions : places).push({line: member ?? line, side: 'after'});
		} else {
			places.unshift({line, side: /^(?:before|above)/i.test(relation) ? 'before' : 'after'});
		}
	}

	return {places, mentions};
}

/** What tells a method from a function, and both from a class: the word before the name, and a `self` after it. */
function shapeOf(outline: Outline, index: number): string | undefined {
	const name = outline.definition(index);
	const [before, after = ''] = name === undefined ? [] : outline.text(index).split(name);
	return before === undefined
		? undefined
		: `${/\b(?:function|def|fn|func|fun|class|const)\b/.exec(before)?.[0]} ${/^\(&?(?:mut )?(?:self|cls)\b/.test(after)}`;
}

/** How much a line of the file looks like a sibling of new code. Models drop indentation, so the shape counts for more. */
function kinship({file, snippet}: Merge, at: number, line: number): number {
	const isShaped = snippet.definition(at) !== undefined && shapeOf(snippet, at) === shapeOf(file, line);
	return (
		likeness(snippet.text(at), file.text(line)) +
		(isShaped ? 0.4 : 0) +
		(file.indent(line) === snippet.indent(at) ? 0.2 : 0)
	);
}

/** Directly above that row, as deep as the line there, or as the block that the line there closes. */
function spliceAtRow({file}: Merge, {start, end}: Segment, row: number, isApart: boolean): Splice {
	const from = range(0, file.length).find(line => file.row(line) >= row) ?? file.length;
	const isInside = file.isCloser(from) || (file.row(from - 1) === row - 1 && !isApart);
	const model = isInside && file.depth(from - 1) > file.depth(from) ? from - 1 : from;
	const holds = from === 0 || (file.row(from) === row && !file.isCloser(from)) ? 'below' : 'above';
	return {from, to: from, start, end, holds, alone: {indent: file.indent(model), blanks: isApart ? 1 : 0}};
}

function placesBetween(merge: Merge, lines: Segment, low: number, high: number): Splice[] {
	const {file, snippet, lineOf, indenter} = merge;
	const {start, end} = lines;
	const statements = snippet.statements(start, end).filter(at => !snippet.isLead(at));
	const first = statements.find(at => snippet.definition(at) !== undefined) ?? statements[0] ?? start;
	const [text, isDefinition] = [snippet.text(first), snippet.definition(first) !== undefined];
	const scope = lineOf.get(snippet.parent(first));
	if (merge.advice.wantedRow !== undefined) {
		return [spliceAtRow(merge, lines, merge.advice.wantedRow, isDefinition)];
	}

	const peers = [...file.ancestors(low).reverse(), ...range(low, high)].filter(
		line =>
			file.head(line) === line &&
			file.last(line) < high &&
			!file.isCloser(line) &&
			!file.isInString(line) &&
			!file.isLead(line) &&
			(scope === undefined || file.parent(line) === scope),
	);
	const definitions = isDefinition ? peers.filter(line => file.definition(line) !== undefined) : [];
	const kin = definitions.length > 0 ? definitions : peers;
	const scored = kin.slice(-snippets.mostCompared).map(line => ({
		line,
		score: kinship(merge, first, line),
	}));
	const closest = scored.reduce((best, next) => (next.score >= best.score ? next : best), {line: none, score: 0});
	const siblings = kin.filter(line => file.parent(line) === file.parent(closest.line));
	const lastAlike = scored.findLast(
		({line, score}) => file.parent(line) === file.parent(closest.line) && score >= snippets.asAlike * closest.score,
	)?.line;
	const after = (line: number | undefined): Place[] =>
		line === undefined || line === none ? [] : [{line, side: 'after'}];
	const named = namedPlaces(merge, definitions, snippet.isBody(first));
	const sorted = isDefinition || snippet.name(first) === undefined ? undefined : sortedPlace(file, siblings, text);
	// Between two markers it follows the code before them. Other code goes to the end, unless that is outside every block.
	const isBetween = low > 0 && snippet.markerBefore(end) !== undefined && file.parent(low) !== scope;
	const isNested = snippet.depth(first) > 0 || file.last(0) === file.length - 1 || file.isCloser(file.length - 1);
	const isMember = file.parent(closest.line) !== none && !file.isBody(file.parent(closest.line));
	const isPlaced =
		scope === undefined && (isNested || (closest.score >= snippets.closeLikeness && siblings.length < file.length));
	const likeliest = isDefinition
		? isBetween
			? siblings[0]
			: siblings.at(-1)
		: isPlaced
			? isMember
				? lastOfGroup(file, siblings, text)
				: lastAlike
			: undefined;
	const splicesAt = (places: Place[]): Splice[] =>
		places
			.map(place => {
				const isApart = isDefinition && (file.last(place.line) > place.line || end - start > 1);
				return spliceAt(
					merge,
					place,
					lines,
					isApart ? Math.min(2, Math.max(1, file.blanksBefore(file.lead(place.line)))) : 0,
				);
			})
			.filter(({from}) => from >= low && from <= high);
	const scopeEnd = scope === undefined ? file.length : file.last(scope) + (file.isCloser(file.last(scope)) ? 0 : 1);
	const from = Math.max(low, Math.min(high, scopeEnd));
	const alone = {indent: indenter.indentOf(first) ?? file.indent(from), blanks: isDefinition && from > 0 ? 1 : 0};
	return [
		...splicesAt([...named.places, ...(sorted ? [sorted] : []), ...after(likeliest)]),
		{from, to: from, start, end, holds: 'above', alone},
		...splicesAt([...named.mentions, ...after(closest.line), ...after(siblings.at(-1))]),
	];
}

/** One question for the imports that the code begins with, and one for the rest, which goes between `low` and `high`. */
export function placesForNewCode(merge: Merge, {start, end}: Segment, low: number, high: number): Question[] {
	const {snippet} = merge;
	const statements = snippet.statements(start, end).filter(at => !snippet.isComment(at));
	const other = statements.findIndex(at => !isImport(snippet.text(at)));
	const imports = other === -1 ? statements : statements.slice(0, other);
	const rest = imports.length === 0 ? start : snippet.last(imports[imports.length - 1]) + 1;
	const choices = [
		imports.length > 0 ? [importSplices(merge, imports, start)] : [],
		rest < end ? placesBetween(merge, {start: rest, end}, low, high).map(splice => [splice]) : [],
	];
	return choices.map(choice => choice.map(splices => option(splices, {id: 'snippet-no-anchor'})));
}
