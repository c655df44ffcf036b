import fs from 'node:fs/promises';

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

		for (const {file, changes} of rewrites) {
			build.onLoad({filter: file}, async ({path}) => {
				let contents = await fs.readFile(path, 'utf8');
				for (const [pattern, replacement] of changes) {
					if (!pattern.test(contents)) {
						throw new Error(`${path} no longer contains ${pattern}: update scripts/build/lean-packages.js`);
					}

					contents = contents.replace(pattern, replacement);
				}

				return {contents};
			});
		}
	},
};
