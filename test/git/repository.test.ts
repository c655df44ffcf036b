import {expect, test, vi} from 'vitest';
import {readBlobs} from '../../source/git/blobs.js';
import {attributeOf, commitOf, openRepository, topOf} from '../../source/git/repository.js';
import {gitProject} from './project.js';

test('the top is found from a subfolder, and not from outside or without git', () => {
	const {root, base, at} = gitProject({'sub/a': '1'});
	expect(topOf(at('sub'))).toBe(root);
	expect(topOf(base)).toBeUndefined();
	expect(() => openRepository(base)).toThrow('not in a git work tree');
	vi.stubEnv('PATH', base);
	expect(topOf(root)).toBeUndefined();
	expect(() => openRepository(root)).toThrow('git is not installed');
});

test('blobs are read by whole or short ids, and anything else is left out', () => {
	const {root, base, git} = gitProject({a: 'one\n', b: '\0\n\n', empty: ''});
	const [a, b, empty, head] = git('rev-parse', ':a', ':b', ':empty', 'HEAD').split('\n');
	const blobs = readBlobs(root, [a.slice(0, 7), '0000000', head, 'HEAD:a', empty, b]);
	expect([...blobs].map(([id, bytes]) => [id, bytes.toString()])).toEqual([
		[a.slice(0, 7), 'one\n'],
		[empty, ''],
		[b, '\0\n\n'],
	]);
	expect(readBlobs(base, [a]).size).toBe(0);
});

test('an attribute counts where it is set or true', () => {
	const {root} = gitProject({'.gitattributes': '*.a made\n*.b made=true\n*.c made=false\n'});
	expect([...attributeOf(root, 'made', ['x.a', 'y z.b', 'x.c', 'x.d'])]).toEqual(['x.a', 'y z.b']);
});

test('a revision is never read as an option', () => {
	const repository = openRepository(gitProject({a: '1'}).root);
	expect(['main', ':/Commit'].map(revision => commitOf(repository, revision))).toEqual([
		repository.head,
		repository.head,
	]);
	expect(['--all', 'HEAD:a', 'none', ''].filter(revision => commitOf(repository, revision))).toEqual([]);
});
