// The shell's script asks `patchui --get-yargs-completions <the words so far>` on each Tab, so it outlives an upgrade.
// That flag, and the form of its answer for each $SHELL, are those of yargs, whose scripts earlier releases printed.
// Those scripts cannot offer commands and files together, which is why these are our own.

import {CommandError} from '../errors.js';
import {print} from '../print/streams.js';
import {
	type Command,
	type CommandName,
	commandNamed,
	commandNames,
	commands,
	flagNamesOf,
	flagOf,
	shells,
} from './commands.js';
import {type FlagName, flagNames, spellingOf} from './flags.js';

type Shell = (typeof shells)[number];

/** `files`: what the shell should add from the disk. */
type Offer = {words: Array<[word: string, help?: string]>; files?: 'files' | 'folders'};

/** With PATCHUI_COMPLETE set, the first line of the answer is `files`, `folders` or `none`. */
const scripts: Record<Shell, string> = {
	bash: `_patchui() {
	local word=\${COMP_WORDS[COMP_CWORD]} files line
	[[ $word == = ]] && word=
	COMPREPLY=()
	{
		read -r files
		while IFS= read -r line; do COMPREPLY+=("$line"); done
	} < <(PATCHUI_COMPLETE=bash patchui --get-yargs-completions "\${COMP_WORDS[@]:0:COMP_CWORD+1}")
	if [[ $files == files && \${#COMPREPLY[@]} == 0 ]]; then
		compopt -o default 2>/dev/null
	elif [[ $files == files ]]; then
		compopt -o filenames 2>/dev/null
		while IFS= read -r line; do COMPREPLY+=("$line"); done < <(compgen -f -- "$word")
	elif [[ $files == folders ]]; then
		compopt -o dirnames 2>/dev/null
	fi
}
# Bash 3 has no compopt, so there it always falls back on file names.
complete $( ((BASH_VERSINFO[0] < 4)) && echo -o default) -F _patchui patchui
`,
	zsh: `#compdef patchui
_patchui() {
	local -a answer offers
	answer=("\${(@f)$(PATCHUI_COMPLETE=zsh patchui --get-yargs-completions "\${(@)words[1,CURRENT]}")}")
	offers=("\${(@)answer[2,-1]}")
	local -i missing=1
	_describe patchui offers && missing=0
	compset -P '--[^=]#='
	case $answer[1] in
		files) _files && missing=0 ;;
		folders) _files -/ && missing=0 ;;
	esac
	return missing
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
	_patchui "$@"
else
	compdef _patchui patchui
fi
`,
	fish: `function __patchui_complete
	set -l word (commandline -ct)
	set -l answer (env PATCHUI_COMPLETE=fish patchui --get-yargs-completions (commandline -opc) "$word")
	switch "$answer[1]"
		case files
			complete --do-complete "__patchui_files $word"
		case folders
			__fish_complete_directories "$word"
	end
	set -e answer[1]
	string join \\n -- $answer
end
complete -c patchui -f -a '(__patchui_complete)'
`,
};

const shellIn = (name = ''): Shell => shells.findLast(shell => name.includes(shell)) ?? 'bash';

/** `patchui completion [shell]` */
export async function completionCommand([name]: string[]): Promise<number> {
	if (name !== undefined && shellIn(name) !== name) {
		throw new CommandError(`There is no completion for ${name}.`, `Name one of these: ${shells.join(', ')}.`);
	}

	await print('stdout', scripts[shellIn(name ?? process.env.SHELL)]);
	return 0;
}

/** Answers the script. The last word is the one being typed. */
export async function complete(typed: string[]): Promise<number> {
	const {PATCHUI_COMPLETE: asker, SHELL} = process.env;
	const shell = shellIn(asker ?? SHELL);
	// The script that yargs makes for fish leaves the program's name out.
	const {words, files = 'none'} = offerFor(shell === 'fish' && !asker ? typed : typed.slice(1));
	const separator = {bash: undefined, zsh: ':', fish: '\t'}[shell];
	const lines = words.map(([word, help]) => (separator && help ? word + separator + help : word));
	await print('stdout', [...(asker ? [files] : []), ...lines].map(line => `${line}\n`).join(''));
	return 0;
}

export function offerFor(typed: string[]): Offer {
	// Bash makes three words of `--format=json`; zsh and fish make one, and want all of it back.
	const before = typed.slice(0, -1).filter(word => word !== '=');
	const [, joined = '', start] = /^(?:=|(--[^=]+=))?(.*)$/s.exec(typed.at(-1) ?? '') ?? [];
	const {words, files} = offerAfter(joined ? [...before, joined.slice(0, -1)] : before, start.startsWith('-'));
	return {words: words.filter(([word]) => word.startsWith(start)).map(([word, help]) => [joined + word, help]), files};
}

function offerAfter(before: string[], isFlag: boolean): Offer {
	if (before.includes('--')) {
		return {words: [], files: 'files'};
	}

	const operands = before.filter((word, at) => !/^-./.test(word) && !awaitsValue(before[at - 1]));
	const command = commandNamed(operands[0]) ?? 'apply';
	const pending = awaitsValue(before.at(-1));
	if (pending) {
		const {value, choices = []} = flagOf(command, pending);
		const files = value === 'DIR' ? 'folders' : value === 'FILE' || value === 'GLOB' ? 'files' : undefined;
		return {words: choices.map(choice => [choice]), files};
	}

	if (isFlag) {
		const names: FlagName[] = [...flagNamesOf(command), 'help', ...(command === 'apply' ? ['version' as const] : [])];
		return {words: names.map(name => [spellingOf(name), flagOf(command, name).help])};
	}

	return operandsAt(command, operands.length);
}

function operandsAt(command: CommandName, position: number): Offer {
	const names: Offer['words'] = commandNames.map(name => [name, commands[name].summary]);
	if (command === 'help') {
		return {words: position === 1 ? names : []};
	}

	const {operands}: Command = commands[command];
	return operands
		? {words: (operands[position - 1] ?? []).map(word => [word])}
		: {words: position === 0 ? names : [], files: 'files'};
}

/** The flag that this word is, if the next word is its value. */
function awaitsValue(word: string | undefined): FlagName | undefined {
	return flagNames.find(name => {
		const {letter, value} = flagOf('apply', name);
		return value && (word === spellingOf(name) || (letter && word === `-${letter}`));
	});
}
