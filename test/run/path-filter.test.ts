import {execFileSync} from 'node:child_process';
import {tmpdir} from 'node:os';
import {expect, test} from 'vitest';
import {pathFilterOf} from '../../source/run/path-filter.js';

const paths = [
	'a.ts',
	'A.ts',
	'.env',
	'src/a.ts',
	'src/.x/c.js',
	'src/deep/b.ts',
	'app/(shop)/[id]/p.tsx',
	'x{a,b}',
	'!a',
	'a|b',
];
const diff = paths.map(path => `--- a/${path}\n+++ b/${path}\n@@ -1 +1 @@\n-a\n+b\n`).join('');

test.each([
	'+*.ts',
	'-*.ts',
	'+src/*',
	'+src',
	'+**/*.ts',
	'+src/**',
	'+*env',
	'+?.ts',
	'+[!a]*',
	'+[[:upper:]]*',
	'+app/(shop)/*',
	'+app/*/\\[id\\]/*',
	'+x{a,b} +!a +a|b',
	'-src/deep/* +src/*',
	'+src/* -src/deep/*',
	'-*.js -.*',
])('%s takes the files that git apply takes', async text => {
	const rules = text.split(' ').map(rule => ({kind: rule[0] === '+' ? 'include' : 'exclude', glob: rule.slice(1)}));
	const words = ['apply', '--numstat', ...rules.map(({kind, glob}) => `--${kind}=${glob}`)];
	const listed = execFileSync('git', words, {input: diff, cwd: tmpdir(), encoding: 'utf8'});
	const isLeftOut = await pathFilterOf(rules);
	expect(paths.filter(path => !isLeftOut(path))).toEqual(listed.match(/[^\t\n]+$/gm) ?? []);
});
