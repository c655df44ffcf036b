import {expect, test} from 'vitest';
import {parseEditSet} from '../../../source/formats/parse.js';
import {runTree} from '../../plan/harness.js';
import {fence, summarise, text} from '../summarise.js';

const patch = '*** Begin Patch\n*** Delete File: f\n*** End Patch';
const here = (command: string) => `${command} <<'EOF'\n${patch}\nEOF`;

test.each([
	[here('cd sub && apply_patch'), ['sub/f']],
	[here('$ cd "my sub/"; applypatch'), ['my sub/f']],
	[here('cd a && cd b && apply_patch'), ['a/b/f']],
	[here('me@host:~$ cd -P sub && LC_ALL=C ./bin/apply_patch'), ['sub/f']],
	[here('(cd sub; command apply_patch'), ['sub/f']],
	[here('cd . && apply_patch'), ['f']],
	[here('cd .. && apply_patch'), ['../f']],
	[here('cd /work/sub && apply_patch'), ['/work/sub/f']],
	[`cd sub && apply_patch "${patch}"`, ['sub/f']],
	[
		text(`${fence}sh`, 'cd sub', here('apply_patch'), here('apply_patch'), 'cd ..', here('apply_patch'), fence),
		['sub/f', 'sub/f', 'f'],
	],
	[text(fence, here('cd sub && apply_patch'), fence, fence, here('apply_patch'), fence), ['sub/f', 'f']],
	[text(here('cd sub && apply_patch'), patch), ['sub/f', 'f']],
	[text(fence, 'cd sub', fence, patch), ['f']],
	[text('cd sub', 'That only shows the folder.', here('apply_patch')), ['f']],
	[JSON.stringify({command: ['apply_patch', patch], workdir: 'sub'}), ['sub/f']],
	[
		JSON.stringify({
			name: 'shell',
			arguments: JSON.stringify({command: ['bash', '-lc', here('cd b && apply_patch')], workdir: 'a'}),
		}),
		['a/b/f'],
	],
	[JSON.stringify({cwd: '/home/me', tool_input: {command: patch}}), ['f']],
])('%j', (input, paths) => {
	expect(summarise(input)).toEqual(paths.map(path => `delete ${path}: *`));
});

test.each([
	here('cd "$ROOT" && apply_patch'),
	here('cd ~/sub && apply_patch'),
	text(`${fence}sh`, 'cd sub', here('cat > p.txt'), 'apply_patch < p.txt', fence),
	text(here('cd sub && apply_patch'), here('apply_patch')),
])('the folder of %j is unclear', input => {
	expect(summarise(input).at(-1)).toBe('delete f: * ?');
});

test('both names of a move count from the folder', () => {
	expect(
		summarise(text('cd sub && apply_patch <<EOF', '*** Update File: f', '*** Move to: g', '*** End Patch', 'EOF')),
	).toEqual(['move sub/f: sub/g']);
});

test('before git apply, the folder may be the root itself', () => {
	const input = text('cd sub && git apply <<EOF', '--- a/f', '+++ b/f', '@@ -1 +1 @@', '-a', '+b', 'EOF');
	expect(runTree({f: 'a\n', 'sub/f': 'a\n'}, input).tree).toEqual({f: 'a\n', 'sub/f': 'b\n'});
	expect(runTree({f: 'a\n'}, input).tree).toEqual({f: 'b\n'});
});

test.each([
	[text(`${fence}sh`, "cat > n.py <<'EOF'", 'x', 'EOF', 'git mv a.py b.py', fence), 2],
	[text('cat <<EOF >n.py', 'x', 'EOF'), 1],
	[JSON.stringify({label: 'Build', command: 'cp a.py b.py'}), 1],
	[text(`${fence}sh`, 'echo "x = 1" >> f.py', 'mkdir d && touch d/n.py', 'perl -pi -e s/a/b/ f.py', fence), 3],
	[text(`${fence}sh`, 'echo "a -> b" 2>&1', 'cp f.py /tmp/f.py', fence), 0],
	[text(`${fence}sh`, 'rm -rf node_modules', 'cat f.py', 'npm test', fence), 0],
	[text('rm is a command.'), 0],
	[here('cat').replace('\n', ' | apply_patch\n'), 0],
])('%j has so many commands that change a file: %i', (input, count) => {
	expect(parseEditSet(input).warnings).toHaveLength(count);
});

test.each([['sed -i s/a/b/ f.py'], [['rm', 'f.py']], [['bash', '-lc', 'cd sub && mv f.py g.py']]])(
	'a tool call that would run %j fails',
	command => {
		expect(parseEditSet(JSON.stringify({name: 'shell', input: {command}})).edits).toMatchObject([
			{reason: 'unsupported', message: expect.stringContaining('is not run')},
		]);
	},
);

const diff = text('--- a/f', '+++ b/f', '@@ -1 +1 @@', '-a', '+b');

test.each(['git -C sub apply', 'git apply --directory=sub', 'patch -p1 -d sub', 'env -C sub git apply'])(
	'%s applies a diff in that folder',
	command => {
		const input = `${command} <<EOF\n${diff}EOF\n`;
		expect(runTree({f: 'a\n', 'sub/f': 'a\n'}, input).tree).toEqual({f: 'a\n', 'sub/f': 'b\n'});
	},
);

test.each(['git apply -R', 'patch -p1 --reverse'])('a diff under %s is a guess', command => {
	expect(parseEditSet(`${command} <<EOF\n${diff}EOF\n`).edits).toMatchObject([{doubt: {id: 'command-reverses'}}]);
});
