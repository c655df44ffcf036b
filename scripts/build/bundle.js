import fs from 'node:fs';
import path from 'node:path';
import {build} from 'esbuild';
import {root} from './paths.js';

/** Bundles into ES modules that share chunks, in memory. */
export async function bundle(options) {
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
		bundle: true,
		splitting: true,
		format: 'esm',
		target: 'node20.19',
		legalComments: 'none',
		metafile: true,
		write: false,
		logLevel: 'silent',
		...options,
		plugins: [missing, ...options.plugins],
	});
	return {files: outputFiles.map(({path, text}) => ({path, contents: text})), metafile, problems};
}
