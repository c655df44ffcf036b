import {execFile} from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import process from 'node:process';
import {fileURLToPath} from 'node:url';
import {promisify} from 'node:util';
import {build} from 'esbuild';
import {afterAll, expect, test} from 'vitest';

const repository = fileURLToPath(new URL('../..', import.meta.url));
const manual = fs.readFileSync(path.join(repository, 'docs', 'library.md'), 'utf8');

const project = fs.mkdtempSync(path.join(os.tmpdir(), 'patchui-library-'));
fs.mkdirSync(path.join(project, 'node_modules'));
fs.symlinkSync(repository, path.join(project, 'node_modules', 'patchui'), 'junction');
afterAll(() => fs.rmSync(project, {recursive: true}));

/** Runs a module in an empty folder of a project that depends on the built package. */
async function run(code: string) {
	const cwd = fs.mkdtempSync(path.join(project, 'run-'));
	const {stdout} = await promisify(execFile)(process.execPath, ['--input-type=module', '--eval', code], {cwd});
	return stdout;
}

const entries = [
	{
		name: 'patchui',
		file: 'index',
		values: [
			...['applyEdits', 'applyEditsSync', 'applyPatch', 'createPatch', 'detectFormats', 'detectIndentation'],
			...['editDistance', 'fuzzyReplace', 'insertGroups', 'multiEdit', 'parseEdits', 'streamEdits'],
		],
		types: [
			'ApplyFailureReason',
			'ApplyOptions',
			'ApplyResult',
			'EditFormat',
			'FileReader',
			'InsertGroup',
			'ParsedEdit',
		],
	},
	{name: 'patchui/ai-sdk', file: 'ai-sdk', values: ['streamEdits'], types: []},
	{
		name: 'patchui/strategies',
		file: 'strategies',
		values: [
			...['insertGroups', 'multiSearchReplaceDiffStrategy', 'newUnifiedDiffStrategy'],
			...['searchReplaceDiffStrategy', 'unifiedDiffStrategy'],
		],
		types: ['DiffResult', 'DiffStrategy', 'InsertGroup'],
	},
];

const syntax = {name: 'patchui/syntax', file: 'syntax', values: ['checkSyntax'], types: []};

// An export can never be taken back, so adding one has to be a decision.
test.each([...entries, syntax])(
	'$name exports exactly the names in the manual',
	async ({name, file, values, types}) => {
		expect(JSON.parse(await run(`console.log(JSON.stringify(Object.keys(await import('${name}'))))`))).toEqual(values);

		const declarations = fs.readFileSync(path.join(repository, 'dist', 'types', 'api', `${file}.d.ts`), 'utf8');
		const declared = [...declarations.matchAll(/^export (?:type )?(?:\{(.*?)\}|(?:declare )?\w+ (\w+))/gm)]
			.flatMap(([, list, single]) => single ?? list.match(/\w+/g))
			.filter(word => word !== 'type');
		const row = manual.split('\n').find(line => line.startsWith(`| \`${name}\` |`)) ?? '';
		const listed = row.split('|')[2].match(/(?<=`)\w+(?=`)/g) ?? [];
		const expected = [...values, ...types].sort();
		expect([declared.sort(), listed.sort()]).toEqual([expected, expected]);
	},
);

test.each(entries)('$name loads only its own chunks, with no Ink, React or yargs in them', async ({file}) => {
	const {metafile} = await build({
		absWorkingDir: repository,
		entryPoints: [`dist/${file}.js`],
		bundle: true,
		platform: 'neutral',
		write: false,
		metafile: true,
	});
	for (const input of Object.keys(metafile.inputs)) {
		expect(input).toMatch(new RegExp(`^dist/(${file}\\.js$|library/)`));
		const bundled = fs.readFileSync(path.join(repository, input), 'utf8').match(/(?<=node_modules\/)[\w@-]+/g) ?? [];
		expect(bundled.filter(name => !['@noble', 'diff-sequences', 'fastest-levenshtein'].includes(name))).toEqual([]);
	}
});

const examples = [...manual.matchAll(/^```(?:js|ts)\n(.*?)^```$/gms)].map(({1: code, index}) => ({
	code,
	line: manual.slice(0, index).split('\n').length,
}));

test.each(examples)('the example at line $line of the manual gives what it says', async ({code}) => {
	const checked = code.replaceAll(/^(.+); \/\/=> (.+)$/gm, 'assert.deepStrictEqual($1, $2);');
	expect(code).toContain('//=>');
	expect(checked).not.toContain('//=>');
	await run(`import assert from 'node:assert';\n${checked}`);
});
