// The shell commands around edits. None is run. But the paths of a patch count from the folder that its command enters,
// as in `cd sub && apply_patch <<'EOF'`, and a command that would change a file is reported.

import type {Doubt} from '../../doubts.js';
import type {Edit} from '../../edit.js';
import type {FormatReader} from '../format.js';
import {addDoubt, type ParseContext, unsupported} from './context.js';
import {isShellFence} from './fences.js';
import {withSlashes} from './file-names.js';
import type {Line} from './line-queue.js';
import {isBeginPatch} from './markers.js';

/** Where a command begins: after a prompt, another command, or the quote of `sh -c`. */
const commandStart = String.raw`(?:^\s*(?:\S*[$%❯] )?|[;({&|] *|-l?c ["'])`;
const folderName = String.raw`(?:"([^"]*)"|'([^']*)'|((?:\\ |[^\s;&|)])+))`;
const changeFolder = new RegExp(
	String.raw`${commandStart}(?:cd|pushd|Set-Location) +(?:(?:-[-LP]|/d|-Path) +)?${folderName} *(?=$|[;&|)#]|\d?>)`,
	'g',
);
const patchCommand = new RegExp(
	String.raw`${commandStart}(?:(?:sudo|command|exec|env(?: -C \S+)?|\w+=\S*) )*(?:[\w./]*/)?(?:(apply_?patch)|git(?: -C \S+)? (?:apply|am)|patch)(?: |$|<)`,
);
/** Of `env`, `git`, `git apply` and `patch`. */
const folderFlag = new RegExp(` (?:-[Cd] |--directory[= ])${folderName}`, 'g');

const writingCommand =
	/(?:^\s*(?:\$ )?|&& )(?:cat (?=.*<<).*>|tee .*<<|(?:echo|printf) .*[^\d=-]>>? *[\w.]|(?:sed|perl) -\w*i|(?:git )?(?:mv|cp|touch|rm(?: -f)?) [^-\s])/;

const nameIn = (match: RegExpMatchArray): string => match[1] ?? match[2] ?? match[3].replaceAll('\\ ', ' ');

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
		addDoubt(edit, {id: 'folder-unclear', detail: folder});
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
		if (text.length > 2000 || !/cd |[Pp]atch|apply| am|pushd|Set-L/.test(text)) {
			return false;
		}
		const command = patchCommand.exec(text);
		if (!command && !this.#command && this.#folder !== '' && isBeginPatch(text)) {
			// The command that takes it may come later, and from anywhere.
			const doubt: Doubt = {id: 'folder-unclear', detail: this.#folder};
			this.#startCommand(undefined, edit => addDoubt(edit, doubt));
			return false;
		}
		let folder = this.#folder;
		let hasMoved = false;
		for (const match of text.slice(0, command ? command.index + 3 : undefined).matchAll(changeFolder)) {
			const name = nameIn(match);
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
		const words = text.slice(command.index);
		const base = [...words.matchAll(folderFlag)].map(nameIn).reduce(joined, folder);
		this.#lastRow = row;
		this.#startCommand(/<<-? *["'\\]?(\w+)/.exec(text)?.[1], edit => {
			(command[1] ? moveToFolder : mayMoveToFolder)(edit, base);
			if (earlier !== undefined) {
				addDoubt(edit, {id: 'folder-unclear', detail: earlier});
			}
			if (/ (?:-R|--reverse)\b/.test(words)) {
				addDoubt(edit, {id: 'command-reverses'});
			}
		});
		if (hasMoved) {
			this.#earlier = isSubshell || joined(folder, '') === '' ? undefined : folder;
		}
		return false;
	}

	passProse(line: Line): void {
		const {text, row} = line;
		const {fence} = this.#context.preamble;
		const mayBeShell = fence
			? isShellFence(fence) || fence.language === ''
			: this.#context.command !== undefined || text.includes('<<');
		if (mayBeShell && writingCommand.test(text.slice(0, 500)) && !/ \/tmp\/|\.(?:patch|diff)\b/.test(text)) {
			this.#reportWrite(line);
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

	/** In a reply it is advice for the reader, and in other JSON a setting. But a tool's call was to be carried out. */
	#reportWrite(line: Line): void {
		const context = this.#context;
		const message = `The command "${line.text.trim().slice(0, 60)}" changes a file, and is not run.`;
		if (context.command === 'call') {
			context.emit({format: 'json', extent: line, naming: {path: undefined}, request: unsupported(message)});
		} else {
			context.warn(message, line.row);
		}
	}

	#startCommand(terminator: string | undefined, rebase: (edit: Edit) => void): void {
		this.#command = {terminator};
		this.#context.rebase = rebase;
	}

	#endCommand(): void {
		this.#command = undefined;
		this.#context.rebase = undefined;
	}
}
