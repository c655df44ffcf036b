import {bundle} from './bundle.js';
import {dist} from './paths.js';

/** Left readable, and for no platform in particular: it ends up in other people's stack traces and bundles. */
export async function buildLibrary() {
	const {files, metafile} = await bundle({
		entryPoints: ['source/api/index.ts', 'source/api/strategies.ts', 'source/api/ai-sdk.ts'],
		outdir: dist,
		chunkNames: 'library/[name]-[hash]',
		platform: 'neutral',
		mainFields: ['module', 'main'],
	});
	return {files, inputs: Object.keys(metafile.inputs)};
}
