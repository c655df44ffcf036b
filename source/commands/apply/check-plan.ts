import type {Edit, Warning} from '../../edit.js';
import {parse} from '../../formats/parse.js';
import type {Plan} from '../../plan/types.js';
import type {Run} from '../../run/run.js';
import {CommandError} from '../errors.js';
import {warningLine} from '../print/outcome.js';
import type {ApplyOptions} from './options.js';
import {checkRejects} from './rejects.js';

/** The run's first plan. Throws where it shows that the command line is at fault, rather than any one edit. */
export async function checkedPlan(run: Run, options: ApplyOptions): Promise<Plan> {
	const plan = await run.firstPlan();
	if (plan.complete) {
		checkComplete(plan, options);
	}
	checkRejects(plan, options);
	return plan;
}

function checkComplete(plan: Plan, options: ApplyOptions): void {
	if (plan.leftOut.length === 0 && plan.entries.every(({outcome}) => outcome.kind === 'failed')) {
		checkTarget(plan, options);
		if (plan.edits.length === 0) {
			throw noEdits(options, plan.warnings);
		}
	}

	const names = [...new Set(plan.entries.map(entry => entry.path))].filter(name => name !== '');
	if (options.output !== undefined && options.file === undefined && names.length > 1) {
		throw new CommandError(
			`--output takes the result of one file, but the edits name ${names.length}.`,
			'Name the one that you want: patchui <file> <edits> --output FILE',
		);
	}
}

function checkTarget({options, edits}: Plan, {source}: ApplyOptions): void {
	const {target, read} = options;
	if (target === undefined) {
		return;
	}

	const state = read(target);
	if (state.kind === 'refused') {
		throw new CommandError(state.message, 'Name a text file to edit.');
	}
	if (state.kind === 'missing') {
		throw new CommandError(`${target} does not exist, and no edit creates it.`, 'Check the path.');
	}

	if (state.binary) {
		throw new CommandError(`${target} is a binary file.`, 'patchui edits text only.');
	}
	if (source.kind === 'file' && !edits.some(isClearlyAnEdit) && holdsEdits(state.text)) {
		throw new CommandError(
			`The arguments look swapped: the edits are in ${target}, not in ${source.name}.`,
			`The file comes first: patchui ${source.name} ${target}`,
		);
	}
}

const isClearlyAnEdit = ({kind}: Edit): boolean => kind !== 'invalid' && kind !== 'whole-file';

function holdsEdits(text: string): boolean {
	// Enough to tell by, and too little to be slow.
	const head = text.slice(0, 1_000_000);
	try {
		return parse(head).some(edit => edit.kind !== 'invalid');
	} catch {
		return false;
	}
}

function noEdits({source, file, format}: ApplyOptions, [warning]: readonly Warning[]): CommandError {
	const place = {file: `in ${source.name}`, stdin: 'on standard input', clipboard: 'on the clipboard'}[source.kind];
	const cause = `No ${format ? `${format} ` : ''}edits found ${place}.`;
	if (warning) {
		return new CommandError(cause, warningLine(warning, source.name));
	}
	return new CommandError(
		cause,
		source.kind === 'file' && file === undefined
			? `If that is the file to edit, name the edits after it: patchui ${source.name} <edits>, or - for standard input.`
			: 'Run patchui prompt for instructions that teach a model to write them.',
	);
}
