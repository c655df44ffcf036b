import {build} from 'esbuild';
import {root} from './paths.js';

/** Bundles into ES modules that share chunks, in memory. */
export async function bundle(options) {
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
	});
	return {files: outputFiles.map(({path, text}) => ({path, contents: text})), metafile};
}
