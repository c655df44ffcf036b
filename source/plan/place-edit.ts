import type {Edit, WholeFile} from '../edit.js';
import {joinLines} from '../text/lines.js';
import {asGuess, failure, nothingToDo, type Site, whyUnwritable} from './outcome.js';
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
} from './place-operation.js';
import {placeText} from './place-text.js';
import type {Progress} from './progress.js';
import {route} from './route.js';
import type {Occupant, Tree, WorkingFile} from './tree.js';
import type {Entry, Hunk, Outcome} from './types.js';

export function siteOf(edit: Edit, {file, draft, creation, evidence}: WorkingFile, via?: Hunk): Site {
	return {
		edit,
		file,
		draft,
		evidence,
		needs: [creation, via === creation ? undefined : via].filter(hunk => hunk !== undefined),
	};
}

/** The hunks under a move's header, and a change of mode just after it, still use the old name. */
function occupantFor(edit: Edit, path: string, progress: Progress): Occupant | {kind: 'blocked'; by: Edit} {
	const before = progress.entries.at(-1)?.edit;
	const section =
		edit.kind === 'hunk' ? edit.section : edit.kind === 'mode' && before?.kind === 'move' ? before.section : undefined;
	const sameFile = edit.kind === 'hunk' || (before?.kind === 'move' && [before.path, before.to].includes(edit.path));
	const carried = section !== undefined && sameFile ? progress.sectionOf(section)?.carried : undefined;
	if (!carried) {
		return progress.tree.at(path);
	}

	return 'working' in carried
		? {kind: 'file', working: carried.working, carried: true}
		: {kind: 'blocked', by: carried.blockedBy};
}

function placeInFile(site: Site, working: WorkingFile, path: string, progress: Progress): Outcome {
	const {edit} = site;
	if ((edit.kind === 'delete' || edit.kind === 'move') && path !== working.path) {
		return failure('unsupported', `${path} is the same file as ${working.path}, which the edits also name.`);
	}

	switch (edit.kind) {
		case 'delete':
			return remove(site, path, edit);
		case 'move':
			return move(site, working, edit, progress);
		case 'mode':
			return setMode(site, working, edit.executable);
		default: {
			// In a file that has content, these say where their lines go and are not meant to create it.
			const isPositional =
				edit.kind === 'whole-file' || edit.kind === 'hunk' || (edit.kind === 'block' && edit.dividers[0] > 0);
			const content = isPositional && !site.draft.isEmpty ? undefined : contentOf(edit, path);
			const created = content && createOver(site, path, content);
			if (!created && isBinary(site)) {
				return failure('unsupported', `${path} is a binary file, and only text can be edited.`);
			}

			return created ?? placeText(site, progress);
		}
	}
}

function placeInMissing(edit: Edit, path: string, vacancy: Occupant & {kind: 'missing'}, progress: Progress): Outcome {
	const content = contentOf(edit, path);
	if (content) {
		return create(edit, path, vacancy, content, progress);
	}

	const {via} = vacancy;
	if (via?.operation?.kind === 'delete' && edit.kind === 'delete') {
		return {...nothingToDo(undefined), dependsOn: [via]};
	}

	const cause =
		via &&
		`: edit ${progress.indexOf(via)} ${via.operation?.kind === 'move' ? `moves it to ${via.operation.to}` : 'deletes it'}`;
	return failure('missing-original', `${path} does not exist${cause ?? ''}.`);
}

const otherFormats = (edits: readonly Edit[]): Edit[] => edits.filter(({format}) => format !== 'whole-file');

const simulations = new WeakMap<readonly Edit[], Tree>();

/** Beside other edits, a whole-file block may only be showing their result, or how things were before. */
function besideOthers(edit: Edit & WholeFile, path: string, outcome: Outcome, progress: Progress): Outcome {
	if (progress.options.trustWholeFiles) {
		return outcome;
	}

	const [earlier] = outcome.kind === 'placed' ? progress.tree.working(outcome.hunks[0].file).draft.writers : [];
	const others = progress.overall(otherFormats);
	if (earlier && others.length === 0 && outcome.kind === 'placed') {
		const message = `Edit ${progress.indexOf(earlier)} gives the whole file too, with other content.`;
		return asGuess(edit, outcome.hunks, message);
	}

	if (others.length === 0 || outcome.kind === 'already-applied' || !progress.complete) {
		return outcome;
	}

	const tree = simulations.get(others) ?? progress.simulate(others);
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

	return edit.doubt === undefined ? outcome : asGuess(edit, outcome.hunks, edit.doubt);
}

function outcomeAt(edit: Edit, path: string, occupant: Occupant, progress: Progress): Outcome {
	if (occupant.kind === 'refused') {
		return failure(occupant.reason, occupant.message);
	}

	if (edit.kind === 'move' && edit.copy) {
		return copy(edit, path, progress);
	}

	const outcome =
		occupant.kind === 'missing'
			? placeInMissing(edit, path, occupant, progress)
			: placeInFile(siteOf(edit, occupant.working, occupant.via), occupant.working, path, progress);
	return edit.kind === 'whole-file' ? besideOthers(edit, path, outcome, progress) : outcome;
}

/** The outcome of the next edit, given those before it. */
export function placeEdit(edit: Edit, progress: Progress): Entry {
	const {path, namedPath, refusal} = route(edit, progress);
	if (edit.kind === 'invalid') {
		return {edit, path, outcome: failure(edit.reason, edit.message)};
	}

	if (refusal) {
		return {edit, path, outcome: refusal};
	}

	const occupant = occupantFor(edit, path, progress);
	if (occupant.kind === 'blocked') {
		const message = `Edit ${occupant.by.index} failed to move or copy the file, so its changes are not made either.`;
		return {edit, path, namedPath, outcome: failure('blocked', message)};
	}

	const now = occupant.kind === 'file' && occupant.carried ? occupant.working.path : path;
	const outcome = vet(edit, path, outcomeAt(edit, path, occupant, progress), occupant);
	const copyPath = edit.kind === 'move' && edit.copy ? progress.options.name(edit.to) : undefined;
	return {edit, path: copyPath ?? path, namedPath, movedTo: now === path ? undefined : now, outcome};
}
