// The added lines that re-indenting has to leave alone.

import type {LineStore} from '../../document/line-store.js';
import {range} from '../../text/arrays.js';
import {bracketBalance, depthOf} from '../../text/code/blocks.js';
import {codeOf, type Literal} from '../../text/code/literals.js';
import {indentOf} from '../../text/indentation.js';
import {isBlank} from '../../text/lines.js';
import type {Match} from '../findings.js';
import type {Pattern, Run} from '../query.js';
import {ties} from '../thresholds.js';

/** The indentation of one old line, in the edit and in the file. */
export type Sample = {index: number; edit: string; file: string};

export const agrees = ({edit, file}: Sample): boolean => edit === file;

/** An assignment, a call, or anything that a semicolon ends. No line after it has a reason to be deeper. */
const statementPattern = /^(?:[\w$.[\]]+(?: *[-+*/|:]?= .*[\w)\]]|\(.*\))|.*;)$/;
const continuationPattern = /^\s*[^\w\s$@#]/;

const shallowest = (indents: readonly string[]): string => indents.reduce((a, b) => (b.length < a.length ? b : a));

/** The old text alone lost indentation, or has the wrong kind: all the new text starts at the file's own depth. */
function isOnlyOldTextOff({new: {texts}}: Pattern, samples: readonly Sample[], added: readonly number[]): boolean {
	const [edit, file] = [shallowest(samples.map(({edit}) => edit)), shallowest(samples.map(({file}) => file))];
	const isOff = edit.length < file.length || edit[0] !== file[0];
	return file !== '' && isOff && shallowest(added.map(index => indentOf(texts[index]))) === file;
}

/** The run starts at the depth that the file has there, which in the edit is a step in for no reason. */
function stepsInToFile({new: {texts, solid}}: Pattern, run: Run, beside: readonly Sample[]): boolean {
	const key = solid.findIndex(index => index >= run.newStart);
	const [above, first] = [texts[solid[key - 1]] ?? '', texts[solid[key]]];
	return (
		indentOf(first) === beside[0]?.file &&
		indentOf(above) === beside[0].edit &&
		depthOf(first) > depthOf(above) &&
		statementPattern.test(codeOf(above).trim()) &&
		bracketBalance(above) === 0 &&
		!continuationPattern.test(first)
	);
}

/** Whether a list item with this indentation would follow another, from the end of the match. */
function joinsList(store: LineStore, {lines}: Match, indent: string): boolean {
	const last = lines.findLast(id => !store.isAdded(id)) ?? -1;
	for (let id = last; id >= 0 && id > last - ties.longestBlock; id--) {
		const text = store.text(id);
		if (!isBlank(text) && depthOf(text) <= depthOf(indent)) {
			return text.startsWith(`${indent}- `);
		}
	}

	return false;
}

/** An item that steps out further than the context shows has a sibling as it is written, and none if shifted. */
function linesUpAsWritten(store: LineStore, match: Match, samples: readonly Sample[], first: string): boolean {
	const [indent, {edit, file}] = [indentOf(first), samples[samples.length - 1]];
	const shifted = ' '.repeat(Math.max(0, indent.length + file.length - edit.length));
	return (
		first.startsWith('- ', indent.length) &&
		samples.every(sample => sample.edit.length > indent.length) &&
		joinsList(store, match, indent) &&
		!joinsList(store, match, shifted)
	);
}

/** Whether the added lines have the file's indentation already, although the old lines do not. */
export function isRightAsWritten(
	store: LineStore,
	pattern: Pattern,
	match: Match,
	{samples, byRun, added}: {samples: readonly Sample[]; byRun: () => Sample[][]; added: readonly number[]},
): boolean {
	const {runs, new: side} = pattern;
	if (pattern.addedIndexes().length === side.solid.length && isOnlyOldTextOff(pattern, samples, added)) {
		return true;
	}

	const adds = (run: Run): boolean => !pattern.addedBy(run).every(isBlank);
	return (
		runs.every((run, index) => !adds(run) || stepsInToFile(pattern, run, byRun()[index])) ||
		(runs.length === 1 && linesUpAsWritten(store, match, samples, side.texts[added[0]]))
	);
}

/**
 * Whether the lines of a string or a here-document have moved with the code around them, and so have to move back.
 * `shown` are the old lines in it. Undefined where nothing tells.
 */
export function movesWithCode(
	texts: readonly string[],
	literal: Literal,
	shown: readonly Sample[],
): boolean | undefined {
	if (shown.length > 0) {
		return !shown.every(agrees);
	}

	const opening = texts[literal.first];
	const depths = range(literal.first + 1, literal.last + 1)
		.filter(row => !isBlank(texts[row]))
		.map(row => depthOf(texts[row]));
	if (depths.some(depth => depth < depthOf(opening))) {
		return false;
	}

	// A template may break its lines only within `${ }`, where they are code.
	if (/\$\{[^}]*$/.test(opening)) {
		return true;
	}

	// These lose their indentation when they are read: a docstring, `<<~`, and what is passed to a `dedent`.
	if (
		/^\s*[ru]?(?:"""|''')|<<~|dedent|stripIndent/i.test(opening) ||
		/trimIndent|stripMargin/.test(texts[literal.last])
	) {
		return true;
	}

	if (literal.isHereDocument) {
		// A closing word at the margin has to stay there. One that is not can stand anywhere.
		return depths.at(-1) !== 0;
	}

	return depths.slice(0, -1).includes(0) || (depths.length === 1 && depths[0] === 0) ? false : undefined;
}
