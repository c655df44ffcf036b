import {CommandError} from '../errors.js';
import {isTerminal, print} from '../print/streams.js';
import {type Command, type CommandName, commandNamed, commandNames, commands, flagOf} from './commands.js';
import {type FlagName, spellingOf} from './flags.js';

type Row = [term: string, meaning: string];

const widest = 110;

/** `patchui help [command]` and --help. */
export async function helpCommand([topic]: string[]): Promise<number> {
	const name = topic === undefined ? 'apply' : commandNamed(topic);
	if (!name) {
		throw new CommandError(`There is no command "${topic}".`, 'Run patchui help for the list.');
	}

	const width = Math.min(widest, (isTerminal('stdout') && process.stdout.columns) || widest);
	await print('stdout', helpOf(name, width));
	return 0;
}

function helpOf(name: CommandName, width: number): string {
	const {usage, description, groups, examples, exitCodes}: Command = commands[name];
	const isMain = name === 'apply';
	const allGroups: Command['groups'] = isMain ? {...groups, About: ['help', 'version']} : groups;
	const flagRows = (names: FlagName[]): Row[] => names.map(flag => flagRow(name, flag));
	const flagColumn = termWidth(flagRows(Object.values(allGroups).flat()));
	const table = (heading: string, rows: Row[], column = termWidth(rows)): string =>
		[`${heading}:`, ...rows.map(([term, meaning]) => wrap(`  ${term.padEnd(column)}  `, meaning, width))].join('\n');

	const commandRows = commandNames.map((other): Row => [other, commands[other].summary]);
	const paragraphs = [
		['patchui', isMain ? '' : name, usage].filter(Boolean).join(' '),
		description.replace(/.+/g, line => wrap('', line, width)),
		isMain && table('Commands', commandRows),
		...Object.entries(allGroups).map(([heading, names]) => table(heading, flagRows(names), flagColumn)),
		table('Examples', Object.entries(examples)),
		exitCodes && wrap('Exit codes: ', `${exitCodes}.`, width),
	];
	return `${paragraphs.filter(Boolean).join('\n\n')}\n`;
}

function flagRow(command: CommandName, name: FlagName): Row {
	const {letter, value, choices, help} = flagOf(command, name);
	const term = `${letter ? `-${letter},` : '   '} ${spellingOf(name)}${value ? ` ${value}` : ''}`;
	return [term, choices ? `${help}: ${choices.join(', ')}` : help];
}

const termWidth = (rows: Row[]): number => Math.max(0, ...rows.map(([term]) => term.length));

/** The text after its lead, broken between words, with each further line indented as far. */
function wrap(lead: string, text: string, width: number): string {
	const room = Math.max(24, width - lead.length);
	const lines = text.match(new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S+`, 'g')) ?? [];
	return (lead + lines.join(`\n${' '.repeat(lead.length)}`)).trimEnd();
}
