import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import {transform} from 'esbuild';
import {toAscii} from './ascii.js';
import {bundle} from './bundle.js';
import {cachesOf} from './bytecode.js';
import {leanPackages} from './lean-packages.js';
import {dist, root} from './paths.js';
import {wasmPlugin} from './wasm.js';

/**
 * esbuild makes a chunk for each set of entry points that share code, which would cut what every run needs into dozens.
 * With each lazy part of the source importing the whole start, the start stays in one piece.
 */
const keepStartWhole = {
	name: 'keep-start-whole',
	setup(build) {
		build.onResolve({filter: /^\./}, ({kind, path: specifier, resolveDir}) =>
			kind === 'dynamic-import'
				? {path: path.relative(root, path.join(resolveDir, specifier)), namespace: 'lazy'}
				: undefined,
		);
		build.onLoad({filter: /./, namespace: 'lazy'}, ({path: file}) => ({
			contents: `import './cli.tsx'; export * from ${JSON.stringify(`./${file}`)};`,
			resolveDir: root,
		}));
	},
};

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
		plugins: [leanPackages, keepStartWhole, wasmPlugin],
	});
	const outputs = new Map(Object.entries(metafile.outputs).map(([name, output]) => [path.basename(name), output]));
	const [entry] = [...outputs].find(([, {entryPoint}]) => entryPoint === 'cli.tsx');
	const launcher = fs.readFileSync(new URL('launcher.cjs', import.meta.url), 'utf8').replaceAll('ENTRY', entry);

	const {platform, arch, version, execPath} = process;
	const builder = `${platform} ${arch} ${version} ${fs.statSync(execPath).size}`;
	const scripts = await Promise.all(files.map(toCommonJs));
	// The others are packages that few runs load: grammars and code pages.
	const isWorthCaching = script => !outputs.get(path.basename(script.path)).entryPoint?.startsWith('node_modules/');
	const command = [
		...scripts,
		{path: path.join(dist, 'command', 'built-by.txt'), contents: builder},
		{path: path.join(dist, 'cli.cjs'), contents: launcher},
		// For whoever runs it by the path that it was released with.
		{path: path.join(dist, 'cli.js'), contents: "#!/usr/bin/env node\nimport './cli.cjs';\n"},
	];
	return {
		files: [...cachesOf(scripts.filter(isWorthCaching), command), ...command],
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
		supported: {'dynamic-import': false, 'template-literal': false},
		define: {'import.meta.url': '__url'},
	});
	const url = code.includes('__url') ? 'const __url=require("node:url").pathToFileURL(__filename).href;' : '';
	return {
		path: file.path,
		contents: `"use strict";${url}${toAscii(code)};module.exports=(${withoutGetters})(module.exports);`,
	};
}
