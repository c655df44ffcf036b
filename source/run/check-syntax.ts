// What the syntax check does to a plan before it is written. The review shows its findings itself.

import {standingOf} from '../plan/decisions.js';
import {resultsByFile} from '../plan/output/new-text.js';
import {hunksOf} from '../plan/plan.js';
import {failEdits} from '../plan/revise/replay.js';
import type {Decisions, Entry, Failed, Hunk, Plan, PlanFile} from '../plan/types.js';
import type {SyntaxFault} from '../syntax/check.js';
import type {RunOptions} from './options.js';

type Failures = Map<number, Pick<Failed, 'reason' | 'message'>>;

/** An edit that was placed by position alone has no old text, and so was forgiven nothing. */
const isInexact = ({match}: Hunk): boolean => match !== 'exact' && match !== 'position';

/**
 * With `checkSyntax`, all edits of a file that would no longer parse fail. Otherwise, with nobody to review them, the
 * inexact edits of a file fail as `uncertain` if it parses only without them. Exact edits alone load no parser.
 */
export async function failBrokenSyntax(
	plan: Plan,
	decisions: Decisions,
	options: RunOptions,
): Promise<{plan: Plan; warnings: string[]}> {
	const warnings = new Set<string>();
	const faultsIn = (checked: Plan, files: Iterable<PlanFile>): Promise<Map<PlanFile, SyntaxFault>> =>
		findFaults(checked, decisions, new Set(files), note => warnings.add(note));

	let checked = plan;
	if (options.unattended && !options.checkSyntax) {
		const inexact = writtenEdits(plan, decisions, isInexact);
		const faults = await faultsIn(plan, inexact.keys());
		if (faults.size > 0) {
			const stillBroken = await faultsIn(failEdits(plan, failuresOf(inexact, faults, 'uncertain')), faults.keys());
			for (const [file, fault] of faults) {
				if (stillBroken.has(file)) {
					faults.delete(file);
					warnings.add(`${file.path} no longer parses: ${describe(fault)}`);
				}
			}
			checked = failEdits(plan, failuresOf(inexact, faults, 'uncertain'));
		}
	}

	// A failure blocks what depends on it, which can leave another file half edited.
	while (options.checkSyntax) {
		const all = writtenEdits(checked, decisions, () => true);
		const faults = await faultsIn(checked, all.keys());
		if (faults.size === 0) {
			break;
		}
		checked = failEdits(checked, failuresOf(all, faults, 'breaks-syntax'));
	}

	return {plan: checked, warnings: [...warnings]};
}

/** For each file, the edits that write a hunk of this kind into it. */
function writtenEdits(plan: Plan, decisions: Decisions, counts: (hunk: Hunk) => boolean): Map<PlanFile, Entry[]> {
	const byFile = new Map<PlanFile, Entry[]>();
	for (const entry of plan.entries) {
		const hunk = hunksOf(entry).find(hunk => counts(hunk) && standingOf(plan, decisions).isWritten(hunk));
		if (hunk) {
			const entries = byFile.get(hunk.file) ?? [];
			byFile.set(hunk.file, entries);
			entries.push(entry);
		}
	}
	return byFile;
}

async function findFaults(
	plan: Plan,
	decisions: Decisions,
	files: Set<PlanFile>,
	onNote: (note: string) => void,
): Promise<Map<PlanFile, SyntaxFault>> {
	const faults = new Map<PlanFile, SyntaxFault>();
	if (files.size === 0) {
		return faults;
	}

	const {checkSyntax} = await import('../syntax/check.js');
	await (await import('../syntax/background.js')).leaveParsersUnoptimised();
	for (const [file, {to, text, copyOf}] of resultsByFile(plan, decisions)) {
		const origin = copyOf === undefined ? file : plan.opened.get(copyOf);
		const before = origin && 'store' in origin ? origin.store.content : '';
		const fault = files.has(file) && to !== undefined && (await checkSyntax(to, before, text, onNote));
		if (fault) {
			faults.set(file, fault);
		}
	}
	return faults;
}

function failuresOf(
	edits: Map<PlanFile, Entry[]>,
	faults: Map<PlanFile, SyntaxFault>,
	reason: 'uncertain' | 'breaks-syntax',
): Failures {
	const failures: Failures = new Map();
	for (const [file, fault] of faults) {
		const cause =
			reason === 'uncertain'
				? `It is not an exact match, and ${file.path} parses only without such edits`
				: `With these edits ${file.path} would no longer parse`;
		for (const {edit} of edits.get(file) ?? []) {
			failures.set(edit.index, {reason, message: `${cause}: ${describe(fault)}`});
		}
	}
	return failures;
}

const describe = ({line, message}: SyntaxFault): string => `line ${line} of the result: ${message.replace(/\.$/, '')}.`;
