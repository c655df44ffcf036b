// Runs one job from standard input against the files layer, and prints what came of it.

import fs from 'node:fs';
import {syncBuiltinESMExports} from 'node:module';
import {Workspace} from '../../../source/disk/workspace.js';
import {undo} from '../../../source/disk/write/undo.js';

const job = JSON.parse(fs.readFileSync(0, 'utf8'));

if (job.user !== undefined && process.getuid() === 0) {
	process.setgroups([]);
	process.setgid(job.user);
	process.setuid(job.user);
}

// Strikes at an exact point: just before the nth call of a function of node:fs.
if (job.fault) {
	const {call, count, signal, code, save} = job.fault;
	const original = fs[call];
	let calls = 0;
	fs[call] = (...parameters) => {
		if (++calls === count) {
			if (signal) {
				process.kill(process.pid, signal);
			}
			if (save) {
				fs.writeFileSync(save.path, save.text);
			}
			if (code) {
				throw Object.assign(new Error(code), {code});
			}
		}
		return original(...parameters);
	};
	syncBuiltinESMExports();
}

const workspace = new Workspace({root: job.root});

async function commit() {
	for (const {from, to} of job.results) {
		for (const path of [from, to]) {
			if (path) {
				await workspace.load(path);
			}
		}
	}
	return workspace.commit(job.results, {undo: true});
}

async function append(line) {
	workspace.forget();
	const {text} = await workspace.load(job.path, {trusted: true});
	return workspace.commit([{from: job.path, to: job.path, text: text + line}], {undo: true});
}

async function appendAll() {
	const kinds = [];
	for (const line of job.lines) {
		const first = await append(line);
		kinds.push((first.kind === 'changed' ? await workspace.exclusive(() => append(line)) : first).kind);
	}
	return kinds;
}

try {
	console.log(JSON.stringify(await (job.undo ? undo(job.root) : job.lines ? appendAll() : commit())));
} catch (error) {
	console.log(JSON.stringify({error: error.name, message: error.message}));
}
