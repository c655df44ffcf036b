// Every number that the matcher's judgement or effort depends on, with the reason for its size.
// A similarity is 1 − Levenshtein distance ÷ the longer length. A weight counts characters other than white space.

/** Settling equal matches: decide/tie-break.ts. */
export const ties = {
	/** A line number is trusted this far from a match: models miscount by a few lines, seldom by a screenful. */
	nearLines: 20,
	/** And only if the next match is this many times as far, so that a slightly worse count would choose the same. */
	fartherBy: 3,
	/** Plus this many lines, since three times a very small distance is still very small. */
	fartherPlus: 10,
	/** Edits on each side that are asked about their numbers and order. More cost a search each and seldom differ. */
	neighbours: 20,
	/** Equal matches that are listed. Nobody steps through more. */
	mostCandidates: 50,
	/** A name that opens more blocks than this tells none of them apart. */
	mostNamedBlocks: 20,
	/** Lines followed to find a block's end, so that a flat file costs no pass for each edit. */
	longestBlock: 5000,
};

/** Drifted context: decide/drift.ts. */
export const drift = {
	/** One mismatch is forgiven for each so many lines: models slip on a line, while a sibling block differs in several. */
	linesPerMismatch: 3,
	/** Lines that have to match for each mismatch. */
	matchedPerMismatch: 2,
	/** The weight that has to match for each mismatch: about one short statement, where braces weigh nothing. */
	weightPerMismatch: 24,
	/** Beyond this many mismatches no more weight is asked for, since three statements are no coincidence. */
	mostWeighed: 3,
	/** Below this the match is mostly other text, however the lines count. */
	leastSimilarity: 0.55,
	/** A line this similar to a removed one, or a name this similar to another, is a changed form of it. */
	changedForm: 0.75,
	/** A line that the file has no more often than this points at its own places. */
	rareLine: 3,
};

/** Telling the best inexact match from the next: decide/runner-up.ts. */
export const runnersUp = {
	/** The lead in similarity over a place that is right where the winner is wrong: about one line in sixteen. */
	margin: 0.06,
	/** Occurrences of a line that are tried as the frame of a changed target. */
	mostFrames: 40,
	/** Two lines of less weight stand at any given distance somewhere, by chance. */
	tellingWeight: 16,
};

/** Evidence that an edit has been made: decide/already-applied.ts. */
export const alreadyApplied = {
	/** Beside the new text, a line this similar to a removed one is that line, changed. Being there counts for much. */
	remainsBeside: 0.6,
	/** In the very place of a deleted line it takes less, since unrelated lines of code are about a quarter alike. */
	remainsInPlace: 0.35,
	/** Elsewhere it takes more, since any file has some line that is somewhat alike. */
	remainsElsewhere: 0.75,
	/** Context of this many lines bounds a change even if they are only braces. */
	boundingLines: 3,
	/** Part of a line is easier to find by chance than a whole one. */
	leastFragmentWeight: 6,
	/** Lines of one change that are compared, each with each. */
	mostCompared: 20,
};

/** Looking for similar places: find/similar.ts. The budgets keep the cost from growing with the file. */
export const similar = {
	/** Leaving out one of the file's lines is the commonest slip, so two of those cost less than one invention. */
	unseenCost: 0.45,
	/** The unit of cost: a line that the file lacks. */
	inventedCost: 1,
	/** Less the two lines' likeness. At an edge, a line that resembles nothing is then taken as invented. */
	misquotedCost: 1.4,
	/** How far an alignment may get out of step. */
	widestBand: 40,
	/** The rarest lines vote for places. More than these repeat the vote. */
	mostSeedLines: 16,
	/** Occurrences of those lines that are looked at. */
	mostOccurrences: 200,
	/** Once a rarer line has given some places, a line that is this common adds too little to be worth its cost. */
	commonLine: 50,
	/** A line votes by its length, up to this, so that one long line does not outvote the rest. */
	mostVotes: 60,
	/** A place with less than this share of the best one's votes is no runner-up. */
	leastShareOfVotes: 0.3,
	/** With this share it may be as good as the best, and the search is incomplete if it is left out. */
	seriousShareOfVotes: 0.8,
	/** Places that are aligned line by line, which is the costly step. */
	mostAlignments: 8,
	/** Until a place is this similar, lines that merely resemble the old ones are tried too. */
	closeEnough: 0.7,
	/** In a file of this many lines, comparing them all is cheaper than building an index. */
	smallFile: 300,
	/** Places that are listed for a miss. */
	mostCandidates: 5,
	/** The closest place is worth showing at a similarity that would not do for a second one. */
	leastForClosest: 0.25,
	/** A place that is less alike is only shown as the closest. Of six such guesses that were tried, none made sense. */
	leastToApply: 0.6,
	/** A further place has to be at least half alike. */
	leastForOthers: 0.5,
};

/** Merging by words: merge/. */
export const merging = {
	/** A line this much like an old one is its changed form, and shows how the file indents it. */
	changedForm: 0.55,
	/** Lines beyond a match over which the file may have wrapped its last statement. */
	mostWrappedLines: 20,
	/** A clean merge goes before one that overwrites, unless it is less similar by more than this: a word or two. */
	leadOfOverwriting: 0.1,
};

/**
 * Placing the runs of a stale diff: stale/. Evidence is counted in points, of which a brace in its place is worth 1
 * and a long line that the file has once is worth 8.
 */
export const stale = {
	/** Any line that says something. It is divided, with the rest, by 1 + log2 of how often the file has the line. */
	line: 2,
	/** The longer the line, the less likely to be there by chance. */
	perCharacter: 0.15,
	/** Beyond this length a line is as good as unique. */
	countedCharacters: 40,
	/** A brace or a keyword. */
	plainLine: 1,
	/** The share that is left at another depth: code does get nested, but copies differ so too. */
	otherDepth: 0.7,
	/** A brace at another depth closes another block. */
	plainAtOtherDepth: 0.3,
	/** From this likeness on a line is a changed form of another. Unrelated lines of code reach about 0.4. */
	alike: 0.55,
	/** A changed form is worth this share, times its likeness squared, so the line itself always wins. */
	changedLine: 0.8,
	/** Any break in the context costs as much as a brace gains, so a brace alone never bridges one. */
	gap: 1,
	/** For each line of it. A telling line is still worth reaching across a dozen. */
	perGapLine: 0.2,
	/** For each line that one side has more, since lines are more often changed than added. */
	perUnevenLine: 0.1,
	/** A blank line beside the run where the hunk has one, or none where it has none. It settles near ties. */
	blanks: 0.7,
	/** Likewise a neighbour at the same depth. */
	depth: 0.5,
	/** Inserting in the middle of a deeper block outweighs a short line that matches. */
	cutsBlock: 4,
	/** Parting a comment from what it describes costs more than reaching across the comment. */
	splitsComment: 3,
	/** The definition that the hunk names encloses the place. It is one margin, and so tells twins apart. */
	definition: 3,
	/** Having moved as far as a neighbouring hunk. It halves at 10 lines off, so it needs help to settle a tie. */
	offset: 3,
	/** Standing outside the gap between the neighbouring hunks. */
	outOfOrder: 4,
	/** The start or the end of the file, where the hunk has it: as much as a short line. */
	edge: 3,
	/** Lying where the old blob's lines around the run are now. That rests on the whole file. */
	oldFile: 8,
	/** The lead over another place: one short line that only the winner has. */
	margin: 3,
	/** Context that can back a run: more than three braces, or one short line. */
	leastContext: 3.5,
	/** Of that, what has to match word for word, unless the definition is named. */
	leastEqual: 2,
	/** Removed lines that are worth this much, one of twenty characters that stands once, are no idiom. */
	tellingRemoval: 5,
	/** A side of an insertion that is worth this much stands in the file. */
	leastSide: 2.5,
	/** Within reach of the other side, less will do: a closing brace, or a changed form of a short line. */
	leastNearSide: 1,
	/** A place whose removed lines differ is the changed target only with more context than three braces. */
	leastRivalContext: 3.1,
	/** The lead in all but the removed lines that a match needs over such a place. */
	leadOverChanged: 1,
	/** A definition that opens farther above is a module or a class, and says little about the place. */
	namingDistance: 80,
	/** A hunk that has moved as far as its neighbour, to within this many lines, is vouched for by it. */
	stepLines: 20,
	/** Lines that are passed in looking for it. */
	definitionLines: 1000,
	/** Solid lines of context that are weighed on each side of a run: its own, and as many of the next run's. */
	context: 6,
	/** Lines that the file may have gained among them. */
	unseenLines: 12,
	/** Lines between the two sides of an insertion that are read to tell which side is meant. */
	mostLinesApart: 60,
	/** Lines around an insertion that show a list to be sorted, unless they are imports. Chance sorts one in 120. */
	leastSorted: 4,
	/** A line that the file has more often leads to no place. */
	occurrences: 24,
	/** Occurrences that are followed for one run. */
	seeds: 40,
};

/** Naming and ordering candidates: plan/place/candidate.ts. */
export const labels = {
	/** Lines that are passed in looking for the definitions around a candidate, of which there may be 50. */
	mostLines: 2000,
	/** `Class.method` tells places apart, and fits on a line of the screen. */
	mostNames: 2,
	/** The author's words lift a candidate only past those that lead it by less than a clear winner would. */
	margin: runnersUp.margin,
};

/** A line number typed in the review: rungs/typed-line.ts. */
export const typedLine = {
	/** Old lines that are tried as the one which the number means. */
	mostLines: 50,
	/** One of them has to fit better by this much than the first, which is what people usually mean. */
	leadOfLaterLine: 0.1,
	/** Lines below the number that are tried too, since it may be that of a comment above the code. */
	reach: 3,
	/** Those go against what was typed, so they have to fit much better. */
	leadOfOtherPlace: 0.3,
};

/** Whole-file blocks: kinds/whole-file.ts. */
export const wholeFiles = {
	/** Changes with no more lines between them are one hunk, since their context would touch. */
	sameHunk: 3,
	/** A line that is replaced by one at least half alike is changed, not lost. */
	changedLine: 0.5,
};

/** Merging a snippet: snippet/. An anchor counts about 2 if it is a short line that the file has once, and 5 if a long one. */
export const snippets = {
	/** Anchors of this much on one side of a change enclose it: one line that is no commonplace. */
	firmWeight: 2,
	/** With less, a segment's place is so unsure that its changed lines are looked for in the whole file. */
	wellAnchored: 5,
	/** Otherwise they are looked for this many lines beyond its anchors, about the length of a function. */
	reach: 30,
	/** Another place, or another order, differs for real by this much: one short line that fits only there. */
	rivalMargin: 1.5,
	/** New code resembles its siblings by this share of what its lines could count, without being a change of one. */
	chance: 0.2,
	/** And by more than that, if it resembles two of them equally. */
	chanceWithRival: 0.3,
	/** A changed line keeps at least half of the old one. */
	leastSimilarity: 0.5,
	/** So many lines with nothing in their place are more often left out than deleted. */
	manyLines: 4,
	/** Lines of which this share stands elsewhere in the snippet have been moved, so they do go. */
	movedShare: 0.6,
	/** A new definition is an old one renamed if taking it so leaves only this share of the changed lines. */
	renamedShare: 1 / 3,
	/** Code with no anchor goes beside a line that is this alike. Below that the end of the file is as good. */
	closeLikeness: 0.6,
	/** Lines with this share of the best likeness are items of one list, which new code goes after. */
	asAlike: 0.75,
	/** Readings that are offered. The right one was nearly always among the first three. */
	mostReadings: 6,
	/** A block with no marker that begins as the file does could be the whole of it from this share of its length. */
	wholeFromTop: 1 / 3,
	/** And any block from this share. */
	whole: 0.5,
	/** Occurrences of a line that are tried where no rarer line points to some. */
	mostCandidates: 32,
	/** Those tried on each side of where a rarer line points. */
	nearCandidates: 3,
	/** Earlier anchors that each one tries to follow, so that the cost grows with their number and not its square. */
	lookBack: 60,
	/** Lines that are followed to close the brackets of a replaced statement. */
	furthestBalance: 60,
	/** Statements that code with no anchor is compared with. */
	mostCompared: 2000,
	/** Lines that show the file's unit of indentation. */
	sampledLines: 500,
};

/** Bounds on the other searches, for inputs that match very often. */
export const budgets = {
	/** A line with no more occurrences is rare enough to search by, and so many matches are always collected. */
	few: 3,
	/** After those, the search for equal matches stops when they hold this many lines. */
	matchedLines: 1000,
	/** Matches of part of a line that are collected. */
	fragments: 200,
	/** Dividers that are tried in one block, each at the cost of a search. */
	dividers: 40,
	/** Parts between ellipses, likewise. */
	elidedParts: 200,
	/** Offsets at which a line is tried inside text that is wrapped differently. */
	rewrapOffsets: 4,
	/** A longer line is generated, and nobody re-wraps it. */
	longestRewrapped: 100_000,
};
