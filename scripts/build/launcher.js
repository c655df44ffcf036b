#!/usr/bin/env node
// Becomes dist/cli.js. Compiling the command would take longer than the rest of a small run, so it starts from bytecode:
// the build's, if this very Node made it, and else that in Node's own compile cache, which came with Node 22.8.

// An `import` of a built-in module sets off all of its lazy parts. Node 21 to 22.2 lack this way around that.
const builtIn = process.getBuiltinModule ?? (await import('node:module')).createRequire(import.meta.url);
const fs = builtIn('node:fs');
const {join} = builtIn('node:path');

const folder = builtIn('node:url').fileURLToPath(new URL('command', import.meta.url));
const {platform, arch, version, execPath} = process;
const chunks = new Map();

function isBuiltByThisNode() {
	try {
		const builder = fs.readFileSync(join(folder, 'built-by.txt'), 'utf8');
		return builder === `${platform} ${arch} ${version} ${fs.statSync(execPath).size}`;
	} catch {
		return false;
	}
}

/**
 * V8 refuses a cache that is cut short or was made under other flags. But it would run one for any source of the same
 * length, so the cache starts with the source that it was made from.
 */
function cacheOf(filename, source) {
	try {
		const proof = Buffer.from(`${source}\0`);
		const cache = fs.readFileSync(`${filename}.cache`);
		return proof.equals(cache.subarray(0, proof.length)) ? cache.subarray(proof.length) : undefined;
	} catch {
		return undefined;
	}
}

/** `require`, with the build's bytecode. */
function load(specifier) {
	if (!specifier.startsWith('./')) {
		return builtIn(specifier);
	}

	if (!chunks.has(specifier)) {
		const filename = join(folder, specifier);
		const source = `(function(module,require,__filename){${fs.readFileSync(filename, 'utf8')}})`;
		const script = new (builtIn('node:vm').Script)(source, {filename, cachedData: cacheOf(filename, source)});
		const module = {exports: {}};
		script.runInThisContext()(module, load, filename);
		chunks.set(specifier, module.exports);
	}

	return chunks.get(specifier);
}

if (isBuiltByThisNode()) {
	load('./ENTRY');
} else {
	const {createRequire, enableCompileCache} = builtIn('node:module');
	enableCompileCache?.();
	createRequire(import.meta.url)(join(folder, 'ENTRY'));
}
