import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import v8 from 'node:v8';
import {Script} from 'node:vm';
import {transform} from 'esbuild';
import {bundle} from './bundle.js';
import {leanPackages} from './lean-packages.js';
import {dist} from './paths.js';

/**
 * The command is split into chunks, so that a run loads only what it needs. esbuild splits only ES modules, and V8
 * caches only scripts, so each chunk is then made a script for the launcher.
 */
export async function buildCommand() {
	const {files, metafile} = await bundle({
		entryPoints: ['cli.tsx'],
		outdir: path.join(dist, 'command'),
		entryNames: '[name]-[hash]',
		chunkNames: '[name]-[hash]',
		platform: 'node',
		minify: true,
		define: {'process.env.NODE_ENV': '"production"'},
		inject: ['scripts/build/simple-text.js'],
		plugins: [leanPackages],
	});
	const outputs = new Map(Object.entries(metafile.outputs).map(([name, output]) => [path.basename(name), output]));
	const [entry] = [...outputs].find(([, {entryPoint}]) => entryPoint === 'cli.tsx');
	const launcher = fs.readFileSync(new URL('launcher.js', import.meta.url), 'utf8').replace('ENTRY', entry);

	const scripts = await Promise.all(files.map(toScript));
	// The others are packages that few runs load: grammars and code pages.
	const isWorthCaching = script => !outputs.get(path.basename(script.path)).entryPoint?.startsWith('node_modules/');
	return {
		files: [
			...scripts.filter(isWorthCaching).map(codeCache),
			...scripts,
			{path: path.join(dist, 'cli.js'), contents: launcher},
		],
		inputs: Object.keys(metafile.inputs),
	};
}

async function toScript(file) {
	const {code} = await transform(file.contents, {
		format: 'cjs',
		minifyWhitespace: true,
		supported: {'dynamic-import': false},
		define: {'import.meta.url': '__url'},
	});
	return {path: file.path, contents: `(function(module,require,__url){"use strict";${code}})`};
}

/** The bytecode of all its functions, after what the launcher compares: the Node that made it, and its source. */
function codeCache(file) {
	v8.setFlagsFromString('--no-lazy');
	const script = new Script(file.contents);
	v8.setFlagsFromString('--lazy');
	const {platform, arch, version, execPath} = process;
	const proof = `${platform} ${arch} ${version} ${fs.statSync(execPath).size}\n${file.contents}\0`;
	return {path: `${file.path}.cache`, contents: Buffer.concat([Buffer.from(proof), script.createCachedData()])};
}
