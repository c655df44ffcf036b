import {Draft} from '../document/draft.js';
import {everywhere} from '../document/line-index.js';
import {beforeFirstLine, LineStore} from '../document/line-store.js';
import {render} from '../document/render.js';
import {replaceContent} from '../document/splice.js';
import type {Deletion, Edit, Move} from '../edit.js';
import {sideOf} from '../formats/unified-diff/hunk.js';
import {chooseDivider, hasNoOldText} from '../match/kinds/block.js';
import {byteOrderMark, joinLines, withoutBom} from '../text/lines.js';
import {asGuess, type EditContext, failure, hunkOf, nothingToDo} from './outcome.js';
import type {PlacerView} from './placer-view.js';
import type {Hunk, Operation, Outcome} from './types.js';
import {newFile, type Occupant, type WorkingFile} from './working-tree.js';

export type Content = {text: string; executable?: boolean; copyOf?: string; doubt?: string};

type Vacancy = Extract<Occupant, {kind: 'missing'}>;

export const textOf = ({draft}: Pick<EditContext, 'draft'>): string => render(draft, () => true);

const plain = (text: string): string => withoutBom(text).replaceAll(/\r\n?/g, '\n').replace(/\n$/, '');

/** Equal apart from what an edit set cannot be trusted to carry: line endings, byte-order mark and final newline. */
export const sameContent = (a: string, b: string): boolean => a === b || plain(a) === plain(b);

const placed = (hunk: Hunk): Outcome => ({kind: 'placed', hunks: [hunk]});

export const isBinary = ({file: {state}}: Pick<EditContext, 'file'>): boolean =>
	state.kind === 'text' && state.binary === true;

/** What the edit makes of a file that is missing or empty, if it has no old text to look for. */
export function contentOf(edit: Edit, path: string): Content | undefined {
	switch (edit.kind) {
		case 'create':
			return {text: edit.text, executable: edit.executable};
		case 'whole-file':
			return {text: joinLines(edit.lines)};
		case 'substitution':
			return edit.oldText === '' ? {text: edit.newText} : undefined;
		case 'block': {
			const [first] = edit.dividers;
			const choice = hasNoOldText(edit, first)
				? chooseDivider(new Draft(new LineStore('')), edit, path, everywhere)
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

function write(context: EditContext, {text, doubt}: Content, operation?: Operation): Outcome {
	const changes = replaceContent(context.draft, text);
	if (changes.length === 0 && !operation) {
		return nothingToDo(context);
	}

	const hunk = hunkOf(context, changes, 'exact', 1, operation);
	return doubt === undefined ? placed(hunk) : asGuess(context.edit, [hunk], doubt);
}

export function create(edit: Edit, path: string, {state, via}: Vacancy, content: Content, placer: PlacerView): Outcome {
	if (placer.options.allowCreate === false) {
		return failure('missing-original', `${path} does not exist, and creating files is turned off.`);
	}

	const file = newFile(path, state);
	const context = {edit, file, draft: new Draft<Hunk>(file.store), needs: via ? [via] : []};
	return write(context, content, {kind: 'create', executable: content.executable, copyOf: content.copyOf});
}

/** An edit that would create a file which is there already fills it if it is empty, and never overwrites it. */
export function createOver(context: EditContext, path: string, content: Content): Outcome | undefined {
	if (context.draft.isEmpty && !isBinary(context)) {
		return write(
			context,
			context.draft.store.bom ? {...content, text: byteOrderMark + withoutBom(content.text)} : content,
		);
	}

	const mayMeanPart = context.edit.kind !== 'create' && context.edit.kind !== 'move';
	const mostLines = content.text.length + 1;
	const comparable = context.draft.take(context.draft.next(beforeFirstLine), mostLines + 1).length <= mostLines;
	if (comparable && !isBinary(context) && sameContent(textOf(context), content.text)) {
		return {...nothingToDo(context), dependsOn: context.draft.writers.slice()};
	}

	return mayMeanPart ? undefined : failure('already-exists', `${path} exists already, with other content.`);
}

function deletion(context: EditContext): Hunk {
	const removed = context.draft.all();
	const changes =
		removed.length > 0 ? [{anchor: removed[removed.length - 1], side: 'after' as const, removed, added: []}] : [];
	const dependsOn = [...new Set([...context.needs, ...context.draft.writers])];
	return {...hunkOf(context, changes, 'exact', 1, {kind: 'delete'}), dependsOn};
}

export function remove(context: EditContext, path: string, {expected}: Deletion): Outcome {
	if (expected === undefined || (!isBinary(context) && sameContent(textOf(context), expected))) {
		return placed(deletion(context));
	}

	const message = `${path} is not what the edit expects to delete: a deletion has to match the entire file.`;
	const {candidates} = asGuess(context.edit, [deletion(context)], message);
	return failure('hunk-context-mismatch', message, {
		candidates,
		expected: plain(expected).split('\n'),
		file: context.file,
	});
}

/** A diff's copy is of the file as it was before the diff. */
export function copy(edit: Edit & Move, path: string, placer: PlacerView): Outcome {
	const {tree, options} = placer;
	const to = options.name(edit.to);
	const [original, now, target] = [tree.original(path), tree.at(path), tree.at(to)];
	const from = 'store' in original ? original : now.kind === 'file' ? now.working.file : undefined;
	if (target.kind === 'refused') {
		return failure(target.reason, target.message);
	}

	if (!from) {
		return failure('missing-original', `${path} does not exist.`);
	}

	const content = from === original ? {text: from.store.content, copyOf: path} : {text: textOf(tree.working(from))};
	if (target.kind === 'missing') {
		const state = {...target.state, whyUnencodable: from.state.whyUnencodable};
		return create(edit, to, {...target, state}, content, placer);
	}

	const {file, draft} = target.working;
	return createOver({edit, file, draft, needs: target.via ? [target.via] : []}, to, content) as Outcome;
}

export function move(context: EditContext, working: WorkingFile, edit: Move, {tree, options}: PlacerView): Outcome {
	const to = options.name(edit.to);
	const target = tree.at(to);
	if (target.kind === 'refused') {
		return failure(target.reason, target.message);
	}

	if (to === working.path) {
		return nothingToDo(context);
	}

	const needs = target.via ? [...context.needs, target.via] : context.needs;
	if (target.kind === 'missing') {
		return placed(hunkOf({...context, needs}, [], 'exact', 1, {kind: 'move', to}));
	}

	// Moving onto an identical file comes down to deleting this one.
	const identical =
		target.working !== working &&
		!isBinary(context) &&
		!isBinary(target.working) &&
		textOf(context) === textOf(target.working);
	return identical
		? placed(deletion({...context, needs: [...needs, ...target.working.draft.writers]}))
		: failure('already-exists', `${to} exists already, and moving ${working.path} there would overwrite it.`);
}

export function setMode(context: EditContext, working: WorkingFile, executable: boolean): Outcome {
	return working.executable === executable
		? {...nothingToDo(context), dependsOn: working.draft.writers.filter(({operation}) => operation)}
		: placed(hunkOf(context, [], 'exact', 1, {kind: 'mode', executable}));
}
