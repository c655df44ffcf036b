import {Draft} from '../../document/draft.js';
import {beforeFirstLine} from '../../document/line-store.js';
import {render} from '../../document/render.js';
import {replaceContent} from '../../document/splice.js';
import type {Change} from '../../document/weave.js';
import type {Deletion, Edit, Move} from '../../edit.js';
import type {MissingFile} from '../../file.js';
import {type Content, decide, located, type Placement} from '../../match/index.js';
import {byteOrderMark, withoutBom} from '../../text/lines.js';
import type {Hunk, Outcome, PlanFile} from '../types.js';
import {newFile, type WorkingFile} from '../working-tree.js';
import {offerAsItIs} from './candidate.js';
import {type EditContext, hunksAt} from './hunks.js';
import {failure, nothingToDo, outcomeOf} from './outcome.js';
import type {PlacerView} from './placer-view.js';

type NewFile = Content & {executable?: boolean; copyOf?: string};

/** A path with no file, and the hunks without which the new one cannot be made there. */
type Vacancy = {state: MissingFile; needs: readonly Hunk[]};

export const textOf = ({draft}: Pick<EditContext, 'draft'>): string => render(draft, () => true);

const plain = (text: string): string => withoutBom(text).replaceAll(/\r\n?/g, '\n').replace(/\n$/, '');

/** Equal apart from what an edit set cannot be trusted to carry: line endings, byte-order mark and final newline. */
export const sameContent = (a: string, b: string): boolean => a === b || plain(a) === plain(b);

/** The changes as one hunk at the top of the file, even if there are none. */
function atTop({draft}: EditContext, changes: readonly Change[]): Placement {
	const next = draft.order.next(beforeFirstLine);
	return {
		lines: [],
		previous: beforeFirstLine,
		next,
		how: 'exact',
		similarity: 1,
		rewrite: () => ({groups: [changes]}),
	};
}

/** An operation needs no search, but the edit may be in doubt all the same. */
const operate = (context: EditContext, changes: readonly Change[] = [], doubt = context.edit.doubt): Outcome =>
	outcomeOf(context, decide(context.draft, located([atTop(context, changes)]), {doubt}));

export const isBinary = ({file: {state}}: Pick<EditContext, 'file'>): boolean =>
	state.kind === 'text' && state.binary === true;

function write(context: EditContext, {text, doubt}: Content): Outcome {
	const changes = replaceContent(context.draft, text);
	return changes.length === 0 && !context.operation ? nothingToDo(context) : operate(context, changes, doubt);
}

export function create(
	edit: Edit,
	path: string,
	{state, needs}: Vacancy,
	content: NewFile,
	placer: PlacerView,
): Outcome {
	if (placer.options.allowCreate === false) {
		return failure('missing-original', `${path} does not exist, and creating files is turned off.`);
	}

	const file = newFile(path, state);
	const context = {edit, file, draft: new Draft<Hunk>(file.store), needs};
	return write(
		{...context, operation: {kind: 'create', executable: content.executable, copyOf: content.copyOf}},
		content,
	);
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

function deletion(context: EditContext): [EditContext, Change[]] {
	const removed = context.draft.all();
	const needs = [...new Set([...context.needs, ...context.draft.writers])];
	return [
		{...context, needs, operation: {kind: 'delete'}},
		removed.length > 0 ? [{anchor: removed[removed.length - 1], side: 'after', removed, added: []}] : [],
	];
}

export function remove(context: EditContext, path: string, {expected}: Deletion): Outcome {
	const [deleting, changes] = deletion(context);
	if (expected === undefined || (!isBinary(context) && sameContent(textOf(context), expected))) {
		return operate(deleting, changes);
	}

	const message = `${path} is not what the edit expects to delete: a deletion has to match the entire file.`;
	const offered = offerAsItIs(deleting, hunksAt(deleting, atTop(deleting, changes)));
	return failure('hunk-context-mismatch', message, {...offered, expected: plain(expected).split('\n')});
}

/** The file that stood at the path before the edit's diff, or its commit in a series; else one that the diff made. */
function sourceOfCopy(path: string, isEarlier: (hunk: Hunk) => boolean, {tree}: PlacerView): PlanFile | undefined {
	const [original, now] = [tree.original(path), tree.at(path)];
	const current = now.kind === 'file' ? now.working.file : undefined;
	if (now.kind === 'refused' || !now.via || isEarlier(now.via)) {
		return current;
	}

	return 'store' in original ? original : (current ?? now.via.file);
}

/** A diff's copy is of the file as it was before the diff. */
export function copy(edit: Edit & Move, path: string, placer: PlacerView): Outcome {
	const {tree, options} = placer;
	const to = options.name(edit.to);
	const isEarlier = (hunk: Hunk): boolean => placer.editOf(hunk)?.commit !== edit.commit;
	const [from, target] = [sourceOfCopy(path, isEarlier, placer), tree.at(to)];
	if (target.kind === 'refused') {
		return failure(target.reason, target.message);
	}

	if (!from) {
		return failure('missing-original', `${path} does not exist.`);
	}

	const source = tree.working(from);
	const copied = source.draft.writers.filter(source.creation && !isEarlier(source.creation) ? () => true : isEarlier);
	const text = render(source.draft, hunk => copied.includes(hunk));
	const content = {text, copyOf: from.state.kind === 'text' ? from.path : undefined};
	const needs = target.via ? [target.via, ...copied] : copied;
	if (target.kind === 'missing') {
		const state = {...target.state, whyUnencodable: from.state.whyUnencodable};
		return create(edit, to, {state, needs}, content, placer);
	}

	const {file, draft} = target.working;
	return createOver({edit, file, draft, needs}, to, content) as Outcome;
}

/** The renames of one git diff happen at once. Whether those still to come clear the path, as in a chain or a swap. */
function willBeCleared(path: string, edit: Edit, placer: PlacerView): boolean {
	const {tree, options, entries} = placer;
	const later = new Map<string, string>();
	for (const other of edit.isFromGit && options.target === undefined
		? placer.lookAhead().slice(entries.length + 1)
		: []) {
		if (
			other.kind === 'move' &&
			other.path &&
			!other.copy &&
			!other.doubt &&
			other.isFromGit &&
			other.commit === edit.commit
		) {
			later.set(options.name(other.path), options.name(other.to));
		}
	}

	for (let name = path; name !== options.name(edit.path ?? ''); ) {
		const [occupant, next] = [tree.at(name), later.get(name)];
		const state = occupant.kind === 'file' ? occupant.working.file.state : undefined;
		if (state?.kind !== 'text' || state.readOnly || next === undefined) {
			return occupant.kind === 'missing';
		}

		later.delete(name);
		name = next;
	}

	// It leads back to the path that this move clears, unless another file has taken that already.
	return tree.displacedFrom(options.name(edit.path ?? '')) === undefined;
}

export function move(context: EditContext, working: WorkingFile, edit: Edit & Move, placer: PlacerView): Outcome {
	const {tree, options} = placer;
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
		return operate({...context, needs, operation: {kind: 'move', to}});
	}

	if (target.working !== working && willBeCleared(to, edit, placer)) {
		return operate({...context, operation: {kind: 'move', to, displaces: true}});
	}

	// Moving onto an identical file comes down to deleting this one.
	const identical =
		target.working !== working &&
		!isBinary(context) &&
		!isBinary(target.working) &&
		textOf(context) === textOf(target.working);
	return identical
		? operate(...deletion({...context, needs: [...needs, ...target.working.draft.writers]}))
		: failure('already-exists', `${to} exists already, and moving ${working.path} there would overwrite it.`);
}

export function setMode(context: EditContext, working: WorkingFile, executable: boolean): Outcome {
	return working.executable === executable
		? {...nothingToDo(context), dependsOn: working.draft.writers.filter(({operation}) => operation)}
		: operate({...context, operation: {kind: 'mode', executable}});
}
