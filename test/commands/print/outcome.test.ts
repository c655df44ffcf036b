import {expect, test} from 'vitest';
import {outcomeLines} from '../../../source/commands/print/outcome.js';
import {noDecisions} from '../../../source/plan/decisions.js';
import {reportOf} from '../../../source/plan/output/report.js';
import {hunksOf} from '../../../source/plan/plan.js';
import {json, planFor} from '../../plan/harness.js';

test.each([0, 25])('an edit that was applied in part says so, beside %i others', others => {
	const names = Array.from({length: others}, (_, index) => `name ${index}`);
	const edits = json('x', 'y', {replace_all: true}) + names.map(name => json(name, `${name}!`)).join('');
	const plan = planFor(['x', 'x', ...names, ''].join('\n'), edits);
	const [, ...accepted] = plan.entries.flatMap(hunksOf);
	const report = reportOf(plan, {...noDecisions, hunks: new Map(accepted.map(hunk => [hunk, 'accepted']))});
	const text = outcomeLines(report.edits, {editSetName: 'edits', color: false, dryRun: false, conclusion: ''});
	expect(text).toContain('✓ f:2: edit 1 applied: 1 of its 2 hunks.\n');
});
