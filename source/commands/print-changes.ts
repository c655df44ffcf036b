import type {FileResult} from '../file.js';
import type {Workspace} from '../files/workspace.js';
import {type FileChange, writeGitDiff} from '../formats/write-git-diff.js';
import {resultsOf} from '../plan/results.js';
import type {Decisions, Plan} from '../plan/types.js';
import {colorDiff} from './color-diff.js';
import {allowsColor, isTerminal, print, visibleLines} from './output.js';
import type {Request} from './request.js';

/** The diff of --dry-run: text for a person on a terminal, and elsewhere the files' own bytes, for `git apply`. */
export function printChanges(plan: Plan, decisions: Decisions, request: Request, workspace: Workspace): Promise<void> {
	const options = {context: request.context};
	const changes = resultsOf(plan, decisions).map(result => ({result, change: changeOf(result, workspace)}));
	if (isTerminal('stdout')) {
		const diff = changes.map(({change}) => writeGitDiff([change], options)).join('');
		return print('stdout', allowsColor(request) ? colorDiff(diff) : visibleLines(diff));
	}

	const parts = changes.map(({result, change}) => {
		const {from, to} = result;
		const before = from === undefined ? new Uint8Array() : workspace.encode({from, to: from, text: change.before});
		const after = to === undefined ? new Uint8Array() : workspace.encode(result);
		if (Buffer.from(change.before).equals(before) && Buffer.from(change.after).equals(after)) {
			return Buffer.from(writeGitDiff([change], options));
		}

		const names = {from: from && bytewise(from), to: to && bytewise(to)};
		const diff = writeGitDiff([{...change, ...names, before: bytewise(before), after: bytewise(after)}], options);
		return Buffer.from(diff, 'latin1');
	});
	return print('stdout', Buffer.concat(parts));
}

/** One character for each byte. */
const bytewise = (data: string | Uint8Array) => Buffer.from(data).toString('latin1');

function changeOf({from, to, text, executable, copyOf}: FileResult, workspace: Workspace): FileChange {
	const origin = from ?? copyOf;
	const state = origin === undefined ? undefined : workspace.read(origin);
	const {text: original = '', mode} = state?.kind === 'text' ? state : {};
	return {
		from,
		to,
		before: from === undefined ? '' : original,
		after: to === undefined ? '' : text,
		oldMode: mode,
		newMode: executable === undefined ? mode : executable ? 0o755 : 0o644,
	};
}
