import type {Argv, Options} from 'yargs';
import yargs from 'yargs';
import manifest from './package.json' with {type: 'json'};
import {applyCommand} from './source/commands/apply/index.js';
import {diffCommand} from './source/commands/diff.js';
import {CommandError, usageError} from './source/commands/errors.js';
import {exitWith} from './source/commands/exit.js';
import {helpWidth, wantsColor} from './source/commands/print/streams.js';
import {promptCommand} from './source/commands/prompt.js';
import {undoCommand} from './source/commands/undo.js';
import {type EditFormat, editFormats} from './source/edit.js';
import {themeNames} from './source/ui/theme-names.js';

const flag = (describe: string, alias?: string) => ({type: 'boolean', nargs: 0, describe, alias}) as const;
const text = (describe: string, alias?: string) => ({type: 'string', requiresArg: true, describe, alias}) as const;
const number = (describe: string, alias?: string) => ({type: 'number', requiresArg: true, describe, alias}) as const;
const oneOf = <const T extends string>(choices: readonly T[], describe: string) =>
	({...text(describe), choices}) as const;

const formatOf = (name: string): EditFormat => (name === 'unified' ? 'unified-diff' : name) as EditFormat;
const format = (describe: string) => ({...oneOf(editFormats, describe), coerce: formatOf}) as const;

const noColor = flag('Print no colours; so does NO_COLOR');
/** For a script that passes the flag to every command, even one that has no colours. */
const colorless = {'no-color': {...noColor, hidden: true}};

const applyOptions = {
	yes: flag('No review: apply every edit that is certain, report the rest', 'y'),
	'dry-run': flag('No review, no write: print what --yes would do, as a diff', 'n'),
	json: flag('Print only a JSON report on standard output'),
	atomic: flag('Write nothing if any edit fails'),
	clipboard: flag('Take the edits from the clipboard'),
	format: format('Accept only this format'),
	exact: flag('Forgive no difference but line endings'),
	fuzzy: number('With --yes, also take guesses of this similarity (0 to 1) or more'),
	pick: oneOf(['first', 'middle'], 'With --yes, settle equal matches instead of failing'),
	reverse: flag('Swap old and new', 'R'),
	strip: number("Strip this many leading parts from paths (default: git's a/ and b/)", 'p'),
	directory: text('The root that paths are relative to', 'C'),
	output: text('Write the result of a one-file edit set here; - is standard output', 'o'),
	rejects: text('Save a message about the failed edits, to send back to the model'),
	encoding: text("The files' encoding, where detection is unsure"),
	context: number('Lines of context in the review, and in the diff of --dry-run'),
	theme: oneOf(themeNames, "The review's colours"),
	'no-color': noColor,
	'no-undo': flag('Keep no record for patchui undo'),
} satisfies Record<string, Options>;

const switches: Record<string, Options> = Object.fromEntries(
	Object.entries(applyOptions)
		.filter(([, {type}]) => type === 'boolean')
		.flatMap(([name, {alias}]) => [name, alias ?? []].flat())
		.map(name => [name, {type: 'boolean', global: false, hidden: name.length === 1}]),
);

/** The arguments after the command's name. They are not declared to yargs, which would read `-` as a flag. */
function operands({_: words}: {_: Array<string | number>}, names: string[]): string[] {
	const [command, ...rest] = words.map(String);
	if (rest.length !== names.length) {
		const usage = ['patchui', command, ...names].join(' ');
		throw new CommandError(`${rest.length < names.length ? 'Too few' : 'Too many'} arguments.`, `Usage: ${usage}`);
	}

	return rest;
}

function declare(start: (command: () => number | Promise<number>) => void): Argv {
	return (
		yargs()
			.scriptName('patchui')
			.locale('en')
			.parserConfiguration({
				'boolean-negation': false,
				'dot-notation': false,
				'duplicate-arguments-array': false,
				'parse-positional-numbers': false,
			})
			// So that a flag before the command's name, as in `patchui -n patch`, does not take the name for its value.
			.options(switches)
			.command(
				'$0',
				false,
				command =>
					command
						.usage('Review and apply the edits in a reply from a model, a diff or a patch.\n')
						.usage('patchui [file] <edits>\n')
						.usage('<edits> is a file, or - for standard input. Without [file], the edits name their own files.')
						.options(applyOptions)
						.example('$0 app.ts reply.md', 'Review the edits to one file')
						.example('$0 changes.diff', 'Review edits that name their own files')
						.example('some-model | $0 app.ts -', 'Review the edits as they arrive')
						.example('$0 app.ts --clipboard', 'Review the reply that you copied')
						.example('$0 reply.md --yes --json', 'Apply what is certain, and report')
						.example('$0 reply.md --dry-run', 'Print the changes as a diff')
						.epilogue('Exit codes: 0 done, 1 an edit failed or the review was abandoned, 2 trouble, 130 Ctrl-C.'),
				argv => start(() => applyCommand(argv._.map(String), argv)),
			)
			.command(
				'patch',
				'Apply edits without a review: the same as --yes',
				command =>
					command
						.usage('patchui patch [file] <edits>\n\nApply every edit that is certain, and report the rest.')
						.options(applyOptions)
						.example('$0 patch app.ts edits.json', 'Apply the edits to one file')
						.example('$0 patch fix.diff -R', 'Take a diff back')
						.example('$0 patch a.ts fix.diff -o b.ts', 'Write the result elsewhere'),
				argv => start(() => applyCommand(argv._.slice(1).map(String), {...argv, yes: true})),
			)
			.command(
				'diff',
				'Print the edits that turn one file into another',
				command =>
					command
						.usage('patchui diff <old> <new>\n\nPrint the edits that turn <old> into <new>.')
						.options({
							format: {...format('The format to write'), default: 'unified-diff' as const},
							context: number('Lines of context around each change'),
							encoding: applyOptions.encoding,
							'no-color': noColor,
						})
						.example('$0 diff a.ts b.ts', 'Print a unified diff')
						.example('$0 diff a.ts b.ts --format json', 'Print JSON edits')
						.epilogue('Exit codes: 0 the same, 1 different, 2 trouble.'),
				argv =>
					start(() => {
						const [oldPath, newPath] = operands(argv, ['<old>', '<new>']);
						const {format, context, encoding} = argv;
						return diffCommand({oldPath, newPath, format, context, encoding, color: wantsColor('stdout', argv)});
					}),
			)
			.command(
				'undo',
				'Put back the last write made from this directory',
				command =>
					command
						.usage('patchui undo\n\nPut back the last write made from this directory. Repeat it to go further back.')
						.options({...colorless, directory: text('Act as if run from this directory', 'C')})
						.example('$0 undo', 'Put back the last write'),
				argv =>
					start(() => {
						operands(argv, []);
						return undoCommand(argv);
					}),
			)
			.command(
				'prompt',
				'Print instructions that teach a model an edit format',
				command =>
					command
						.usage('patchui prompt\n\nPrint instructions that teach a model to write an edit format.')
						.options({...colorless, format: {...format('The format to teach'), default: 'search-replace' as const}})
						.example('$0 prompt --format envelope', 'Teach the *** Begin Patch envelope'),
				argv =>
					start(() => {
						operands(argv, []);
						return promptCommand({format: argv.format});
					}),
			)
			.command('help', 'Show help: patchui help [command]', {}, argv =>
				start(() => {
					const topic = String(argv._[1]);
					const isCommand = ['patch', 'diff', 'undo', 'prompt'].includes(topic);
					if (!isCommand && topic !== 'completion') {
						throw new CommandError(`There is no command "${topic}".`, 'Run patchui help for the list.');
					}

					declare(start).parseSync(isCommand ? [topic, '--help'] : ['--help']);
					return 0;
				}),
			)
			.completion('completion', 'Print a completion script for your shell')
			.version(manifest.version)
			.alias('help', 'h')
			.strictOptions()
			.check(({context, strip, fuzzy}) => {
				for (const [name, value] of Object.entries({'--context': context, '-p': strip})) {
					if (value !== undefined && !(Number.isInteger(value) && Number(value) >= 0)) {
						return `${name} takes a whole number, 0 or more.`;
					}
				}

				return (
					fuzzy === undefined || (Number(fuzzy) >= 0 && Number(fuzzy) <= 1) || '--fuzzy takes a number from 0 to 1.'
				);
			})
			.wrap(helpWidth())
			.fail(message => {
				throw usageError(message);
			})
	);
}

void exitWith(() => {
	let chosen = (): number | Promise<number> => 0;
	declare(command => {
		chosen = command;
	}).parseSync(process.argv.slice(2));
	return chosen();
});
