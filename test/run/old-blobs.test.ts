import {readFileSync, writeFileSync} from 'node:fs';
import {beforeEach, expect, test, vi} from 'vitest';
import {readBlobs} from '../../source/git/blobs.js';
import {project} from '../disk/helpers.js';
import {apply, commitAll, git} from './harness.js';

vi.mock('../../source/git/blobs.js', {spy: true});
beforeEach(() => {
	readBlobs.mockClear();
});

/** Three like sections. The diff changes the middle one, and its one line of context does not show which that is. */
const section = (name, timeout = 30) =>
	`[${name}]\nowner = ${name} café\n\nretries = 3\ntimeout = ${timeout}\nverbose = no\n\n`;
const textOf = (timeout = 30) => section('alpha') + section('beta', timeout) + section('gamma');

function committed(names, encoding = 'utf8') {
	const {root, at} = project();
	const writeAll = text => names.map(name => writeFileSync(at(name), `# ${name}\n${text}`, encoding));
	writeAll(textOf());
	commitAll(root);
	writeAll(textOf(60));
	const diff = git(root, 'diff -U1').replace(/^(@@ .*? @@).*/gm, '$1');
	writeAll(textOf());
	return {root, at, diff, writeAll};
}

test('a diff that stands verbatim runs no git', async () => {
	const {root, diff} = committed(['a.ini']);
	expect((await apply(root, diff)).outcomes).toEqual(['applied']);
	expect(readBlobs).not.toHaveBeenCalled();
});

test.each(['utf8', 'latin1'])(
	'the old blobs place hunks whose lines have moved, read at once, in %s',
	async encoding => {
		const {root, at, diff, writeAll} = committed(['a.ini', 'b.ini'], encoding);
		const preface = '# One\n# Two\n# Three\n# Four\n# Five\n';
		writeAll(preface + textOf());
		expect((await apply(root, diff)).outcomes).toEqual(['applied', 'applied']);
		expect(readFileSync(at('b.ini'), encoding)).toBe(`# b.ini\n${preface}${textOf(60)}`);
		expect(readBlobs).toHaveBeenCalledOnce();
	},
);
