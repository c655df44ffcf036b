// The syntax check names its WebAssembly by URLs into node_modules. The package gets those files in dist/wasm/.
import fs from 'node:fs/promises';
import path from 'node:path';
import {dist, root} from './paths.js';

const urlPattern = /'\.\.\/\.\.\/(node_modules\/[^']+\/([^'/]+\.wasm))'/g;

const readList = () => fs.readFile(path.join(root, 'source/syntax/grammars.ts'), 'utf8');

export async function copyWasm() {
	const urls = [...(await readList()).matchAll(urlPattern)];
	const files = urls.map(async ([, input, name]) => ({
		path: path.join(dist, 'wasm', name),
		contents: await fs.readFile(path.join(root, input)),
	}));
	return {files: await Promise.all(files), inputs: urls.map(([, input]) => input)};
}

/** The list ends up in a chunk, and all chunks lie in a folder of dist/. */
export const wasmPlugin = {
	name: 'wasm',
	setup(build) {
		build.onLoad({filter: /source[\\/]syntax[\\/]grammars\.ts$/}, async () => ({
			contents: (await readList()).replaceAll(urlPattern, "'../wasm/$2'"),
			loader: 'ts',
		}));
	},
};
