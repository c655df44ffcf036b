// All that the rest of the program sees of the matcher.

import type {Draft} from '../document/draft.js';
import {everywhere} from '../document/line-index.js';
import {firstOf} from '../document/line-range.js';
import type {LineId} from '../document/line-store.js';
import type {Edit} from '../edit.js';
import {decide, type Verdict} from './decide/decide.js';
import {findLines} from './find/normalised.js';
import type {Hints} from './findings.js';
import {kindOf} from './kinds/index.js';
import {withSuperseded} from './rungs/superseded.js';

export {decide, type Verdict} from './decide/decide.js';
export {
	type Bounds,
	type Hints,
	located,
	type MatchKind,
	type MatchOptions,
	matchDescriptions,
	type Placement,
} from './findings.js';
export {standsVerbatim} from './kinds/hunk-verbatim.js';
export {kindOf} from './kinds/index.js';
export type {Content, Sides} from './kinds/kind.js';
export {readAgainstFile} from './kinds/snippet.js';
export {placementAtLine} from './rungs/typed-line.js';
export {labels, ties} from './thresholds.js';

/** Finds the place of an edit to a file's text, and says how sure that is. */
export function matchEdit(draft: Draft, edit: Edit, hints: Hints): Verdict {
	const kind = kindOf(edit);
	if (!kind) {
		throw new TypeError(`A ${edit.kind} edit has no text to place`);
	}

	const findings = kind.find(draft, edit, hints);
	const query = findings.kind === 'absent' && draft.writers.length > 0 && kind.query?.(draft, edit, hints.path);
	const anchors = edit.kind === 'hunk' ? edit.anchors : undefined;
	return decide(draft, query ? withSuperseded(draft, query, findings, hints) : findings, hints, anchors);
}

/** The first line of the edit's old text, if that stands in just one place. */
export function soleStartOf(draft: Draft, edit: Edit, path: string): LineId | undefined {
	const query = kindOf(edit)?.query?.(draft, edit, path);
	const matches = query ? findLines(draft, query.pattern.old, everywhere, 0) : [];
	return matches.length === 1 ? firstOf(matches[0]) : undefined;
}
