import {sentenceOf} from '../doubts.js';
import type {Edit, WholeFile} from '../edit.js';
import {hasNoOldText} from '../match/kinds/block.js';
import {joinLines} from '../text/lines.js';
import {
	contentOf,
	copy,
	create,
	createOver,
	isBinary,
	move,
	remove,
	sameContent,
	setMode,
	textOf,
} from './file-operations.js';
import {asGuess, type EditContext, failure, nothingToDo, whyUnwritable} from './outcome.js';
import {placeText} from './place-text.js';
import type {PlacerView} from './placer-view.js';
import type {Entry, Failed, Hunk, Outcome} from './types.js';
import type {Occupant, WorkingFile, WorkingTree} from './working-tree.js';

export type TargetPath = {path: string; namedPath?: string; refusal?: Failed};

/** Edits that are checked against the text that they change, and so cannot harm a file that they were not meant for. */
function quotesOldText(edit: Edit): boolean {
	switch (edit.kind) {
		case 'block':
			return edit.dividers.some(divider => !hasNoOldText(edit, divider));
		case 'substitution':
			return edit.oldText !== '';
		case 'hunk':
			return edit.rows.some(({kind}) => kind !== 'added');
		default:
			return false;
	}
}

function nameOf({path, likelyPaths = []}: Edit, {options, tree}: PlacerView): string | undefined {
	const exists = (name: string): boolean => {
		const occupant = tree.at(name);
		return (
			occupant.kind === 'file' ||
			(path === undefined && occupant.kind === 'refused' && occupant.reason === 'unsafe-path')
		);
	};

	const likely = likelyPaths.map(options.name);
	const found = likely.find(name => name === options.target) ?? likely.find(exists);
	return found ?? (path === undefined ? undefined : options.name(path));
}

function isTarget(name: string, target: string, {tree}: PlacerView): boolean {
	return name === target || ('store' in tree.original(name) && tree.original(name) === tree.original(target));
}

const countPaths = (edits: readonly Edit[]): Set<string> =>
	new Set(edits.flatMap(({path}) => (path === undefined ? [] : [path])));

/** The file that an edit goes to, given what it names and the file that came with the edit set. */
export function targetPathOf(edit: Edit, placer: PlacerView): TargetPath {
	const {target, name} = placer.options;
	const named = nameOf(edit, placer);
	if (target === undefined) {
		const message = 'The edit names no file, and none was given with it.';
		return named === undefined ? {path: '', refusal: failure('missing-original', message)} : {path: named};
	}

	if (named === undefined || isTarget(named, target, placer)) {
		return {path: target};
	}

	if (quotesOldText(edit)) {
		const paths = placer.overall(countPaths);
		if (paths.size < 100 && new Set([...paths].map(name)).size <= 1) {
			return {path: target, namedPath: named};
		}
	}

	return {path: named, refusal: failure('other-file', `The edit is for ${named}, but the file given is ${target}.`)};
}

export function contextOf(edit: Edit, {file, draft, creation, evidence}: WorkingFile, via?: Hunk): EditContext {
	return {
		edit,
		file,
		draft,
		evidence,
		needs: [creation, via === creation ? undefined : via].filter(hunk => hunk !== undefined),
	};
}

/** The hunks under a move's header, and a change of mode just after it, still use the old name. */
function occupantFor(edit: Edit, path: string, placer: PlacerView): Occupant | {kind: 'blocked'; by: Edit} {
	const before = placer.entries.at(-1)?.edit;
	const section =
		edit.kind === 'hunk' ? edit.section : edit.kind === 'mode' && before?.kind === 'move' ? before.section : undefined;
	const sameFile = edit.kind === 'hunk' || (before?.kind === 'move' && [before.path, before.to].includes(edit.path));
	const carried = section !== undefined && sameFile ? placer.sectionOf(section)?.carried : undefined;
	if (!carried) {
		return placer.tree.at(path);
	}

	return 'working' in carried
		? {kind: 'file', working: carried.working, carried: true}
		: {kind: 'blocked', by: carried.blockedBy};
}

function placeInFile(context: EditContext, working: WorkingFile, path: string, placer: PlacerView): Outcome {
	const {edit} = context;
	if ((edit.kind === 'delete' || edit.kind === 'move') && path !== working.path) {
		return failure('unsupported', `${path} is the same file as ${working.path}, which the edits also name.`);
	}

	switch (edit.kind) {
		case 'delete':
			return remove(context, path, edit);
		case 'move':
			return move(context, working, edit, placer);
		case 'mode':
			return setMode(context, working, edit.executable);
		default: {
			// In a file that has content, these say where their lines go and are not meant to create it.
			const isPositional =
				edit.kind === 'whole-file' || edit.kind === 'hunk' || (edit.kind === 'block' && edit.dividers[0] > 0);
			const content = isPositional && !context.draft.isEmpty ? undefined : contentOf(edit, path);
			const created = content && createOver(context, path, content);
			if (!created && isBinary(context)) {
				return failure('unsupported', `${path} is a binary file, and only text can be edited.`);
			}

			return created ?? placeText(context, placer);
		}
	}
}

function placeInMissing(edit: Edit, path: string, vacancy: Occupant & {kind: 'missing'}, placer: PlacerView): Outcome {
	const content = contentOf(edit, path);
	if (content) {
		return create(edit, path, vacancy, content, placer);
	}

	const {via} = vacancy;
	if (via?.operation?.kind === 'delete' && edit.kind === 'delete') {
		return {...nothingToDo(undefined), dependsOn: [via]};
	}

	const cause =
		via &&
		`: edit ${placer.indexOf(via)} ${via.operation?.kind === 'move' ? `moves it to ${via.operation.to}` : 'deletes it'}`;
	return failure('missing-original', `${path} does not exist${cause ?? ''}.`);
}

const otherFormats = (edits: readonly Edit[]): Edit[] => edits.filter(({format}) => format !== 'whole-file');

const simulations = new WeakMap<readonly Edit[], WorkingTree>();

/** Beside other edits, a whole-file block may only be showing their result, or how things were before. */
function besideOthers(edit: Edit & WholeFile, path: string, outcome: Outcome, placer: PlacerView): Outcome {
	if (placer.options.trustWholeFiles) {
		return outcome;
	}

	const [earlier] = outcome.kind === 'placed' ? placer.tree.working(outcome.hunks[0].file).draft.writers : [];
	const others = placer.overall(otherFormats);
	if (earlier && others.length === 0 && outcome.kind === 'placed') {
		const message = `Edit ${placer.indexOf(earlier)} gives the whole file too, with other content.`;
		return asGuess(edit, outcome.hunks, message);
	}

	if (others.length === 0 || outcome.kind === 'already-applied' || !placer.complete) {
		return outcome;
	}

	const tree = simulations.get(others) ?? placer.simulate(others);
	simulations.set(others, tree);
	const result = tree.at(path);
	if (result.kind === 'file' && sameContent(textOf(result.working), joinLines(edit.lines))) {
		return nothingToDo(undefined);
	}

	const message = 'Beside edits in another format, a whole file may be only an illustration.';
	return outcome.kind === 'placed' ? asGuess(edit, outcome.hunks, message) : outcome;
}

/** The last word on hunks: the file has to be able to take them, and the edit itself has to be beyond doubt. */
function vet(edit: Edit, path: string, outcome: Outcome, occupant: Occupant): Outcome {
	const state = occupant.kind === 'file' ? occupant.working.file.state : undefined;
	const isCopy = edit.kind === 'move' && edit.copy;
	if (state?.kind === 'text' && state.readOnly && !isCopy) {
		return outcome.kind === 'already-applied'
			? {...outcome, candidates: []}
			: failure('read-only', `${path} is read-only.`);
	}

	if (outcome.kind !== 'placed') {
		return outcome;
	}

	for (const hunk of outcome.hunks) {
		const why = whyUnwritable(hunk);
		if (why !== undefined) {
			return failure('unencodable', why);
		}
	}

	return edit.doubt === undefined ? outcome : asGuess(edit, outcome.hunks, sentenceOf(edit.doubt));
}

function outcomeAt(edit: Edit, path: string, occupant: Occupant, placer: PlacerView): Outcome {
	if (occupant.kind === 'refused') {
		return failure(occupant.reason, occupant.message);
	}

	if (edit.kind === 'move' && edit.copy) {
		return copy(edit, path, placer);
	}

	const outcome =
		occupant.kind === 'missing'
			? placeInMissing(edit, path, occupant, placer)
			: placeInFile(contextOf(edit, occupant.working, occupant.via), occupant.working, path, placer);
	return edit.kind === 'whole-file' ? besideOthers(edit, path, outcome, placer) : outcome;
}

/** The outcome of the next edit, given those before it. */
export function placeEdit(edit: Edit, placer: PlacerView): Entry {
	const {path, namedPath, refusal} = targetPathOf(edit, placer);
	if (edit.kind === 'invalid') {
		return {edit, path, outcome: failure(edit.reason, edit.message)};
	}

	if (refusal) {
		return {edit, path, outcome: refusal};
	}

	const occupant = occupantFor(edit, path, placer);
	if (occupant.kind === 'blocked') {
		const message = `Edit ${occupant.by.index} failed to move or copy the file, so its changes are not made either.`;
		return {edit, path, namedPath, outcome: failure('blocked', message)};
	}

	const now = occupant.kind === 'file' && occupant.carried ? occupant.working.path : path;
	const outcome = vet(edit, path, outcomeAt(edit, path, occupant, placer), occupant);
	const copyPath = edit.kind === 'move' && edit.copy ? placer.options.name(edit.to) : undefined;
	return {edit, path: copyPath ?? path, namedPath, movedTo: now === path ? undefined : now, outcome};
}
