/** One --include or --exclude. */
export type PathRule = {kind: 'include' | 'exclude'; glob: string};

/** Says whether the rules leave a file out. It may be given several spellings of the one path. */
export type PathFilter = (...spellings: string[]) => boolean;

/**
 * As in `git apply`: `*` crosses `/`, the first rule that matches decides, and a path that matches none is left out
 * only if there is an --include. Undefined if there are no rules.
 */
export async function pathFilterOf(rules: readonly PathRule[] = []): Promise<PathFilter | undefined> {
	if (rules.length === 0) {
		return undefined;
	}

	const {default: picomatch} = await import('picomatch');
	const options = {bash: true, dot: true, nobrace: true, noextglob: true, nonegate: true, posix: true};
	const matchers = rules.map(({kind, glob}) => ({kind, matches: picomatch(asInGit(glob), options)}));
	const unmatched = rules.some(({kind}) => kind === 'include') ? 'exclude' : 'include';
	return (...spellings) =>
		(matchers.find(({matches}) => spellings.some(path => matches(path)))?.kind ?? unmatched) === 'exclude';
}

/** To git, `**` is `*`, and parentheses and bars are plain characters. */
const asInGit = (glob: string): string =>
	glob.replace(/\\.|\*+|[()|]/g, part => (part[0] === '\\' ? part : part[0] === '*' ? '*' : `\\${part}`));
