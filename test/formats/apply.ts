import type {Edit} from '../../source/edit.js';
import {acceptAll} from '../../source/plan/decisions.js';
import {resultsOf} from '../../source/plan/output/new-text.js';
import {createPlan} from '../../source/plan/plan.js';

/** What `--yes` makes of one file. Throws if an edit fails. */
export function apply(edits: Edit[], text: string, target = 'f.txt', trustWholeFiles = false): string {
	const plan = createPlan(edits, {
		read: name => (name === target ? {kind: 'text', text} : {kind: 'missing'}),
		name: path => path,
		target,
		trustWholeFiles,
	});
	for (const {outcome} of plan.entries) {
		if (outcome.kind === 'failed') {
			throw new Error(outcome.message);
		}
	}
	return resultsOf(plan, acceptAll(plan)).at(-1)?.text ?? text;
}
