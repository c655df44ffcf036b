import fs from 'node:fs/promises';
import {relative} from 'node:path';
import {root} from './paths.js';
import {simpleText} from './simple-text.js';

const isInYargs = importer => /node_modules[\\/](yargs|cliui)[\\/]/.test(importer);

const standIns = {
	// Ink draws no frames when it believes that it runs in CI, even on a terminal.
	'is-in-ci': {contents: 'export default false;'},
	// Loading the real one takes longer than applying edits, and the help text is all ASCII.
	'string-width': {contents: 'export default text => text.length;', when: isInYargs},
};

const instantiate = `new WebAssembly.Instance(new WebAssembly.Module(Buffer.from("$1", "base64")), imports)`;

/** For each file, patterns and their replacements. The build fails if an upgrade takes a pattern away. */
const rewrites = [
	{
		// The review's own symbols take the fast path too, and the huge pattern for emoji is compiled on first use.
		file: /^node_modules[\\/]string-width[\\/]index\.js$/,
		changes: [
			[/\/\^\[\\u0020-\\u007E\]\*\$\//, () => String(simpleText)],
			[
				/const rgiEmojiRegex = \/(.*)\/v;/,
				(_, source) =>
					`let emoji; const rgiEmojiRegex = {test: text => (emoji ??= new RegExp(${JSON.stringify(source)}, 'v')).test(text)};`,
			],
		],
	},
	{
		// Ink calls this for every cell of a frame, and nearly always with equal styles.
		file: /ansi-tokenize[\\/]build[\\/]diff\.js$/,
		changes: [
			[
				/function diffAnsiCodes\(from, to\) \{/,
				'$& if (from.length === to.length && from.every((code, at) => code === to[at])) return [];',
			],
		],
	},
	{
		// This runs for every cell too, and spreading an object takes several times as long as spelling it out.
		file: /ansi-tokenize[\\/]build[\\/]styledChars\.js$/,
		changes: [[/\.\.\.token,/, 'type: token.type, value: token.value, fullWidth: token.fullWidth,']],
	},
	{
		// Both make Node set up its standard streams. The assertions only narrow types, and cli.tsx gives the width.
		file: /yargs[\\/]lib[\\/]platform-shims[\\/]esm\.mjs$/,
		changes: [
			[/import .* from 'assert'/, 'const notStrictEqual = () => {}, strictEqual = () => {};'],
			[/stdColumns: .*/, 'stdColumns: null'],
		],
	},
	{
		// No React devtools, whatever DEV says.
		file: /ink[\\/]build[\\/]reconciler\.js$/,
		changes: [
			[/if \(isDev\(\)\) \{.*?\n\}/s, ''],
			[/isDev\(\)\s*\? await loadPackageJson\(\)\s*:/, ''],
		],
	},
	{
		// Yoga fetches its WebAssembly from a data URL, which loads Node's whole HTTP client. Compile it in place.
		file: /yoga-wasm-base64-esm\.js$/,
		changes: [
			[
				/"data:application\/octet-stream;base64,(AGFz[^"]+)"/,
				`(loadYoga.instantiateWasm = (imports, done) => done(${instantiate}), "data:application/octet-stream;base64,")`,
			],
			[/return loadYoga\.ready/, 'return loadYoga'],
		],
	},
	{file: /yoga-layout[\\/]dist[\\/]src[\\/]index\.js$/, changes: [[/await loadYoga/, 'loadYoga']]},
];

/** Leaves out the parts of packages that slow the start, or that change with the environment. */
export const leanPackages = {
	name: 'lean-packages',
	setup(build) {
		for (const [name, {contents, when = () => true}] of Object.entries(standIns)) {
			const filter = new RegExp(`^${name}$`);
			build.onResolve({filter}, ({importer}) => (when(importer) ? {path: name, namespace: 'stand-in'} : undefined));
			build.onLoad({filter, namespace: 'stand-in'}, () => ({contents}));
		}

		build.onLoad({filter: /node_modules/}, async ({path}) => {
			const rewrite = rewrites.find(({file}) => file.test(relative(root, path)));
			if (!rewrite) {
				return;
			}

			let contents = await fs.readFile(path, 'utf8');
			for (const [pattern, replacement] of rewrite.changes) {
				if (!pattern.test(contents)) {
					throw new Error(`${path} no longer contains ${pattern}: update scripts/build/lean-packages.js`);
				}

				contents = contents.replace(pattern, replacement);
			}

			return {contents};
		});
	},
};
