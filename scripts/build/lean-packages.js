import fs from 'node:fs/promises';

const isInYargs = importer => /node_modules[\\/](yargs|cliui)[\\/]/.test(importer);

const standIns = {
	// Ink draws no frames when it believes that it runs in CI, even on a terminal.
	'is-in-ci': {contents: 'export default false;'},
	// Loading the real one takes longer than applying edits, and the help text is all ASCII.
	'string-width': {contents: 'export default text => text.length;', when: isInYargs},
};

const rewrites = [
	{
		// No React devtools, whatever DEV says.
		file: /ink[\\/]build[\\/]reconciler\.js$/,
		from: /isDev\(\)/g,
		to: 'false',
	},
	{
		// Yoga fetches its WebAssembly from a data URL, which loads Node's whole HTTP client.
		file: /yoga-wasm-base64-esm\.js$/,
		from: /typeof fetch/g,
		to: '"undefined"',
	},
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

		for (const {file, from, to} of rewrites) {
			build.onLoad({filter: file}, async ({path}) => {
				const original = await fs.readFile(path, 'utf8');
				const contents = original.replace(from, to);
				if (contents === original) {
					throw new Error(`${path} no longer contains ${from}: update scripts/build/lean-packages.js`);
				}

				return {contents};
			});
		}
	},
};
