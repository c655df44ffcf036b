import type {Edit, Request} from '../../edit.js';
import {acceptAll} from '../../plan/decisions.js';
import {resultsOf} from '../../plan/output/new-text.js';
import {createPlan} from '../../plan/plan.js';
import type {Entry, PlanOptions} from '../../plan/types.js';

const fileName = 'The file';

export const editOf = (request: Request, at: number): Edit => ({
	format: 'json',
	index: at + 1,
	row: 1,
	range: {start: 0, end: 0},
	path: undefined,
	...request,
});

/** Applies edits to one text, whatever paths they name. Null is a file that does not exist. */
export function applyToText(
	text: string | null,
	edits: readonly Edit[],
	options: Omit<PlanOptions, 'read' | 'name' | 'target'> = {},
): {text: string | null; entries: readonly Entry[]} {
	const read: PlanOptions['read'] = () => (text === null ? {kind: 'missing'} : {kind: 'text', text});
	const plan = createPlan(edits, {...options, read, name: () => fileName, target: fileName});
	return {text: resultsOf(plan, acceptAll(plan)).at(-1)?.text ?? text, entries: plan.entries};
}
