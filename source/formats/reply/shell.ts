// The shell commands around edits. None is run. But the paths of a patch count from the folder that its command enters,
// as in `cd sub && apply_patch <<'EOF'`, and a command that would change a file gives a warning.

import type {Edit} from '../../edit.js';
import type {FormatReader} from '../format.js';
import type {ParseContext} from './context.js';
import {isShellFence} from './fences.js';
import {withSlashes} from './file-names.js';
import type {Line} from './line-queue.js';

const changeFolder =
	/(?:^\s*(?:\$ )?|[;(] *|&& *|-l?c ["'])(?:cd|pushd|Set-Location) +(?:-- +)?(?:"([^"]*)"|'([^']*)'|((?:\\ |[^\s;&|)])+)) *(?=$|[;&|)#]|\d?>)/g;
const patchCommand =
	/(?:^\s*(?:\$ )?|[;(&|] *|-l?c ["'])(?:(apply_?patch)|git(?: -C (\S+))? (?:apply|am)|patch)(?: |$|<)/;

const writingCommand =
	/^\s*(?:\$ )?(?:cd \S+ && )?(?:(?:cat (?=.*<<).*>|tee .*<<)|sed -i|(?:git )?(?:mv|rm(?: -f)?) [^-\s])/;

function isAbsolute(path: string): boolean {
	return /^(?:[/~$%]|[A-Za-z]:\/)/.test(path);
}

/** A `..` is left in, for whoever confines paths to judge. */
function joined(folder: string, path: string): string {
	const base = withSlashes(folder).replace(/^(?:\.(?:\/+|$))+|(?<=.)\/+$/g, '');
	return base === '' || isAbsolute(path) ? path : `${base}/${path}`;
}

/** Makes the edit's paths count from that folder. */
export function moveToFolder(edit: Edit, folder: string): void {
	// Only a shell knows where these lead.
	if (/^~|^-$|[$%`*]/.test(folder)) {
		if (edit.kind !== 'invalid') {
			edit.doubt ??= {id: 'folder-unclear', detail: folder};
		}
		return;
	}
	if (edit.path !== undefined) {
		edit.path = joined(folder, edit.path);
	}
	if (edit.likelyPaths) {
		edit.likelyPaths = edit.likelyPaths.map(path => joined(folder, path));
	}
	if (edit.cutFrom !== undefined) {
		edit.cutFrom = joined(folder, edit.cutFrom);
	}
	if (edit.kind === 'move') {
		edit.to = joined(folder, edit.to);
	}
}

/** A person is told to enter the project before `git apply`, and may well have done so. So the files decide. */
function mayMoveToFolder(edit: Edit, folder: string): void {
	const {path} = edit;
	if (path === undefined || joined(folder, path) === path || isAbsolute(folder) || edit.likelyPaths) {
		return;
	}
	edit.likelyPaths = [joined(folder, path), path];
	edit.folderSet = `cd ${folder}`;
	if (edit.kind === 'move') {
		edit.doubt ??= {id: 'folder-unclear', detail: folder};
	}
}

/** Watches the lines between edits for such commands. It takes no line. */
export class ShellCommands implements FormatReader {
	readonly #context: ParseContext;
	/** Where the lines that only change the folder have led, in this fence or paragraph. */
	#folder = '';
	/** Where an earlier command went for its own patch. In one script that lasts, and in separate calls it does not. */
	#earlier: string | undefined;
	/** The command whose patch is being read, and the word that ends its here-document. */
	#command: {terminator: string | undefined} | undefined;
	/** The last row that had one of these commands. */
	#lastRow = 0;

	constructor(context: ParseContext) {
		this.#context = context;
	}

	readLine({text, row}: Line): false {
		if (text.length > 2000 || !/cd |patch|apply| am|pushd|Set-L/.test(text)) {
			return false;
		}
		const command = patchCommand.exec(text);
		let folder = this.#folder;
		let hasMoved = false;
		for (const match of text.slice(0, command ? command.index + 3 : undefined).matchAll(changeFolder)) {
			const name = match[1] ?? match[2] ?? match[3].replaceAll('\\ ', ' ');
			folder = name === '..' && /[^./]$/.test(folder) ? folder.replace(/\/?[^/]+$/, '') : joined(folder, name);
			hasMoved = true;
			this.#lastRow = row;
		}
		const isSubshell = /^\s*\(|-l?c ["']/.test(text);
		if (!command) {
			this.#folder = isSubshell ? this.#folder : folder;
			return false;
		}

		const earlier = hasMoved ? undefined : this.#earlier;
		const base = command[2] === undefined ? folder : joined(folder, command[2]);
		this.#lastRow = row;
		this.#command = {terminator: /<<-? *["'\\]?(\w+)/.exec(text)?.[1]};
		this.#context.rebase = (edit: Edit): void => {
			(command[1] ? moveToFolder : mayMoveToFolder)(edit, base);
			if (earlier !== undefined && edit.kind !== 'invalid') {
				edit.doubt ??= {id: 'folder-unclear', detail: earlier};
			}
		};
		if (hasMoved) {
			this.#earlier = isSubshell || joined(folder, '') === '' ? undefined : folder;
		}
		return false;
	}

	passProse({text, row}: Line): void {
		const {fence} = this.#context.preamble;
		const mayBeShell = fence
			? isShellFence(fence) || fence.language === ''
			: this.#context.isWrapped || text.includes('<<');
		if (mayBeShell && writingCommand.test(text.slice(0, 500))) {
			this.#context.warn(`The command "${text.trim().slice(0, 60)}" changes a file, and is not run.`, row);
		}
		const command = this.#command;
		if (row === this.#lastRow) {
			return;
		}
		if (command && (command.terminator === undefined || text.trim().replace(/["')]+$/, '') === command.terminator)) {
			this.#endCommand();
		} else if (!command && !fence && /^\s*(?:\p{Lu}\p{Ll}*\b|\p{Lo})/u.test(text)) {
			// A sentence ends a script that has no fence.
			this.passFence();
		}
	}

	passFence(): void {
		this.#endCommand();
		this.#folder = '';
		this.#earlier = undefined;
	}

	#endCommand(): void {
		this.#command = undefined;
		this.#context.rebase = undefined;
	}
}
