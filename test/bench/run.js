import os from 'node:os';
import path from 'node:path';
import process from 'node:process';
import {parseArgs} from 'node:util';
import {printAccuracy} from './accuracy.js';
import {printBackports} from './backports.js';
import {printCommand, printPeers} from './command.js';
import {printLibrary} from './library.js';
import {printReview} from './review.js';
import {execute} from './scratch.js';
import {printSyntax} from './syntax.js';

const usage = `npm run bench -- [section ...] [--quick] [--repository FOLDER ...] [--limit N] [--list]

Sections: command, review, library, peers, accuracy, syntax, backports. With none, all of them run.
backports needs one --repository or more, and takes the newest 150 cases of each, or --limit.
--list names the cases on which patchui is not right.`;

function stop(problem) {
	console.error(`${problem}\n\n${usage}`);
	process.exit(2);
}

function readArguments() {
	const options = {
		quick: {type: 'boolean'},
		repository: {type: 'string', multiple: true, default: []},
		limit: {type: 'string', default: '150'},
		list: {type: 'boolean'},
	};
	try {
		return parseArgs({options, allowPositionals: true});
	} catch (error) {
		return stop(error.message);
	}
}

const {values, positionals} = readArguments();
const rounds = values.quick ? 3 : 7;
const limit = Number(values.limit);
// npm runs a script in the project's root, wherever it was typed.
const repositories = values.repository.map(name => path.resolve(process.env.INIT_CWD ?? '', name));

// Those that start processes come first: that costs more once this one has grown.
const sections = {
	command: () => printCommand(rounds),
	review: () => printReview(rounds),
	library: () => printLibrary(rounds),
	peers: () => printPeers(rounds),
	accuracy: () => printAccuracy(values.quick ? 10 : 50),
	syntax: printSyntax,
	backports: () => printBackports(repositories, {limit, list: values.list}),
};

for (const name of positionals.filter(name => !Object.hasOwn(sections, name))) {
	stop(`There is no section "${name}".`);
}

for (const name of repositories.filter(name => execute(['git', '-C', name, 'rev-parse']).status !== 0)) {
	stop(`${name} is not a git repository.`);
}

if (!(Number.isInteger(limit) && limit > 0)) {
	stop('--limit takes a whole number above 0.');
}

if (positionals.includes('backports') && repositories.length === 0) {
	stop('backports needs a repository.');
}

console.log(
	`Node ${process.version}, ${os.type()} ${os.arch()}, ${os.availableParallelism()} x ${os.cpus()[0]?.model}`,
);
for (const [name, print] of Object.entries(sections)) {
	if (positionals.length > 0 ? positionals.includes(name) : name !== 'backports' || repositories.length > 0) {
		await print();
	}
}
