import type {Deletion, Edit, Move} from '../edit.js';
import {sideOf} from '../formats/hunk-rows.js';
import {chooseDivider, hasNoOldText} from '../match/dividers.js';
import {Draft} from '../match/draft.js';
import {everywhere} from '../match/lookup.js';
import {Source, START} from '../match/source.js';
import {replaceContent} from '../match/whole-text.js';
import {BOM, joinLines, withoutBom} from '../text/lines.js';
import {asGuess, failure, hunkOf, nothingToDo, type Site} from './outcome.js';
import type {Progress} from './progress.js';
import {render} from './render.js';
import {newFile, type Occupant, type WorkingFile} from './tree.js';
import type {Hunk, Operation, Outcome} from './types.js';

export type Content = {text: string; executable?: boolean; copyOf?: string; doubt?: string};

type Vacancy = Extract<Occupant, {kind: 'missing'}>;

export const textOf = ({draft}: Pick<Site, 'draft'>): string => render(draft, () => true);

const plain = (text: string): string => withoutBom(text).replaceAll(/\r\n?/g, '\n').replace(/\n$/, '');

/** Equal apart from what an edit set cannot be trusted to carry: line endings, byte-order mark and final newline. */
export const sameContent = (a: string, b: string): boolean => a === b || plain(a) === plain(b);

const placed = (hunk: Hunk): Outcome => ({kind: 'placed', hunks: [hunk]});

export const isBinary = ({file: {state}}: Pick<Site, 'file'>): boolean =>
	state.kind === 'text' && state.binary === true;

/** What the edit makes of a file that is missing or empty, if it has no old text to look for. */
export function contentOf(edit: Edit, path: string): Content | undefined {
	switch (edit.kind) {
		case 'create':
			return edit;
		case 'whole-file':
			return {text: joinLines(edit.lines)};
		case 'substitution':
			return edit.oldText === '' ? {text: edit.newText} : undefined;
		case 'block': {
			const [first] = edit.dividers;
			const choice = hasNoOldText(edit, first)
				? chooseDivider(new Draft(new Source('')), edit, path, everywhere)
				: undefined;
			return choice && {text: joinLines(edit.lines.slice(first + 1)), doubt: choice.doubt?.message};
		}

		case 'hunk': {
			const creates = edit.format === 'unified-diff' && !edit.oldStart && edit.rows.every(({kind}) => kind === 'added');
			return creates ? {text: sideOf(edit, 'new')} : undefined;
		}

		default:
			return undefined;
	}
}

function write(site: Site, {text, doubt}: Content, operation?: Operation): Outcome {
	const changes = replaceContent(site.draft, text);
	if (changes.length === 0 && !operation) {
		return nothingToDo(site);
	}

	const hunk = hunkOf(site, changes, 'exact', 1, operation);
	return doubt === undefined ? placed(hunk) : asGuess(site.edit, [hunk], doubt);
}

export function create(edit: Edit, path: string, {state, via}: Vacancy, content: Content, progress: Progress): Outcome {
	if (progress.options.allowCreate === false) {
		return failure('missing-original', `${path} does not exist, and creating files is turned off.`);
	}

	const file = newFile(path, state);
	const site = {edit, file, draft: new Draft<Hunk>(file.source), needs: via ? [via] : []};
	return write(site, content, {kind: 'create', executable: content.executable, copyOf: content.copyOf});
}

/** An edit that would create a file which is there already fills it if it is empty, and never overwrites it. */
export function createOver(site: Site, path: string, content: Content): Outcome | undefined {
	if (site.draft.isEmpty && !isBinary(site)) {
		return write(site, site.draft.source.bom ? {...content, text: BOM + withoutBom(content.text)} : content);
	}

	const mayMeanPart = site.edit.kind !== 'create' && site.edit.kind !== 'move';
	const mostLines = content.text.length + 1;
	const comparable = site.draft.take(site.draft.next(START), mostLines + 1).length <= mostLines;
	if (comparable && !isBinary(site) && sameContent(textOf(site), content.text)) {
		return {...nothingToDo(site), dependsOn: site.draft.writers.slice()};
	}

	return mayMeanPart ? undefined : failure('already-exists', `${path} exists already, with other content.`);
}

function deletion(site: Site): Hunk {
	const removed = site.draft.all();
	const changes =
		removed.length > 0 ? [{anchor: removed[removed.length - 1], side: 'after' as const, removed, added: []}] : [];
	const dependsOn = [...new Set([...site.needs, ...site.draft.writers])];
	return {...hunkOf(site, changes, 'exact', 1, {kind: 'delete'}), dependsOn};
}

export function remove(site: Site, path: string, {expected}: Deletion): Outcome {
	if (expected === undefined || (!isBinary(site) && sameContent(textOf(site), expected))) {
		return placed(deletion(site));
	}

	const message = `${path} is not what the edit expects to delete: a deletion has to match the entire file.`;
	const {candidates} = asGuess(site.edit, [deletion(site)], message);
	return failure('hunk-context-mismatch', message, {
		candidates,
		expected: plain(expected).split('\n'),
		file: site.file,
	});
}

/** A diff's copy is of the file as it was before the diff. */
export function copy(edit: Edit & Move, path: string, progress: Progress): Outcome {
	const {tree, options} = progress;
	const to = options.name(edit.to);
	const [original, now, target] = [tree.original(path), tree.at(path), tree.at(to)];
	const from = 'source' in original ? original : now.kind === 'file' ? now.working.file : undefined;
	if (target.kind === 'refused') {
		return failure(target.reason, target.message);
	}

	if (!from) {
		return failure('missing-original', `${path} does not exist.`);
	}

	const content = from === original ? {text: from.source.content, copyOf: path} : {text: textOf(tree.working(from))};
	if (target.kind === 'missing') {
		const state = {...target.state, whyUnencodable: from.state.whyUnencodable};
		return create(edit, to, {...target, state}, content, progress);
	}

	const {file, draft} = target.working;
	return createOver({edit, file, draft, needs: target.via ? [target.via] : []}, to, content) as Outcome;
}

export function move(site: Site, working: WorkingFile, edit: Move, {tree, options}: Progress): Outcome {
	const to = options.name(edit.to);
	const target = tree.at(to);
	if (target.kind === 'refused') {
		return failure(target.reason, target.message);
	}

	if (to === working.path) {
		return nothingToDo(site);
	}

	const needs = target.via ? [...site.needs, target.via] : site.needs;
	if (target.kind === 'missing') {
		return placed(hunkOf({...site, needs}, [], 'exact', 1, {kind: 'move', to}));
	}

	// Moving onto an identical file comes down to deleting this one.
	const identical =
		target.working !== working &&
		!isBinary(site) &&
		!isBinary(target.working) &&
		textOf(site) === textOf(target.working);
	return identical
		? placed(deletion({...site, needs: [...needs, ...target.working.draft.writers]}))
		: failure('already-exists', `${to} exists already, and moving ${working.path} there would overwrite it.`);
}

export function setMode(site: Site, working: WorkingFile, executable: boolean): Outcome {
	return working.executable === executable
		? {...nothingToDo(site), dependsOn: working.draft.writers.filter(({operation}) => operation)}
		: placed(hunkOf(site, [], 'exact', 1, {kind: 'mode', executable}));
}
