// An agent may change .gitignore and .gitattributes too. What the base's own rules said must still hold for the base.
import path from 'node:path';
import {checkOut, readTree} from './repository.js';
import {type Git, joinFields, splitFields} from './run.js';

/** The attributes by which git turns a file's content into another, and those by which it only changes line endings. */
const conversions = {content: ['filter', 'ident', 'working-tree-encoding'], endings: ['text', 'eol', 'crlf']};

/** A git that finds no rules in a work tree, and so takes those of its index, or those that are put in this folder. */
export const awayFromWorkTree = (git: Git, folder: string): Git => git.in(folder).with({GIT_WORK_TREE: folder});

/** The paths that git converts in one way by the attributes in its index, and in another by those in the work tree. */
export function convertedOtherwise(git: Git, what: keyof typeof conversions, paths: readonly string[]): Set<string> {
	const [then, now] = [['--cached'], []].map(source =>
		splitFields(git.run(['check-attr', ...source, '-z', '--stdin', ...conversions[what]], joinFields(paths))),
	);
	// Each answer is a path, an attribute and its value.
	return new Set(now.flatMap((value, at) => (at % 3 === 2 && value !== then[at] ? now[at - 2] : [])));
}

/** Those of the paths that the .gitignore files of this tree name, or with none those of the index. The index takes the tree. */
export function ignoredBy(git: Git, tree: string | undefined, paths: readonly string[], scratch: string): string[] {
	if (tree) {
		readTree(git, tree);
	}

	const folder = path.join(scratch, `rules-${tree ?? 'index'}`);
	const tags = splitFields(git.run(['ls-files', '-z', '-t', '--', ':(glob)**/.gitignore']));
	const files = tags.flatMap(line => (line.startsWith('H ') ? line.slice(2) : []));
	checkOut(git, folder, files);
	// The `./` keeps a colon at the start of a name from being read as magic.
	const input = joinFields(paths.map(name => `./${name}`));
	const output = awayFromWorkTree(git, folder).run(['check-ignore', '--no-index', '-z', '--stdin'], input, [0, 1]);
	return splitFields(output).map(name => name.slice(2));
}
