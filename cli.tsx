// Reads the arguments, and starts the command that they name. The flags and commands are tables in commands/line/.

import yargs, {type Options} from 'yargs';
import manifest from './package.json' with {type: 'json'};
import {usageError} from './source/commands/errors.js';
import {exitWith} from './source/commands/exit.js';
import {chooseCommand} from './source/commands/line/choose-command.js';
import {type Flag, type Flags, flagNames, flags, spellingOf} from './source/commands/line/flags.js';
import {print} from './source/commands/print/streams.js';
import {startCommand} from './source/commands/start.js';

function optionOf({letter, value, choices}: Flag): Options {
	return value
		? {type: value === 'N' ? 'number' : 'string', requiresArg: true, alias: letter, choices}
		: {type: 'boolean', nargs: 0, alias: letter};
}

/** `complaint` is the first thing wrong with them. It can wait, since --help is shown whatever else was typed. */
function parse(words: string[]): {operands: string[]; afterDashes: string[]; given: Flags; complaint?: string} {
	let complaint: string | undefined;
	const parsed = yargs()
		.locale('en')
		.help(false)
		.version(false)
		.parserConfiguration({
			'boolean-negation': false,
			'dot-notation': false,
			'duplicate-arguments-array': false,
			'parse-positional-numbers': false,
			'populate--': true,
		})
		.options(Object.fromEntries(flagNames.map(name => [spellingOf(name).slice(2), optionOf(flags[name])])))
		.middleware(parsed => {
			parsed.format = parsed.format === 'unified' ? 'unified-diff' : parsed.format;
		}, true)
		.strictOptions()
		.fail(message => {
			complaint ??= message;
		})
		.parseSync(words);
	return {
		operands: parsed._.map(String),
		afterDashes: (parsed['--'] as string[] | undefined) ?? [],
		given: {...(parsed as Flags), pathRules: pathRulesIn(words)},
		complaint,
	};
}

/** From the words themselves, since their order matters and yargs does not keep it. */
function pathRulesIn(words: string[]): Flags['pathRules'] {
	const flagWords = words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
	return flagWords.flatMap((word, at) => {
		const [, kind, glob = flagWords[at + 1]] = /^--(include|exclude)(?:=(.*))?$/s.exec(word) ?? [];
		return kind === 'include' || kind === 'exclude' ? {kind, glob} : [];
	});
}

async function main(words: string[]): Promise<number> {
	if (words[0] === '--get-yargs-completions') {
		return (await import('./source/commands/line/completion.js')).complete(words.slice(1));
	}

	const {operands, afterDashes, given, complaint} = parse(words);
	if (given.version && !given.help) {
		await print('stdout', `${manifest.version}\n`);
		return 0;
	}

	const invocation = chooseCommand(operands, afterDashes, given);
	if (complaint !== undefined && invocation.command !== 'help') {
		throw usageError(complaint);
	}

	return startCommand(invocation);
}

void exitWith(() => main(process.argv.slice(2)));
