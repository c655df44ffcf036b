import fs from 'node:fs';
import path from 'node:path';
import {build} from 'esbuild';
import {leanPackages} from './lean-packages.js';
import {dist, root} from './paths.js';

export const bundleCommand = () =>
	bundle({
		entryPoints: {cli: 'cli.tsx'},
		chunkNames: 'command/[name]-[hash]',
		minify: true,
		define: {'process.env.NODE_ENV': '"production"'},
		// The CommonJS packages in the bundle require Node's own modules.
		banner: {
			js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
		},
		plugins: [leanPackages],
	});

// Left readable, and for no platform in particular: it ends up in other people's stack traces and bundles.
export const bundleLibrary = () =>
	bundle({
		entryPoints: {
			index: 'source/api/index.ts',
			strategies: 'source/api/strategies.ts',
			'ai-sdk': 'source/api/ai-sdk.ts',
		},
		chunkNames: 'library/[name]-[hash]',
		platform: 'neutral',
		mainFields: ['module', 'main'],
		plugins: [],
	});

async function bundle(options) {
	const problems = [];
	const missing = {
		name: 'missing',
		setup(builder) {
			builder.onResolve({filter: /^\.\.?\/.*\.js$/}, ({path: name, resolveDir, importer}) => {
				const base = path.resolve(resolveDir, name.slice(0, -3));
				if (importer.includes('node_modules') || ['.ts', '.tsx', '.js'].some(end => fs.existsSync(base + end))) return;
				problems.push(`${path.relative(root, importer)}: cannot resolve ${name}`);
				return {path: name, namespace: 'missing'};
			});
			builder.onLoad({filter: /./, namespace: 'missing'}, () => ({contents: 'module.exports = {};'}));
		},
	};
	const {outputFiles, metafile} = await build({
		absWorkingDir: root,
		outdir: dist,
		bundle: true,
		splitting: true,
		format: 'esm',
		platform: 'node',
		target: 'node20.19',
		legalComments: 'none',
		metafile: true,
		write: false,
		logLevel: 'silent',
		...options,
		plugins: [missing, ...options.plugins],
	});
	return {
		files: outputFiles.map(({path, contents}) => ({path, contents})),
		inputs: Object.keys(metafile.inputs),
		problems,
	};
}
