import type {Draft} from '../../document/draft.js';
import type {LineId} from '../../document/line-store.js';
import {indentOf} from '../../text/indentation.js';
import {stale} from '../thresholds.js';

/** What git and `diff -p` take for the start of a definition, unless they are told the language. */
const topLevelPattern = /^[\p{L}_$]/u;
const keywordPattern = /^(?:func|function|fn|def|if|for|while|switch|return|import|var|const|type)$/;

/** The name before the parameters, or else the line without its signs. A heading may be cut short. */
function nameOf(line: string): string {
	const called = [...line.slice(0, 200).matchAll(/([\p{L}\p{N}_$]+) ?\((['"`][^'"`]*)?/gu)].find(
		([, name]) => !keywordPattern.test(name),
	);
	return called
		? called[1] + (called[2] ?? '')
		: line
				.trim()
				.slice(0, 60)
				.replaceAll(/[^\p{L}\p{N}_]+/gu, ' ')
				.trim();
}

/** As opposed to a class, a module or a suite of tests, which may fill the file. */
export const isFunction = (line: string): boolean => /\w ?\((?!['"`])/.test(line) && !/\bclass\b/.test(line);

/** The line that the hunk shows to open the definition around its old line at `index`: one of its own, or its heading. */
export function definitionFor(
	texts: readonly string[],
	index: number,
	heading: string | undefined,
): string | undefined {
	return texts.slice(0, index).findLast(text => topLevelPattern.test(text)) ?? heading;
}

/** How many lines above the point after `previous` that definition opens, if it is the last one to. */
export function distanceToDefinition(draft: Draft, previous: LineId, definition: string): number | undefined {
	const {store} = draft;
	const name = nameOf(definition);
	const [word] = name.split(/[ '"`]/);
	let shallowest = Infinity;
	for (
		let id = previous, count = 0;
		store.isLine(id) && count < stale.definitionLines;
		id = draft.previous(id), count++
	) {
		const text = store.text(id);
		const {length} = indentOf(text);
		if (length <= shallowest && text.includes(word) && nameOf(text) === name) {
			return count;
		}

		if (topLevelPattern.test(text)) {
			break;
		}

		shallowest = length < text.length && /^\s*\w/.test(text) ? Math.min(shallowest, length - 1) : shallowest;
	}

	return undefined;
}
