import type {Draft} from '../../document/draft.js';
import {gapAfter, rangeOf} from '../../document/line-range.js';
import {changesBetweenParts} from '../../document/splice.js';
import type {ScriptRun} from '../../edit.js';
import {withoutBom} from '../../text/lines.js';
import type {Findings} from '../findings.js';
import {located} from '../findings.js';
import {placementOfChanges} from '../rewrite/lines.js';
import {blockOf} from './block.js';
import type {Kind} from './kind.js';

/** A line-script counts in the original split at its line breaks, where a final newline is an empty last part. */
function runScript(draft: Draft, {start, removed, added}: ScriptRun): Findings {
	const {store} = draft;
	const parts = store.end + (store.finalNewline ? 1 : 0);
	const missing = (message: string): Findings => ({kind: 'absent', placements: [], message});
	if (start + removed.length > parts) {
		return missing(`The script reaches line ${start + removed.length}, counted from 1, but the file has ${store.end}.`);
	}

	const plain = (texts: readonly string[]): string[] =>
		texts.map((text, offset) => (start + offset === 0 && store.bom ? withoutBom(text) : text));
	const wrong = plain(removed).findIndex(
		(text, offset) => store.text(start + offset) !== text || !draft.isLive(start + offset),
	);
	if (wrong !== -1) {
		const [found, wanted] = [store.text(start + wrong), removed[wrong]].map(text => text.slice(0, 80));
		return missing(`R ${start + wrong} expects \`${wanted}\`, but that line reads \`${found}\`.`);
	}

	const lines = removed.map((_, offset) => start + offset).filter(id => id < store.end);
	const range =
		lines.length > 0
			? rangeOf(draft, lines)
			: gapAfter(draft, draft.previous(draft.liveFrom(Math.min(start, store.end))));
	const ending = {reachesEnd: start + removed.length === parts, finalNewline: draft.finalNewline};
	const texts = start > store.end ? ['', ...added] : plain(added);
	return located([placementOfChanges(range, 'exact', () => changesBetweenParts(store, range, texts, ending))]);
}

export const script: Kind<ScriptRun> = {
	find: runScript,
	sides: ({removed, added}) => ({old: removed, new: added}),
	withSides: (_, sides) => blockOf(sides),
};
