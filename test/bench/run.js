// npm run bench [-- targets|peers|accuracy ...] [--quick]
import os from 'node:os';
import process from 'node:process';
import {parseArgs} from 'node:util';
import {printAccuracy} from './accuracy.js';
import {printPeers, printTargets} from './speed.js';

const {values, positionals} = parseArgs({options: {quick: {type: 'boolean'}}, allowPositionals: true});
const rounds = values.quick ? 3 : 7;
const tables = {
	targets: () => printTargets(rounds),
	peers: () => printPeers(rounds),
	accuracy: () => printAccuracy(values.quick ? 10 : 50),
};

if (positionals.some(name => !Object.hasOwn(tables, name))) {
	console.error(`The tables are: ${Object.keys(tables).join(', ')}.`);
	process.exit(2);
}

console.log(
	`Node ${process.version}, ${os.type()} ${os.arch()}, ${os.availableParallelism()} x ${os.cpus()[0]?.model}`,
);
for (const name of positionals.length > 0 ? positionals : Object.keys(tables)) {
	await tables[name]();
}
