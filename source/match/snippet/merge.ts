// From a file's lines and a snippet's to the ways in which the two can be merged.
import type {Doubt} from '../../doubts.js';
import {looksLikePlaceholder} from '../../text/code/placeholder.js';
import {squeeze} from '../../text/fold.js';
import {lineHash} from '../../text/hash.js';
import {indentOf} from '../../text/indentation.js';
import {isBlank} from '../../text/lines.js';
import {lostButUsed} from '../rewrite/excerpt.js';
import {snippets} from '../thresholds.js';
import {type Alignment, align} from './align.js';
import {withBlocks} from './blocks.js';
import {withinBlocks} from './candidates.js';
import type {Anchor} from './chain.js';
import {doubtsOfEdges, doubtsOfResult, doubtsOfText, lookalikeOf, withoutLineComment} from './checks.js';
import {questionsOf} from './gaps.js';
import {Indenter} from './indentation.js';
import {Target} from './outline.js';
import {readSnippet} from './snippet.js';
import {type Advice, type Merge, type Option, type Replacement, replacementsOf, statedLines} from './splices.js';

/** One way to merge a snippet. */
export type Reading = {
	/** In order. None: the file already has the snippet. */
	replacements: Replacement[];
	/** The one that sets it apart from the other readings comes first. */
	doubts: Doubt[];
	/** The snippet's lines that the result has, in its order. */
	stated: string[];
	/** The rows of the file that the snippet's lines stand for. */
	anchoredRows: number[];
	hasMarkers: boolean;
};

/** A comment that speaks of the edit, and not of the code. */
const notePattern =
	/(?:^|\s)\s*(?:\/\/|#|\/\*|<!--)\s*(?:<-+|←|(?:add(?:ed)?|chang(?:e|ed)|modif(?:y|ied)|updated?|fix(?:ed)?|replaced?) (?:this|these|here|to existing)\b|(?:new|added|changed|modified|updated)(?: lines?)?\W*$|(?:removed|deleted)\b|(?:remove|delete) (?:this|these|the \S+ (?:function|method|line|import))).*/i;

const anotherPattern = /\b(?:overload|another|second|additional)|\badd an?\b/i;
/** A comment that begins as a marker does, in words that no marker is known by. It may as well describe the code below it. */
const markerLikePattern =
	/^\s*(?:\/\/|#|--|\{?\/\*|<!--)\s*(?:your |the |keep |all )*(?:existing|original|previous|remaining|other|unchanged|rest of|your)(?=.*(?:s|code|logic|setup|config|implementation|content|body|stuff|handling|here)\b)(?: [\w/,&-]+){1,5}\.?\s*(?:\*\/\}?|-->)?\s*$/i;

/** The likeliest reading with these anchors, then up to `count` - 1 that answer its questions otherwise. */
function readingsWith(
	file: Target,
	{snippet, counterparts}: Alignment,
	chain: readonly Anchor[],
	advice: Advice,
	count: number,
): Reading[] {
	const anchors = withBlocks(file, snippet, chain);
	const lineOf = new Map(anchors.map(({at, line}) => [at, line]));
	const merge: Merge = {
		file,
		snippet,
		anchors,
		lineOf,
		indenter: new Indenter(file, snippet, anchors, lineOf),
		advice,
	};
	const questions = questionsOf(merge);
	const [ofText, ofEdges] = [doubtsOfText(merge), doubtsOfEdges(merge)];
	const likeliest = questions.map(([first]) => first);
	const others = questions
		.flatMap((options, index) => options.slice(1).map((other, rank) => ({index, other, rank})))
		.sort((a, b) => a.rank - b.rank);
	const readingOf = (options: Option[], own?: Doubt): Reading[] => {
		const splices = options.flatMap(({splices}) => splices);
		const replacements = replacementsOf(merge, splices);
		if (!replacements) {
			return [];
		}

		const doubts = [
			...doubtsOfResult(merge, counterparts, splices, replacements),
			own,
			...ofText,
			...options.map(({doubt}) => doubt),
			...ofEdges,
		];
		return [
			{
				replacements,
				doubts: doubts.filter(doubt => doubt !== undefined),
				stated: statedLines(merge, splices),
				anchoredRows: anchors.map(({line}) => file.row(line)),
				hasMarkers: snippet.hasMarkers || snippet.isSigned,
			},
		];
	};

	// Whoever deletes in one place without a marker most likely does so in all, and so with leaving out.
	const allOf = (id: Doubt['id']): Reading[] => {
		const options = questions.map(question => question.find(({doubt}) => doubt?.id === id) ?? question[0]);
		const changed = options.filter((other, index) => other !== likeliest[index]);
		return count > 1 && changed.length > 1 ? readingOf(options, changed[0].doubt) : [];
	};

	return [
		...readingOf(likeliest),
		...allOf('snippet-drops-lines'),
		...allOf('snippet-keeps-lines'),
		...others.slice(0, count - 1).flatMap(({index, other}) => readingOf(likeliest.with(index, other), other.doubt)),
	];
}

export function resultOf(texts: readonly string[], {replacements}: Reading): string[] {
	const kept = (index: number): string[] => texts.slice(replacements[index - 1]?.to ?? 0, replacements[index]?.from);
	return [...replacements.flatMap(({lines}, index) => [...kept(index), ...lines]), ...kept(replacements.length)];
}

const doubting = (readings: readonly Reading[], doubt: Doubt): Reading[] =>
	readings.map(reading => ({...reading, doubts: [doubt, ...reading.doubts]}));

const sizeOf = ({replacements}: Reading): number =>
	replacements.reduce((sum, {from, to, lines}) => sum + to - from + lines.length, 0);

const sameWords = (a: readonly string[], b: readonly string[]): boolean => squeeze(a.join('')) === squeeze(b.join(''));

const keyOf = ({replacements}: Reading): string => JSON.stringify(replacements);

/** Adds the reading in which a block that only looks like the file's is written beside it. */
function besideOrOver(file: Target, alignment: Alignment, advice: Advice, readings: Reading[]): Reading[] {
	const {snippet, anchors, counterparts} = alignment;
	const opener = readings[0]?.replacements.length > 0 ? lookalikeOf(file, snippet, anchors, advice) : undefined;
	if (!opener) {
		return readings;
	}

	const detail = file.text(opener.line).trim();
	const apart = {...alignment, counterparts: new Map(counterparts).set(opener.at, [])};
	const outside = anchors.filter(({at}) => at < opener.at || at > snippet.last(opener.at));
	const beside = doubting(readingsWith(file, apart, outside, advice, 1), {id: 'snippet-beside-block', detail});
	const over = doubting(readings, {id: 'snippet-over-block', detail});
	return anotherPattern.test(advice.explanation ?? '') ? [...beside, ...over] : over.toSpliced(1, 0, ...beside);
}

function readingsAlong(file: Target, alignment: Alignment, advice: Advice): Reading[] {
	const {anchors, rivals, doubtful, snippet} = alignment;
	const bestWith = (chain: readonly Anchor[] | undefined, id: Doubt['id']): Reading[] =>
		chain ? doubting(readingsWith(file, alignment, chain, advice, 1), {id}) : [];
	const [best, ...others] = readingsWith(file, alignment, anchors, advice, 2 * snippets.mostReadings);
	const elsewhere = rivals
		.slice(0, snippets.mostReadings)
		.flatMap(chain => bestWith(chain, 'snippet-elsewhere'))
		.filter(reading => !best || keyOf(reading) !== keyOf(best));
	const own = besideOrOver(file, alignment, advice, best ? [best, ...others] : []);
	if (own[0]?.doubts.length === 0 && elsewhere.length === 0) {
		return own;
	}

	// A similar line at a segment's edge may as well be a new one.
	const isFirmBeside = ({at}: Anchor, side: number): boolean =>
		anchors.some(other => other.kind !== 'similar' && Math.sign(other.at - at) === side && snippet.joins(other.at, at));
	const inner = anchors.filter(
		anchor => anchor.kind !== 'similar' || (isFirmBeside(anchor, -1) && isFirmBeside(anchor, 1)),
	);
	const inserting = bestWith(inner.length < anchors.length ? inner : undefined, 'snippet-not-similar');
	const [first, ...rest] = elsewhere.length > 0 ? doubting(own, {id: 'snippet-elsewhere'}) : own;
	// A likeness alone is too little to remove other lines for.
	const isRash =
		first?.doubts.some(({id}) => id === 'snippet-drops-lines') &&
		inserting[0]?.doubts.every(({id}) => id !== 'snippet-drops-lines');
	const renamed = bestWith(alignment.renamed(), 'snippet-renames');
	// A definition that is nearly an old one, and like no other, is that one, unless the old name is still in use.
	const isRenamed =
		first &&
		renamed[0] &&
		rivals.length === 0 &&
		sizeOf(renamed[0]) <= snippets.renamedShare * sizeOf(first) &&
		renamed[0].doubts.every(({id}) => id !== 'snippet-duplicate') &&
		lostButUsed(file.lines, resultOf(file.lines, renamed[0])) === undefined;
	return [
		...(isRenamed ? renamed : []),
		...(isRash ? inserting : []),
		...(first ? [first] : []),
		...elsewhere.slice(0, 1),
		...inserting,
		...rest.slice(0, 1),
		...bestWith(doubtful.length > anchors.length ? doubtful : undefined, 'snippet-weak'),
		...renamed,
		...rest.slice(1),
		...elsewhere.slice(1),
	];
}

/** A marker may hide the end of a block. But more often a line after it is new there, whatever other block has one like it. */
function readingsOf(file: Target, lines: readonly string[], advice: Advice): Reading[] {
	const snippet = readSnippet(lines, file);
	const along = (isConfined: boolean): Reading[] =>
		readingsAlong(file, align(file, snippet, {row: advice.wantedRow, isConfined}), advice);
	const free = along(false);
	const confined = withinBlocks(file, snippet) ? along(true) : free;
	if (!free[0] || !confined[0] || keyOf(free[0]) === keyOf(confined[0])) {
		return free;
	}

	const [inside, outside] = [
		doubting(confined, {id: 'snippet-in-block'}),
		doubting(free, {id: 'snippet-leaves-block'}),
	];
	return [...inside.toSpliced(1, 0, outside[0]), ...outside.slice(1)];
}

/** Added lines never anchor, so only the snippet without its signs can show that it has been merged before. */
function mergedBefore(file: Target, lines: readonly string[], {doubts, hasMarkers}: Reading): Reading | undefined {
	const removes = lines.some(line => line[0] === '-');
	if (
		!hasMarkers ||
		!lines.some(line => line[0] === '+') ||
		(removes && doubts.every(({id}) => id !== 'snippet-sign'))
	) {
		return undefined;
	}

	const [again] = readingsOf(
		file,
		lines.filter(line => line[0] !== '-').map(line => line.replace(/^\+/, '')),
		{},
	);
	const isThere = again?.replacements.every(({from, to, lines}) => sameWords(file.lines.slice(from, to), lines));
	return isThere ? {...again, replacements: [], doubts: []} : undefined;
}

/**
 * Adds the readings without the comments that may be meant only for the reader of the reply. Those that speak of the
 * edit are more likely dropped, and those that explain a line which is otherwise unchanged more likely kept.
 */
function withNotesDropped(file: Target, lines: readonly string[], advice: Advice, readings: Reading[]): Reading[] {
	const isNote = (line: string): boolean => notePattern.test(line) && file.equalTo(line).length === 0;
	const annotated = new Set(readings[0]?.doubts.filter(({id}) => id === 'snippet-note').map(({detail}) => detail));
	const note = lines.find(isNote) ?? lines.find(line => annotated.has(line.trim()));
	if (note === undefined) {
		return readings;
	}

	const bare = lines.flatMap(line => {
		const rest = isNote(line)
			? line.replace(notePattern, '')
			: annotated.has(line.trim())
				? withoutLineComment(line)
				: line;
		return rest !== line && isBlank(rest) ? [] : [rest];
	});
	const dropping = doubting(readingsOf(file, bare, advice), {id: 'snippet-note-dropped', detail: note.trim()});
	const keeping = doubting(readings, {id: 'snippet-note', detail: note.trim()});
	const [likelier, other] = isNote(note) ? [dropping, keeping] : [keeping, dropping];
	return likelier.toSpliced(1, 0, ...other.slice(0, 1));
}

/** Adds the reading in which comments that may be markers are. That is the likelier. */
function withMarkersAssumed(file: Target, lines: readonly string[], advice: Advice, readings: Reading[]): Reading[] {
	const mayMark = (line: string): boolean =>
		markerLikePattern.test(line) && !looksLikePlaceholder(line) && file.equalTo(line).length === 0;
	const detail = lines.find(mayMark)?.trim();
	if (detail === undefined) {
		return readings;
	}

	const marked = lines.map(line => (mayMark(line) ? `${indentOf(line)}// ...` : line));
	const marking = doubting(readingsOf(file, marked, advice), {id: 'snippet-marker-assumed', detail});
	return marking.toSpliced(1, 0, ...doubting(readings.slice(0, 1), {id: 'snippet-allusion', detail}));
}

/** The readings, the likeliest first and those that change nothing last. `hashes` holds each line's `lineHash`. */
export function mergeSnippet(
	fileLines: readonly string[],
	hashes: ArrayLike<number>,
	lines: readonly string[],
	advice: Advice = {},
): Reading[] {
	const file = new Target(fileLines, hashes);
	file.prepare(lines.flatMap(line => [line, line.replace(/^[-+]/, ''), withoutLineComment(line)].map(lineHash)));
	const written = readingsOf(file, lines, advice);
	const again = written[0] && mergedBefore(file, lines, written[0]);
	const readings = again
		? [again]
		: withMarkersAssumed(file, lines, advice, withNotesDropped(file, lines, advice, written));
	const flawsOf = ({doubts, replacements}: Reading): number =>
		replacements.length === 0 ? 2 : doubts.some(({id}) => id === 'snippet-balance') ? 1 : 0;
	const distinct = new Map(readings.toReversed().map(reading => [keyOf(reading), reading]));
	return readings
		.filter(reading => distinct.get(keyOf(reading)) === reading)
		.sort((a, b) => flawsOf(a) - flawsOf(b))
		.slice(0, snippets.mostReadings);
}
