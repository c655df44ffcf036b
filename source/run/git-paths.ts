// Where the paths of a `diff --git` count from, in a subfolder of a work tree.
//
// Git writes them from the top, and `git apply` reads them so. But `git diff --relative`, models and our own --dry-run
// write them from the current folder. So the files decide, once for the whole edit set. The first rule that holds wins:
//
// 1. From the top, a path leads to a file in this folder that its edits fit: the top.
// 2. Some file fits better from here: here. A change to a file that fits as well from both is a guess.
// 3. Some file exists only from the top or fits better there, or a path leads from there into this folder: the top.
// 4. Here. If a file fits from both, nothing says which is meant, and the new files are guesses too.

import {realpathSync} from 'node:fs';
import path from 'node:path';
import {nearestWorkTree, statsOf, within} from '../disk/paths.js';
import {Workspace} from '../disk/workspace.js';
import type {Edit} from '../edit.js';
import {createPlan, pathsOf} from '../plan/plan.js';
import {whyUnsafeName} from '../text/unsafe-name.js';
import type {RunOptions} from './options.js';

/** `prefix` is the way from the top to the root, with a slash at its end. */
export type Subfolder = {top: string; root: string; prefix: string};

/** Undefined at the top, and outside a work tree. Git runs only if there is a `.git` further up. */
export async function subfolderOf(folder: string): Promise<Subfolder | undefined> {
	const root = realpathSync.native(folder);
	const nearest = nearestWorkTree(root);
	if (!process.env.GIT_WORK_TREE && (nearest === undefined || nearest === root)) {
		return undefined;
	}

	// Without git, or where it distrusts the repository, the diff was still made from the top.
	const {topOf} = await import('../git/repository.js');
	const top = topOf(root) ?? (process.env.GIT_CEILING_DIRECTORIES ? undefined : nearest);
	const way = top && within(top, root);
	return top && way && way !== '.' ? {top, root, prefix: `${way}/`} : undefined;
}

/** The edits with every path counted from the root. One that is outside it then starts with `../`. */
export async function settlePaths(
	edits: readonly Edit[],
	subfolder: Subfolder,
	options: RunOptions,
): Promise<{edits: readonly Edit[]; isFromTop: boolean}> {
	const {top, root, prefix} = subfolder;
	const fromTop = {edits: edits.map(edit => (edit.isFromGit ? rebase(edit, prefix) : edit)), isFromTop: true};
	const fromHere = {edits, isFromTop: false};
	const gitEdits = edits.filter(({isFromGit}) => isFromGit);
	const paths = pathsOf(gitEdits).filter(name => !whyUnsafeName(name));
	const inside = paths.filter(name => name.startsWith(prefix));
	const existsIn = (folder: string, name: string): boolean => statsOf(path.join(folder, name))?.isFile() ?? false;

	// Most diffs are settled without placing anything.
	if (inside.some(name => existsIn(top, name) && !existsIn(root, name))) {
		return fromTop;
	}
	// A file that the user named takes the edits for any one path, so only a path into this folder matters then.
	if (inside.length === 0 && (options.file !== undefined || !paths.some(name => existsIn(top, name)))) {
		return fromHere;
	}

	// A new file fits anywhere, so its twin under the other reading says nothing against a path into this folder.
	const telling = gitEdits.filter(edit => !(edit.kind === 'create' && edit.path?.startsWith(prefix)));
	const [atTop, here] = [await fitsIn(top, telling, options), await fitsIn(root, telling, options)];
	const lead = (name: string): number => (atTop.get(name) ?? 0) - (here.get(name) ?? 0);
	const fitsOnlyHere = paths.some(name => lead(name) < 0);
	const made = new Set(gitEdits.map(edit => (edit.kind === 'create' ? edit.path : edit.kind === 'move' && edit.to)));
	const isOnlyAtTop = (name: string): boolean => !made.has(name) && existsIn(top, name) && !existsIn(root, name);
	const leansToTop = inside.length > 0 || paths.some(name => lead(name) > 0 || isOnlyAtTop(name));
	if (inside.some(name => atTop.has(name)) || (leansToTop && !fitsOnlyHere)) {
		return fromTop;
	}

	const fitsBoth = (name: string): boolean => here.has(name) && lead(name) >= 0;
	const isOpen = !fitsOnlyHere && paths.some(fitsBoth);
	const doubted = edits.map((edit): Edit => {
		const isInDoubt = edit.isFromGit && options.file === undefined && (isOpen || fitsBoth(edit.path ?? ''));
		return isInDoubt ? {...edit, doubt: edit.doubt ?? {id: 'two-bases', detail: wayUp(subfolder)}} : edit;
	});
	return {edits: doubted, isFromTop: false};
}

/** For each path that is a file in this folder, how many of its edits apply or are applied there, if any. */
async function fitsIn(root: string, edits: readonly Edit[], {encoding}: RunOptions): Promise<Map<string, number>> {
	const workspace = new Workspace({root, encoding});
	for (const name of pathsOf(edits)) {
		await workspace.load(name);
	}

	const plan = createPlan(edits, {read: name => workspace.read(name), name: name => workspace.name(name)});
	const counts = new Map<string, number>();
	for (const {edit, outcome} of plan.entries) {
		if (edit.path !== undefined && outcome.kind !== 'failed' && workspace.read(edit.path).kind === 'text') {
			counts.set(edit.path, (counts.get(edit.path) ?? 0) + 1);
		}
	}
	return counts;
}

const wayUp = ({prefix}: Subfolder): string => path.posix.relative(`/${prefix}`, '/');

/** A path from the root, as git spells it. */
export const pathFromTop = (name: string, {prefix}: Subfolder): string => path.posix.join(prefix, name);

/** What to tell of a path that counts from the top and leads past the root. */
export function whyOutside(name: string, subfolder: Subfolder): string | undefined {
	const fromTop = pathFromTop(name, subfolder);
	return name.startsWith('../') && !whyUnsafeName(fromTop)
		? `The diff's paths count from the top of the git work tree, so ${fromTop} is outside this folder. Pass -C ${wayUp(subfolder)} to apply it there.`
		: undefined;
}

function rebase(edit: Edit, prefix: string): Edit {
	// A name that is refused anyway stays as it is: folding its `..` away would let it through.
	const fromRoot = (name: string): string =>
		whyUnsafeName(name) ? name : path.posix.relative(`/${prefix}`, `/${name}`) || '.';
	const named = {path: edit.path && fromRoot(edit.path), likelyPaths: edit.likelyPaths?.map(fromRoot)};
	return edit.kind === 'move' ? {...edit, ...named, to: fromRoot(edit.to)} : {...edit, ...named};
}
