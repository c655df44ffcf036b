import {applyCommand} from './apply/index.js';
import {CommandError, helpHint} from './errors.js';
import {foreignFlag, type Invocation} from './line/choose-command.js';
import {commands} from './line/commands.js';
import {type Flags, spellingOf} from './line/flags.js';

/** Checks what is common to all commands, and runs one. Only applying edits is loaded beforehand. */
export async function startCommand(invocation: Invocation): Promise<number> {
	const {command, words, flags} = invocation;
	if (command === 'help') {
		return (await import('./line/help.js')).helpCommand(words);
	}

	const foreign = foreignFlag(command, flags);
	if (foreign) {
		throw new CommandError(`There is no flag ${spellingOf(foreign)} here.`, helpHint);
	}

	checkValues(flags);
	switch (command) {
		case 'apply':
			return applyCommand(words, flags);
		case 'patch':
			return applyCommand(words, {...flags, yes: true});
		case 'changes':
			return (await import('./changes/index.js')).changesCommand(words, flags);
		case 'mark':
			checkCount(invocation, 0);
			return (await import('./changes/mark.js')).markCommand(flags);
		case 'hook':
			return (await import('./changes/hook.js')).hookCommand(words, flags);
		case 'undo':
			checkCount(invocation, 0);
			return (await import('./undo.js')).undoCommand(flags);
		case 'diff':
			checkCount(invocation, 2);
			return (await import('./diff.js')).diffCommand(words, flags);
		case 'prompt':
			checkCount(invocation, 0);
			return (await import('./prompt.js')).promptCommand(flags);
		case 'completion':
			return (await import('./line/completion.js')).completionCommand(words);
	}
}

function checkCount({command, words}: Invocation, count: number): void {
	if (words.length !== count) {
		const usage = `Usage: patchui ${command} ${commands[command].usage}`.trimEnd();
		throw new CommandError(`${words.length < count ? 'Too few' : 'Too many'} arguments.`, usage);
	}
}

function checkValues(flags: Flags): void {
	const {context, strip, fuzzy, pathRules = []} = flags;
	for (const [name, value] of Object.entries({'--context': context, '-p': strip})) {
		if (value !== undefined && !(Number.isInteger(value) && value >= 0)) {
			throw new CommandError(`${name} takes a whole number, 0 or more.`, helpHint);
		}
	}

	if (fuzzy !== undefined && !(fuzzy >= 0 && fuzzy <= 1)) {
		throw new CommandError('--fuzzy takes a number from 0 to 1.', helpHint);
	}

	const empty =
		(['directory', 'output', 'rejects', 'encoding', 'since'] as const).find(name => flags[name] === '') ??
		pathRules.find(({glob}) => glob === '')?.kind;
	if (empty) {
		throw new CommandError(`--${empty} needs a value.`, helpHint);
	}
}
