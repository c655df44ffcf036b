import {bundle} from './bundle.js';
import {dist} from './paths.js';
import {wasmPlugin} from './wasm.js';

/** Left readable, and for no platform in particular: it ends up in other people's stack traces and bundles. */
export async function buildLibrary() {
	const {files, metafile} = await bundle({
		entryPoints: [
			'source/api/index.ts',
			'source/api/strategies.ts',
			'source/api/ai-sdk.ts',
			'source/api/syntax.ts',
			{in: 'source/syntax/worker.ts', out: 'library/syntax-worker'},
		],
		outdir: dist,
		outbase: 'source/api',
		chunkNames: 'library/[name]-[hash]',
		platform: 'neutral',
		mainFields: ['module', 'main'],
		// For the syntax check alone. tree-sitter asks for the last two only when it runs in Node.
		external: ['node:worker_threads', 'fs/promises', 'module'],
		plugins: [wasmPlugin],
	});
	return {files, inputs: Object.keys(metafile.inputs)};
}
