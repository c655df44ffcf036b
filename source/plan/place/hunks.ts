import type {Draft} from '../../document/draft.js';
import {firstOf} from '../../document/line-range.js';
import type {LineId} from '../../document/line-store.js';
import type {Change} from '../../document/weave.js';
import type {Edit} from '../../edit.js';
import type {Placement} from '../../match/index.js';
import {mapped} from '../../text/arrays.js';
import type {Hunk, Operation, PlanFile} from '../types.js';
import type {WorkingFile} from '../working-tree.js';

/** The file that an edit is being placed in, and the hunks without which it is not there. */
export type EditContext = {
	edit: Edit;
	file: PlanFile;
	draft: Draft<Hunk>;
	needs: readonly Hunk[];
	evidence?: WorkingFile['evidence'];
	/** What the edit does to the file as a whole. */
	operation?: Operation;
};

const nonAsciiPattern = /[^\0-\x7f]/gu;
const asciiPattern = /^[\0-\x7f]*$/;

export function writersOf(
	{draft, needs}: Pick<EditContext, 'draft' | 'needs'>,
	lines: Iterable<LineId>,
): readonly Hunk[] {
	let writers: Set<Hunk> | undefined;
	for (const id of lines) {
		const writer = draft.writerOf(id);
		if (writer) {
			writers ??= new Set(needs);
			writers.add(writer);
		}
	}

	return writers ? [...writers] : needs;
}

function hunkOf(context: EditContext, changes: readonly Change[], match: Hunk['match'], line: number): Hunk {
	const {store} = context.draft;
	const touched: LineId[] = [];
	for (const {anchor, removed} of changes) {
		const lines = removed.length > 0 ? removed : [anchor];
		for (let index = 0; index < lines.length; index++) {
			if (store.isAdded(lines[index])) {
				touched.push(lines[index]);
			}
		}
	}

	return {
		file: context.file,
		changes,
		operation: context.operation,
		match,
		line,
		dependsOn: writersOf(context, touched),
	};
}

export function hunksAt(context: EditContext, placement: Placement): Hunk[] {
	const {draft} = context;
	const {groups, how = placement.how, warning} = placement.rewrite();
	const startOf = ({removed, anchor, side}: Change): number =>
		draft.lineNumber(removed[0] ?? anchor) + (removed.length === 0 && side === 'after' && anchor >= 0 ? 1 : 0);
	const hunks = mapped(groups, (changes, index) =>
		hunkOf(context, changes, how, index === 0 ? draft.lineNumber(firstOf(placement)) : startOf(changes[0])),
	);
	return warning === undefined ? hunks : hunks.map(hunk => ({...hunk, warning}));
}

/** Why the file cannot hold the characters that the new lines have and the old lines do not. */
export function whyUnencodable(
	file: PlanFile,
	oldLines: readonly string[],
	newLines: readonly string[],
): string | undefined {
	const check = file.state.whyUnencodable;
	const characters = new Set(check ? newLines.flatMap(line => line.match(nonAsciiPattern) ?? []) : []);
	for (const character of characters.size > 0 ? oldLines.flatMap(line => line.match(nonAsciiPattern) ?? []) : []) {
		characters.delete(character);
	}

	return characters.size > 0 ? check?.([...characters].join('')) : undefined;
}

export function whyUnwritable({file, changes, operation}: Hunk): string | undefined {
	if (!file.state.whyUnencodable || (operation?.kind === 'create' && operation.copyOf !== undefined)) {
		return undefined;
	}

	if (!changes.some(({added}) => added.some(id => !asciiPattern.test(file.store.text(id))))) {
		return undefined;
	}

	const textsOf = (side: 'removed' | 'added'): string[] => changes.flatMap(change => file.store.texts(change[side]));
	return whyUnencodable(file, textsOf('removed'), textsOf('added'));
}
