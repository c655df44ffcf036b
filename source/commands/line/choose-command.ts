import type {Stats} from 'node:fs';
import path from 'node:path';
import {isInWorkTree, statsOf} from '../../disk/paths.js';
import {isTerminal} from '../print/streams.js';
import {type CommandName, commandNamed, flagNamesOf} from './commands.js';
import {type FlagName, type Flags, flagNames} from './flags.js';

/** `words` are those after the command's name. */
export type Invocation = {command: CommandName; words: string[]; flags: Flags};

/** Release 0.1.0 read these words as the names of files. */
const newerCommands: CommandName[] = ['changes', 'mark', 'hook'];

/** Which command the operands name. Those after `--` never name one. */
export function chooseCommand(operands: string[], afterDashes: string[], flags: Flags): Invocation {
	const words = [...operands, ...afterDashes];
	const named = commandNamed(operands[0]);
	if (flags.help || (operands.at(-1) === 'help' && operands.length > 1 && !newerCommands.includes(named ?? 'apply'))) {
		return {command: 'help', words: named === 'help' ? operands.slice(1, 2) : named ? [named] : [], flags};
	}

	if (named && !(newerCommands.includes(named) && namesFiles(words, flags))) {
		return {command: named, words: words.slice(1), flags};
	}

	const isBare = words.length === 0 && !foreignFlag('changes', flags) && isTerminal('stdin');
	return {command: isBare && isInWorkTree(flags.directory ?? '.') ? 'changes' : 'apply', words, flags};
}

/** The first flag given that the command does not take. */
export function foreignFlag(command: CommandName, flags: Flags): FlagName | undefined {
	// A script may pass --no-color to every command, even one that has no colours.
	const taken: FlagName[] = [...flagNamesOf(command), 'noColor'];
	return flagNames.find(name => (flags as Record<string, unknown>)[name] !== undefined && !taken.includes(name));
}

/** Whether the words make sense as `patchui [file] <edits>`. */
function namesFiles([first, ...rest]: string[], flags: Flags): boolean {
	const exists = (name: string, test: (stats: Stats) => boolean): boolean =>
		['.', flags.directory ?? '.'].some(folder => {
			const stats = statsOf(path.resolve(folder, name));
			return stats !== undefined && test(stats);
		});
	return (
		exists(first, stats => stats.isFile()) &&
		!foreignFlag('apply', flags) &&
		rest.length <= 1 &&
		rest.every(edits => edits === '-' || exists(edits, stats => !stats.isDirectory()))
	);
}
