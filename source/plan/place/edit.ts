import type {Doubt} from '../../doubts.js';
import type {Edit, Snippet, WholeFile} from '../../edit.js';
import {type Content, kindOf, matchEdit} from '../../match/index.js';
import {joinLines} from '../../text/lines.js';
import type {Entry, Failed, Hunk, Outcome} from '../types.js';
import type {Occupant, WorkingFile, WorkingTree} from '../working-tree.js';
import {copy, create, createOver, isBinary, move, remove, sameContent, setMode, textOf} from './file-operations.js';
import {hintsOf} from './hints.js';
import type {EditContext} from './hunks.js';
import {failure, nothingToDo, outcomeOf} from './outcome.js';
import type {PlacerView} from './placer-view.js';
import {nameOf, withNameDoubt} from './unclear-names.js';

export type TargetPath = {path: string; namedPath?: string; refusal?: Failed};

function isTarget(name: string, target: string, {tree}: PlacerView): boolean {
	return name === target || ('store' in tree.original(name) && tree.original(name) === tree.original(target));
}

const countPaths = (edits: readonly Edit[]): Set<string> =>
	new Set(edits.flatMap(({path}) => (path === undefined ? [] : [path])));

/** The file that an edit goes to, given what it names and the file that came with the edit set. */
function targetPathOf(edit: Edit, placer: PlacerView): TargetPath {
	const {target, name} = placer.options;
	const named = nameOf(edit, placer);
	if (target === undefined) {
		const message = 'The edit names no file, and none was given with it.';
		return named === undefined ? {path: '', refusal: failure('missing-original', message)} : {path: named};
	}

	if (named === undefined || isTarget(named, target, placer)) {
		return {path: target};
	}

	if (kindOf(edit)?.quotesOldText?.(edit)) {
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
		return (edit.kind === 'move' && !edit.copy && placer.tree.displacedFrom(path)) || placer.tree.at(path);
	}

	return 'working' in carried
		? {kind: 'file', working: carried.working, carried: true}
		: {kind: 'blocked', by: carried.blockedBy};
}

const contentOf = (edit: Edit, path: string, hasText: boolean): Content | undefined =>
	edit.kind === 'create' ? edit : kindOf(edit)?.content?.(edit, path, hasText);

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
			const content = contentOf(edit, path, !context.draft.isEmpty);
			const created = content && createOver(context, path, content);
			if (!created && isBinary(context)) {
				return failure('unsupported', `${path} is a binary file, and only text can be edited.`);
			}

			return created ?? outcomeOf(context, matchEdit(context.draft, edit, hintsOf(context, placer)));
		}
	}
}

function placeInMissing(edit: Edit, path: string, vacancy: Occupant & {kind: 'missing'}, placer: PlacerView): Outcome {
	const content = contentOf(edit, path, false);
	if (content) {
		return create(edit, path, {state: vacancy.state, needs: vacancy.via ? [vacancy.via] : []}, content, placer);
	}

	const {via} = vacancy;
	if (via?.operation?.kind === 'delete' && edit.kind === 'delete') {
		return {...nothingToDo(undefined), dependsOn: [via]};
	}

	// With no content to go by, or a path that may need stripping, a missing file is as likely to be misnamed.
	if (edit.kind === 'delete' && !via && edit.expected !== undefined && (edit.isFromGit || !edit.likelyPaths)) {
		return nothingToDo(undefined);
	}

	const cause =
		via &&
		`: edit ${placer.indexOf(via)} ${via.operation?.kind === 'move' ? `moves it to ${via.operation.to}` : 'deletes it'}`;
	return failure('missing-original', `${path} does not exist${cause ?? ''}.`);
}

const otherFormats = (edits: readonly Edit[]): Edit[] =>
	edits.filter(({format}) => format !== 'whole-file' && format !== 'snippet');

const simulations = new WeakMap<readonly Edit[], WorkingTree>();

/** Beside other edits, a whole-file block may only be showing their result, or how things were before. */
function besideOthers(
	edit: WholeFile | Snippet,
	path: string,
	occupant: Occupant,
	placer: PlacerView,
): Doubt | 'recap' | undefined {
	const others = placer.overall(otherFormats);
	if (others.length === 0) {
		const earlier =
			edit.kind === 'whole-file' && occupant.kind === 'file' ? occupant.working.draft.writers[0] : undefined;
		return earlier && {id: 'file-given-twice', detail: placer.indexOf(earlier)};
	}

	if (!placer.complete) {
		return undefined;
	}

	const tree = simulations.get(others) ?? placer.simulate(others);
	simulations.set(others, tree);
	const result = tree.at(path);
	const isRecap = result.kind === 'file' && sameContent(textOf(result.working), joinLines(edit.lines));
	return isRecap ? 'recap' : {id: 'file-beside-edits'};
}

function outcomeAt(written: Edit, path: string, occupant: Occupant, placer: PlacerView): Outcome {
	if (occupant.kind === 'refused') {
		return failure(occupant.reason, occupant.message);
	}

	if (written.kind === 'move' && written.copy) {
		return copy(written, path, placer);
	}

	const isWary =
		(written.kind === 'snippet' && written.isUnmarked) ||
		(written.kind === 'whole-file' && written.format === 'whole-file' && !placer.options.trustWholeFiles);
	const company = isWary ? besideOthers(written, path, occupant, placer) : undefined;
	const edit =
		company && company !== 'recap'
			? {...written, doubt: company}
			: withNameDoubt(written, path, occupant.kind === 'missing', placer);
	const placed =
		occupant.kind === 'missing'
			? placeInMissing(edit, path, occupant, placer)
			: placeInFile(contextOf(edit, occupant.working, occupant.via), occupant.working, path, placer);
	const outcome = company === 'recap' && placed.kind !== 'already-applied' ? nothingToDo(undefined) : placed;
	const state = occupant.kind === 'file' ? occupant.working.file.state : undefined;
	if (state?.kind !== 'text' || !state.readOnly) {
		return outcome;
	}

	return outcome.kind === 'already-applied'
		? {...outcome, candidates: []}
		: failure('read-only', `${path} is read-only.`);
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
	const outcome = outcomeAt(edit, path, occupant, placer);
	const copyPath = edit.kind === 'move' && edit.copy ? placer.options.name(edit.to) : undefined;
	return {edit, path: copyPath ?? path, namedPath, movedTo: now === path ? undefined : now, outcome};
}
