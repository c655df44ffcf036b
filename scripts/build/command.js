import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import v8 from 'node:v8';
import {Script} from 'node:vm';
import {transform} from 'esbuild';
import {bundle} from './bundle.js';
import {leanPackages} from './lean-packages.js';
import {dist} from './paths.js';
import {wasmPlugin} from './wasm.js';

/**
 * The command is split into chunks, so that a run loads only what it needs. esbuild splits only ES modules, and V8
 * caches only scripts, so each chunk is then made CommonJS for the launcher.
 */
export async function buildCommand() {
	const {files, metafile} = await bundle({
		entryPoints: ['cli.tsx'],
		outdir: path.join(dist, 'command'),
		entryNames: '[name]-[hash]',
		chunkNames: '[name]-[hash]',
		outExtension: {'.js': '.cjs'},
		platform: 'node',
		// Its main file hides its imports from a bundler.
		alias: {'jsonc-parser': 'jsonc-parser/lib/esm/main.js'},
		minify: true,
		define: {'process.env.NODE_ENV': '"production"'},
		inject: ['scripts/build/simple-text.js'],
		plugins: [leanPackages, wasmPlugin],
	});
	const outputs = new Map(Object.entries(metafile.outputs).map(([name, output]) => [path.basename(name), output]));
	const [entry] = [...outputs].find(([, {entryPoint}]) => entryPoint === 'cli.tsx');
	const launcher = fs.readFileSync(new URL('launcher.js', import.meta.url), 'utf8').replaceAll('ENTRY', entry);

	const {platform, arch, version, execPath} = process;
	const builder = `${platform} ${arch} ${version} ${fs.statSync(execPath).size}`;
	const scripts = await Promise.all(files.map(toCommonJs));
	// The others are packages that few runs load: grammars and code pages.
	const isWorthCaching = script => !outputs.get(path.basename(script.path)).entryPoint?.startsWith('node_modules/');
	return {
		files: [
			...scripts.filter(isWorthCaching).map(codeCache),
			...scripts,
			{path: path.join(dist, 'command', 'built-by.txt'), contents: builder},
			{path: path.join(dist, 'cli.js'), contents: launcher},
		],
		inputs: Object.keys(metafile.inputs),
	};
}

/** Getters are slow in a hot loop. Only an export that is set later keeps its own; none may be set twice. */
function withoutGetters(exports) {
	const copy = {__esModule: true};
	for (const [name, value] of Object.entries(exports)) {
		Object.defineProperty(copy, name, {
			enumerable: true,
			...(value === undefined ? {get: () => exports[name]} : {value}),
		});
	}

	return copy;
}

async function toCommonJs(file) {
	const {code} = await transform(file.contents, {
		format: 'cjs',
		minifyWhitespace: true,
		supported: {'dynamic-import': false},
		define: {'import.meta.url': '__url'},
	});
	const url = code.includes('__url') ? 'const __url=require("node:url").pathToFileURL(__filename).href;' : '';
	return {path: file.path, contents: `"use strict";${url}${code};module.exports=(${withoutGetters})(module.exports);`};
}

/** The bytecode of all its functions, after the source as the launcher wraps it. */
function codeCache(file) {
	const source = `(function(module,require,__filename){${file.contents}})`;
	v8.setFlagsFromString('--no-lazy');
	const script = new Script(source);
	v8.setFlagsFromString('--lazy');
	return {path: `${file.path}.cache`, contents: Buffer.concat([Buffer.from(`${source}\0`), script.createCachedData()])};
}
