import fs from 'node:fs/promises';
import {relative} from 'node:path';
import {root} from './paths.js';
import {simpleText} from './simple-text.js';

const instantiate = `new WebAssembly.Instance(new WebAssembly.Module(Buffer.from("$1", "base64")), imports)`;

/** For each file, patterns and their replacements. The build fails if an upgrade takes a file or a pattern away. */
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
		// Both make Node set up its standard streams. The assertions only narrow types, and the help is not yargs's.
		file: /yargs[\\/]lib[\\/]platform-shims[\\/]esm\.mjs$/,
		changes: [
			[/import .* from 'assert'/, 'const notStrictEqual = () => {}, strictEqual = () => {};'],
			[/stdColumns: .*/, 'stdColumns: null'],
			// It lays out no help here, and these two are slow to load.
			[/import cliui .*/, 'const cliui = undefined;'],
			[/import stringWidth .*/, 'const stringWidth = undefined;'],
		],
	},
	{
		// It makes a `require` of its own, which in CommonJS hides the one that it is made with.
		file: /web-tree-sitter[\\/]web-tree-sitter\.js$/,
		changes: [[/const \{ createRequire \} = await import\("module"\);\s*var require = .*/, '']],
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

/** Rewrites the parts of packages that slow the start, or that cannot run as CommonJS. */
export const leanPackages = {
	name: 'lean-packages',
	setup(build) {
		const unused = new Set(rewrites.map(({file}) => file));
		build.onEnd(({errors}) => ({
			errors:
				errors.length > 0
					? []
					: [...unused].map(file => ({text: `No bundled file matches ${file}: update scripts/build/lean-packages.js`})),
		}));

		build.onLoad({filter: /node_modules/}, async ({path}) => {
			const rewrite = rewrites.find(({file}) => file.test(relative(root, path)));
			if (!rewrite) {
				return;
			}

			unused.delete(rewrite.file);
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
