#!/usr/bin/env node
// Becomes dist/cli.cjs: CommonJS, so that Node need not start its loader for ES modules. Compiling the command would
// take longer than the rest of a small run, so it starts from bytecode: the build's, if this very Node made it, and else
// that in Node's own compile cache, which came with Node 22.8.
const fs = require('node:fs');
const {join} = require('node:path');
const {Script} = require('node:vm');

const folder = join(__dirname, 'command');
const chunks = new Map();

function isBuiltByThisNode() {
	const {platform, arch, version, execPath} = process;
	try {
		const builder = fs.readFileSync(join(folder, 'built-by.txt'), 'utf8');
		return builder === `${platform} ${arch} ${version} ${fs.statSync(execPath).size}`;
	} catch {
		return false;
	}
}

/**
 * V8 refuses a cache that is cut short or was made under other flags. But it would run one for any source of the same
 * length, so the cache starts with the source that it was made from, and a zero.
 */
function cacheOf(filename, bytes) {
	try {
		const cache = fs.readFileSync(`${filename}.cache`);
		const fits = cache[bytes.length] === 0 && bytes.equals(cache.subarray(0, bytes.length));
		return fits ? cache.subarray(bytes.length + 1) : undefined;
	} catch {
		return undefined;
	}
}

/** `require`, with the build's bytecode. */
function load(specifier) {
	if (!specifier.startsWith('./')) {
		return require(specifier);
	}

	if (!chunks.has(specifier)) {
		const filename = join(folder, specifier);
		const bytes = fs.readFileSync(filename);
		const source = `(function(module,require,__filename){${bytes.toString('latin1')}})`;
		const module = {exports: {}};
		new Script(source, {filename, cachedData: cacheOf(filename, bytes)}).runInThisContext()(module, load, filename);
		chunks.set(specifier, module.exports);
	}

	return chunks.get(specifier);
}

if (isBuiltByThisNode()) {
	load('./ENTRY');
} else {
	require('node:module').enableCompileCache?.();
	require(join(folder, 'ENTRY'));
}
