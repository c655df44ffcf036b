import process from 'node:process';
import {applyPatch} from 'diff';
import {applyEditsSync} from '../../dist/index.js';
import {check, time} from './measure.js';
import {fileName} from './render.js';
import {command, execute, lay, readBack} from './scratch.js';

export const programs = {
	node: [process.execPath, '-e', '0'],
	patchui: [process.execPath, command, fileName, 'edits.txt', '--yes'],
	patch: ['patch', '-p1', '--forward', '--batch', '--no-backup-if-mismatch', '--reject-file=-', '--input=edits.txt'],
	git: ['git', 'apply', 'edits.txt'],
	wiggle: ['wiggle', '--merge'],
};

export const isInstalled = ([program]) => execute([program, '--version']).status === 0;

// Each tool takes {before, edits} and perhaps the file's `name`, and gives {ok, text}.

export function patchui({name = fileName, before, edits}, options) {
	const results = applyEditsSync(edits, {[name]: before}, options);
	const ok = results.length > 0 && results.every(result => result.ok);
	const text = results.findLast(result => result.ok)?.after ?? before;
	// The runtime joins a string's pieces when it is first searched. That belongs to the time, as it does for jsdiff.
	return {ok, text, results, firstBreak: text.indexOf('\n')};
}

export function jsdiff({before, edits}, options) {
	try {
		const text = applyPatch(before, edits, options);
		return text === false ? {ok: false, text: before} : {ok: true, text};
	} catch {
		return {ok: false, text: before};
	}
}

export function external(work, words) {
	lay(work);
	return {ok: execute(words).status === 0, text: readBack(work.name)};
}

export function wiggle(work) {
	lay(work);
	const {status, stdout} = execute([...programs.wiggle, `./${work.name}`, 'edits.txt']);
	return {ok: status === 0, text: stdout};
}

export function timeLibrary(tool, work) {
	let result;
	const elapsed = time(() => {
		result = tool(work);
	});
	check(result.text === work.after, `${tool.name} on ${work.before.length} characters`);
	return elapsed;
}

export function timeProgram(words, work) {
	lay(work);
	const elapsed = time(() => check(execute(words).status === 0, `the exit code of ${words.join(' ')}`));
	check(readBack() === work.after, words.join(' '));
	return elapsed;
}

export const timeNode = () => time(() => execute(programs.node));
