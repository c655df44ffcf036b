#!/usr/bin/env node
// Becomes dist/cli.js. It loads the command's chunks itself, because Node 20 has no code cache for ES modules, and
// compiling them would take longer than the rest of a small run. See scripts/build/command.js.
const fs = process.getBuiltinModule('node:fs');
const {Script} = process.getBuiltinModule('node:vm');

const chunks = new Map();

function load(specifier) {
	if (!specifier.startsWith('./')) {
		return process.getBuiltinModule(specifier);
	}
	if (!chunks.has(specifier)) {
		chunks.set(specifier, evaluate(`${import.meta.dirname}/command/${specifier.slice(2)}`));
	}
	return chunks.get(specifier);
}

function evaluate(filename) {
	const source = fs.readFileSync(filename, 'utf8');
	const module = {exports: {}};
	const script = new Script(source, {filename, cachedData: cacheOf(filename, source)});
	script.runInThisContext()(module, load, import.meta.url);
	return withoutGetters(module.exports);
}

/**
 * V8 refuses a cache that is cut short or was made under other flags. But it would run one for any source of the same
 * length, and from any build of its version, so the cache starts with the source and the Node that it was made from.
 */
function cacheOf(filename, source) {
	try {
		const {platform, arch, version, execPath} = process;
		const proof = Buffer.from(`${platform} ${arch} ${version} ${fs.statSync(execPath).size}\n${source}\0`);
		const cache = fs.readFileSync(`${filename}.cache`);
		return proof.equals(cache.subarray(0, proof.length)) ? cache.subarray(proof.length) : undefined;
	} catch {
		return undefined;
	}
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

load('./ENTRY');
