// What real git prints is applied by patchui and by `git am`, and both have to make the same files.
import fs from 'node:fs';
import {describe, expect, test} from 'vitest';
import {parseEditSet} from '../../../source/formats/parse.js';
import {gitProject} from '../../git/project.js';
import {runTree} from '../../plan/harness.js';
import {mailers} from '../transports.js';

const filler = 'fan = off\nlid = shut\nshelves = 3\ncones = 6\nramp = slow\n';
const start = {
	'kiln.ini': `heat = 900\n${filler}`,
	't.ini': 'debug = no\n',
	'old.txt': 'gone\n',
	'dos.bat': 'a\r\nb\r\n',
};
const quoted = 'diff --git a/t.ini b/t.ini\n--- a/t.ini\n+++ b/t.ini\n@@ -1 +1 @@\n-debug = no\n+debug = yes\n';

/** Three commits, each on the result of the one before. */
function history(message = `To see it:\n\n${quoted.replace(/^(?=.)/gm, '    ')}\nThat is all.`) {
	const {git, at} = gitProject(start);
	const commit = (subject: string, files: Record<string, string | undefined>) => {
		for (const [name, text] of Object.entries(files)) {
			if (text === undefined) {
				fs.rmSync(at(name));
			} else {
				fs.writeFileSync(at(name), text);
			}
		}
		git('add', '-A');
		git('commit', '-qm', subject);
	};
	const hot = `heat = 950 °C \nurl = a?b=3D&c=${'x'.repeat(90)}\nFrom here on\n${filler}`;
	commit(`Heat the café\n\n${message}`, {'kiln.ini': hot, 'new.txt': 'one\ntwo'});
	commit('Rename it', {'new.txt': undefined, 'naïve name.txt': 'one\ntwo', 'old.txt': undefined});
	commit('Cool it', {'kiln.ini': hot.replace('950', '925'), 'dos.bat': 'a\r\nB\r\n'});
	const tree = () =>
		Object.fromEntries(
			git('ls-files', '-z')
				.split('\0')
				.filter(Boolean)
				.map(name => [name, fs.readFileSync(at(name), 'utf8')]),
		);
	const print = (...words: string[]) => {
		git(...words, `--output=${at('../out')}`);
		return fs.readFileSync(at('../out'), 'utf8');
	};
	const am = (mbox: string) => {
		fs.writeFileSync(at('../mbox'), mbox);
		git('reset', '-q', '--hard', 'HEAD~3');
		git('am', '-q', '--keep-cr', '--quoted-cr=nowarn', '--whitespace=nowarn', '--empty=drop', at('../mbox'));
		return tree();
	};
	return {end: tree(), print, am};
}

function expectApplied(input: string, end: Record<string, string>) {
	const {tree, fates} = runTree(start, input);
	expect(new Set(fates)).toEqual(new Set(['applied']));
	expect(tree).toEqual(end);
}

describe('git format-patch', () => {
	test.each([
		[[]],
		[['--attach']],
		[['--inline']],
		[['--no-stat']],
		[['--no-signature', '--zero-commit']],
		[['--cover-letter']],
	])('%j', flags => {
		const {end, print, am} = history();
		const mbox = print('format-patch', '-3', ...flags);
		expectApplied(mbox, end);
		expect(parseEditSet(mbox).warnings).toEqual([]);
		expect(am(mbox)).toEqual(end);
	});

	test.each(Object.keys(mailers))('sent as %s', name => {
		const {end, print, am} = history();
		const mails = print('format-patch', '-3').split(/^(?=From \w{40} )/m);
		const mbox = mails
			.map(mail => {
				const [, head, message, patch] = /^(.*?\n)\n(.*?^---\n)(.*)/ms.exec(mail) ?? [];
				return head.replace(/^Content-.*\n/gm, '') + mailers[name](message, patch);
			})
			.join('');
		expectApplied(mbox, end);
		expect(am(mbox)).toEqual(end);
	});

	test('each edit has its commit and its message', () => {
		const {edits} = parseEditSet(history('Because it is cold.').print('format-patch', '-3'));
		expect(edits.map(({commit, explanation}) => `${commit} ${explanation}`)).toEqual([
			...Array(2).fill('1 Heat the café\n\nBecause it is cold.'),
			...Array(2).fill('2 Rename it'),
			...Array(2).fill('3 Cool it'),
		]);
	});

	test('a diff in the message that is not indented is left out too, with a warning', () => {
		const {end, print} = history(`To see it:\n\n${quoted}`);
		const mbox = print('format-patch', '-3');
		expectApplied(mbox, end);
		expect(parseEditSet(mbox).warnings).toMatchObject([{message: expect.stringContaining('quotation')}]);
	});

	test('a cover letter may show how the series changed', () => {
		const {end, print} = history();
		expectApplied(print('format-patch', '-3', '--cover-letter', '--interdiff=HEAD~1'), end);
	});
});

describe('git log -p', () => {
	const log = ['log', '-p', '--reverse', '-3'];

	test.each([
		[[]],
		[['--stat']],
		[['--format=fuller', '--decorate']],
		[['--format=raw']],
		[['--log-size']],
		[['--parents', '--left-right']],
		[['--format=email']],
		[['--oneline']],
		[['--color=always']],
		[['--color=always', '--ws-error-highlight=all', '--color-moved']],
	])('%j', flags => {
		const {end, print} = history();
		expectApplied(print(...log, ...flags), end);
	});

	test('with the newest first, a commit that a later one takes back is a guess', () => {
		const {git, at} = gitProject(start);
		for (const [day, value] of ['yes', 'no'].entries()) {
			fs.writeFileSync(at('t.ini'), `debug = ${value}\n`);
			git('commit', '-qam', value, `--date=2024-01-0${day + 1}T10:00:00`);
		}
		const {tree, edits} = runTree(start, git('log', '-p', '-2'));
		expect([tree, edits[1].message]).toEqual([start, expect.stringContaining('--reverse')]);
		expectApplied(git('log', '-p', '-2', '--reverse'), start);
	});

	test.each([
		[['--word-diff'], '--word-diff'],
		[['--word-diff=porcelain'], '--word-diff'],
		[['--color-words'], '--color-words'],
		[['--graph'], '--graph'],
		[['--graph', '--oneline'], '--graph'],
		[['--graph', '--color=always'], '--graph'],
	])('%j fails, and names the flag', (flags, flag) => {
		const {tree, edits} = runTree(start, history().print('log', '-p', '-1', ...flags));
		expect(tree).toEqual(start);
		expect(edits.length).toBeGreaterThan(0);
		for (const edit of edits) {
			expect(edit).toMatchObject({reason: 'unsupported', message: expect.stringContaining(flag)});
		}
	});
});
