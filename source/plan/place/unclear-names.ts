// Which file an edit means, where its reader could not tell: the files decide.
import type {Doubt} from '../../doubts.js';
import type {Edit} from '../../edit.js';
import type {PlacerView} from './placer-view.js';

/** The edits of a diff between folders, and which of their `likelyPaths` they all take; -1 for none. */
type Tree = {edits: Edit[]; choice?: number};

function treesOf(edits: readonly Edit[]): Map<string, Tree> {
	const trees = new Map<string, Tree>();
	for (const edit of edits) {
		if (edit.folderSet !== undefined) {
			const tree = trees.get(edit.folderSet) ?? {edits: []};
			tree.edits.push(edit);
			trees.set(edit.folderSet, tree);
		}
	}
	return trees;
}

/** The first of the folders that has the most of the files to be changed. */
function chooseFolder(edits: Edit[], {options, tree}: PlacerView): number {
	const counts: number[] = [];
	for (const {kind, likelyPaths = []} of edits) {
		for (const [at, path] of likelyPaths.entries()) {
			counts[at] = (counts[at] ?? 0) + (kind !== 'create' && 'store' in tree.original(options.name(path)) ? 1 : 0);
		}
	}
	const most = Math.max(...counts);
	return most > 0 ? counts.indexOf(most) : -1;
}

/** The name that the edit's own was cut out of, if there is such a file, or such a folder as in `Unit Tests/a.py`. */
function longerName({path, likelyPaths, cutFrom}: Edit, {options, tree}: PlacerView): string | undefined {
	if (cutFrom === undefined || (cutFrom !== path && !likelyPaths?.includes(cutFrom))) {
		return undefined;
	}
	const name = options.name(cutFrom);
	const folder = /^(.*[ @][^/]*)\//.exec(name)?.[1];
	return tree.at(name).kind === 'file' || (folder !== undefined && options.hasFolder?.(folder)) ? name : undefined;
}

export function nameOf(edit: Edit, placer: PlacerView): string | undefined {
	const {options, tree} = placer;
	const {path, likelyPaths = []} = edit;
	if (likelyPaths.length === 0 && edit.cutFrom === undefined) {
		return path === undefined ? undefined : options.name(path);
	}

	const exists = (name: string): boolean => {
		const occupant = tree.at(name);
		return (
			occupant.kind === 'file' ||
			(path === undefined && occupant.kind === 'refused' && occupant.reason === 'unsafe-path')
		);
	};

	const likely = likelyPaths.map(options.name);
	let found = likely.find(name => name === options.target) ?? longerName(edit, placer);
	const shared =
		found === undefined && edit.folderSet !== undefined ? placer.overall(treesOf).get(edit.folderSet) : undefined;
	if (shared) {
		shared.choice ??= chooseFolder(shared.edits, placer);
		found = likely[shared.choice];
	} else {
		found ??= likely.find(exists);
	}
	return found ?? (path === undefined ? undefined : options.name(path));
}

/** The edit with the doubt that is left about its name, now that it goes to `path`. */
export function withNameDoubt(edit: Edit, path: string, isMissing: boolean, placer: PlacerView): Edit {
	if (edit.cutFrom === undefined || path === placer.options.target) {
		return edit;
	}
	if (longerName(edit, placer) === path) {
		return edit.doubt?.id === 'not-a-file-name' ? {...edit, doubt: undefined} : edit;
	}
	const doubt: Doubt = {id: 'name-cut', detail: edit.cutFrom};
	return isMissing ? {...edit, doubt: edit.doubt ?? doubt} : edit;
}
