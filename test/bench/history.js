// Finds backports in a git repository: stale patches for which a maintainer has committed the answer.
import {execFileSync} from 'node:child_process';
import {isDeepStrictEqual} from 'node:util';

/** A larger commit is an import or a sweep, and a larger file is data. */
const [mostFiles, longestText] = [20, 200_000];

/** Where an entry goes in these is a matter of taste, or they are not the project's own. */
const passedOver =
	/change(?:s|log)|news|history|authors|release.?notes|(?:^|\/)(?:vendor|deps)\/|\.(?:sum|lock)$|-lock\./i;

/** Every commit, newest first, with the blobs before and after of each file that it modifies. */
function readCommits(git) {
	const log = git(
		'log',
		'--all',
		'--no-merges',
		'--no-renames',
		'--raw',
		'--no-abbrev',
		'--format=%x00%H%x00%ae %at %s%x00%b%x00',
	);
	const fields = log.split('\0').slice(1);
	return Array.from({length: Math.floor(fields.length / 4)}, (_, index) => {
		const [id, authorship, body, raw] = fields.slice(index * 4, index * 4 + 4);
		const modified = [...raw.matchAll(/^:100\d+ 100\d+ (\w+) (\w+) M\t([^"\n]+)$/gm)];
		return {
			id,
			authorship,
			origin: /(?:cherry.picked from|backport(?:ed)? (?:of|from))(?: commit)? ([\da-f]{40})/i.exec(body)?.[1],
			files: new Map(modified.length > mostFiles ? [] : modified.map(([, from, to, name]) => [name, {from, to}])),
		};
	});
}

/** A copy names its original, or has the author, date and subject of an older commit. */
function* copiesIn(commits) {
	const byId = new Map(commits.map(commit => [commit.id, commit]));
	const oldest = new Map(commits.map(commit => [commit.authorship, commit]));
	for (const copy of commits) {
		const original = byId.get(copy.origin) ?? oldest.get(copy.authorship);
		if (original !== copy) {
			yield [original, copy];
		}
	}
}

const hunksOf = diff =>
	diff
		.split(/^@@.*\n/m)
		.slice(1)
		.map(hunk => hunk.split('\n').slice(0, -1));

const side = (rows, signs) =>
	rows
		.filter(row => signs.includes(row[0]))
		.map(row => `${row.slice(1)}\n`)
		.join('');

/** How many more of each part a diff adds than it removes. */
function netChange(diff, partPattern) {
	const rows = hunksOf(diff).flat();
	const net = new Map();
	for (const [sign, step] of Object.entries({'+': 1, '-': -1})) {
		for (const part of side(rows, sign).match(partPattern) ?? []) {
			net.set(part, (net.get(part) ?? 0) + step);
		}
	}

	return new Map([...net].filter(([, count]) => count !== 0));
}

/** Undefined if the maintainer made another change than the original's, which no tool could know. */
function kindOf(patch, carried) {
	const agree = partPattern => {
		const net = netChange(patch, partPattern);
		return net.size > 0 && isDeepStrictEqual(net, netChange(carried, partPattern));
	};

	if (agree(/.*\n/g)) {
		return 'context';
	}

	return agree(/\w+|\S/g) && !agree(/\S(?:.*\S)?/g) ? 'words' : undefined;
}

/** Undefined if a shallow or partial clone lacks what it takes. */
function caseOf(git, name, original, copy) {
	try {
		const [edits, carried] = [original, copy].map(({id}) => git('diff-tree', '-p', '--no-commit-id', id, '--', name));
		const kind = kindOf(edits, carried);
		const {from, to} = copy.files.get(name);
		const [before, after] = kind ? [from, to].map(blob => git('cat-file', 'blob', blob)) : [];
		return (
			kind && {kind, name, edits, before, after, id: `${original.id.slice(0, 12)} ${copy.id.slice(0, 12)} ${name}`}
		);
	} catch {
		return undefined;
	}
}

const isStale = ({edits, before}) => hunksOf(edits).some(rows => !`\n${before}`.includes(`\n${side(rows, ' -')}`));

/**
 * Newest first: one file's diff in the original commit (`edits`), and the other branch's file `before` and `after` the
 * copy. At least one hunk does not match. Of `kind` "context" the changed lines are the same, and of "words" they
 * differ too, though the same words change.
 */
export function* backportsIn(repository) {
	const git = (...words) =>
		execFileSync('git', ['--literal-pathspecs', '-C', repository, ...words], {
			encoding: 'utf8',
			maxBuffer: 2 ** 29,
			stdio: ['ignore', 'pipe', 'pipe'],
		});
	const taken = new Set();
	for (const [original, copy] of copiesIn(readCommits(git))) {
		for (const [name, {from, to}] of original.files) {
			const base = copy.files.get(name)?.from ?? from;
			// One change is often carried to several branches, and counts once.
			const item =
				base !== from && !taken.has(from + to) && !passedOver.test(name) && caseOf(git, name, original, copy);
			if (
				item &&
				item.before.length <= longestText &&
				!(item.before + item.edits).includes('\uFFFD') &&
				isStale(item)
			) {
				taken.add(from + to);
				yield item;
			}
		}
	}
}
