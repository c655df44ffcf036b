// Preloaded into the warm-up run. At its end, saves the bytecode of what ran, beside each chunk.
const fs = require('node:fs');
const vm = require('node:vm');

vm.Script = class extends vm.Script {
	constructor(source, options) {
		super(source, options);
		process.on('exit', () => fs.writeFileSync(`${options.filename}.ran`, this.createCachedData()));
	}
};
