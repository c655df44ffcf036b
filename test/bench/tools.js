import process from 'node:process';
import {applyPatch} from 'diff';
import {applyEditsSync} from '../../dist/index.js';
import {fileName} from './render.js';
import {command, execute, lay, readBack} from './scratch.js';

export const programs = {
	node: [process.execPath, '-e', '0'],
	patchui: [process.execPath, command, fileName, 'edits.txt', '--yes'],
	patch: ['patch', '-p1', '--forward', '--batch', '--no-backup-if-mismatch', '--reject-file=-', '--input=edits.txt'],
	git: ['git', 'apply', 'edits.txt'],
};

export const isInstalled = ([program]) => execute([program, '--version']).status === 0;

// Each tool takes {before, edits}, and gives {ok, text}.

export function patchui({before, edits}) {
	const results = applyEditsSync(edits, {[fileName]: before});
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
	return {ok: execute(words).status === 0, text: readBack()};
}
