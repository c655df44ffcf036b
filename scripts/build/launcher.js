#!/usr/bin/env node
// Becomes dist/cli.js. It loads the command's chunks itself, because Node 20 has no code cache for ES modules, and
// compiling them would take longer than the rest of a small run. See scripts/build/command.js.
const fs = process.getBuiltinModule('node:fs');
const {Script} = process.getBuiltinModule('node:vm');

const chunks = new Map();

function load(specifier) {
	if (!specifier.startsWith('./')) return process.getBuiltinModule(specifier);
	if (!chunks.has(specifier)) chunks.set(specifier, evaluate(`${import.meta.dirname}/command/${specifier.slice(2)}`));
	return chunks.get(specifier);
}

function evaluate(filename) {
	const cache = `${filename}.${process.platform}-${process.arch}-${process.version}.cache`;
	const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
	const module = {exports: {}};
	new Script(fs.readFileSync(filename, 'utf8'), {filename, cachedData}).runInThisContext()(
		module,
		load,
		import.meta.url,
	);
	return withoutGetters(module.exports);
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
