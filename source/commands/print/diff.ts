import type {Workspace} from '../../disk/workspace.js';
import type {EditFormat} from '../../edit.js';
import type {FileResult} from '../../file.js';
import {formats, type LineStyle} from '../../formats/index.js';
import {type FileChange, writeGitDiff} from '../../formats/unified-diff/write.js';
import type {Flags} from '../line/flags.js';
import {allowsColor, isTerminal, print, visibleLines} from './streams.js';

const codes: Record<LineStyle, string> = {plain: '', header: '1', marker: '36', removed: '31', added: '32'};

/** Colours an edit set that patchui wrote, and makes it safe for a terminal. */
export function colorDiff(text: string, format: EditFormat = 'unified-diff'): string {
	const styleOf = formats[format].styler();
	const lines = visibleLines(text).split('\n');
	return lines
		.map((line, at) => {
			const code = codes[styleOf(line, at)];
			return code === '' || line === '' ? line : `\u001B[${code}m${line}\u001B[0m`;
		})
		.join('\n');
}

/** The diff of --dry-run: text for a person on a terminal, and elsewhere the files' own bytes, for `git apply`. */
export function printChanges(results: FileResult[], flags: Flags, workspace: Workspace): Promise<void> {
	const write = (change: FileChange): string => writeGitDiff([change], {context: flags.context});
	if (isTerminal('stdout')) {
		const diff = results.map(result => linkDiff(result, workspace) + write(changeOf(result, workspace))).join('');
		return print('stdout', allowsColor(flags) ? colorDiff(diff) : visibleLines(diff));
	}

	const inOwnBytes = (result: FileResult): Buffer => {
		const {from, to} = result;
		const change = changeOf(result, workspace);
		const before = from === undefined ? new Uint8Array() : workspace.encode({from, to: from, text: change.before});
		const after = to === undefined ? new Uint8Array() : workspace.encode(result);
		if (Buffer.from(change.before).equals(before) && Buffer.from(change.after).equals(after)) {
			return Buffer.from(write(change));
		}

		const names = {from: change.from && bytewise(change.from), to: change.to && bytewise(change.to)};
		return Buffer.from(write({...change, ...names, before: bytewise(before), after: bytewise(after)}), 'latin1');
	};
	const parts = results.flatMap(result => [Buffer.from(linkDiff(result, workspace)), inOwnBytes(result)]);
	return print('stdout', Buffer.concat(parts));
}

/** One character for each byte. */
export const bytewise = (data: string | Uint8Array): string => Buffer.from(data).toString('latin1');

/** What becomes of the content. Git follows no symlink, so the names are those of the real files. */
function changeOf({from, to, text, executable, copyOf}: FileResult, workspace: Workspace): FileChange {
	const origin = from ?? copyOf;
	const state = origin === undefined ? undefined : workspace.read(origin);
	const {text: original = '', mode} = state?.kind === 'text' ? state : {};
	const [source, target] = [from, to].map(name => (name === undefined ? undefined : workspace.placeOf(name)));
	const isLink = source?.linkTarget !== undefined;
	return {
		from: isLink && !target ? undefined : source?.real,
		to: isLink && target ? source.real : target?.entry,
		before: source ? original : '',
		after: target ? text : '',
		oldMode: mode,
		newMode: executable === undefined ? mode : executable ? 0o755 : 0o644,
	};
}

/** The deletion or the move of a symlink itself. To git, its content is the path that it holds. */
function linkDiff({from, to}: FileResult, workspace: Workspace): string {
	if (from === undefined || from === to) {
		return '';
	}
	const {entry, linkTarget} = workspace.placeOf(from);
	if (linkTarget === undefined) {
		return '';
	}
	const change = {from: entry, to: to && workspace.placeOf(to).entry, before: linkTarget, after: linkTarget};
	return writeGitDiff([change]).replace('\ndeleted file mode 100644\n', '\ndeleted file mode 120000\n');
}
