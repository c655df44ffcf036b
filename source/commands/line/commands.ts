// Every command there is: how it is typed, and which flags it takes.

import {agents} from '../../agents/agents.js';
import {editFormats} from '../../edit.js';
import {formats} from '../../formats/index.js';
import {type Flag, type FlagName, flags} from './flags.js';

export type Command = {
	/** Its line in the list of commands. */
	summary: string;
	/** What follows its name. */
	usage: string;
	description: string;
	/** Its flags, under the headings of --help. */
	groups: Record<string, FlagName[]>;
	/** Where a flag means something else here than the table of flags says. */
	meanings?: Partial<Record<FlagName, Partial<Flag>>>;
	examples: Record<string, string>;
	exitCodes?: string;
	/** For completion: the words that may stand at each place after its name. Without it, they are files. */
	operands?: ReadonlyArray<readonly string[]>;
};

export const shells = ['bash', 'zsh', 'fish'] as const;

const agentNames = Object.keys(agents);

const displayFlags: FlagName[] = ['context', 'theme', 'noColor', 'noMouse'];

const applyGroups: Command['groups'] = {
	'Without a review': ['yes', 'dryRun'],
	'Reading the edits': ['clipboard', 'format', 'reverse', 'encoding'],
	'Which files': ['directory', 'strip', 'include', 'exclude'],
	Matching: ['exact', 'fuzzy', 'pick'],
	Writing: ['atomic', 'checkSyntax', 'output', 'noUndo'],
	Reports: ['json', 'rejects'],
	Display: displayFlags,
};

const fromDirectory = {directory: {help: 'Act as if run from this directory'}};

export const commands = {
	/** The only one without a name on the command line. */
	apply: {
		summary: 'Review and apply edits',
		usage: '[file] <edits>',
		description:
			'Review and apply the edits in a reply from a model, a diff or a patch.\n<edits> is a file, or - for standard input. Without [file], the edits name their own files.',
		groups: applyGroups,
		examples: {
			'patchui app.ts reply.md': 'Review the edits to one file',
			'patchui changes.diff': 'Review edits that name their own files',
			'some-model | patchui app.ts -': 'Review the edits as they arrive',
			patchui: 'Keep or revert what an agent has written here',
			'patchui app.ts --clipboard': 'Review the reply that you copied',
			'patchui reply.md --yes --json': 'Apply what is certain, and report',
			'patchui reply.md --dry-run': 'Print the changes as a diff',
		},
		exitCodes: '0 done, 1 an edit failed or the review was left, 2 trouble, 130 Ctrl-C',
	},
	patch: {
		summary: 'Apply edits without a review: the same as --yes',
		usage: '[file] <edits>',
		description: 'Apply every edit that is certain, and report the rest.',
		groups: applyGroups,
		examples: {
			'patchui patch app.ts edits.json': 'Apply the edits to one file',
			'patchui patch fix.diff -R': 'Take a diff back',
			'patchui patch a.ts fix.diff -o b.ts': 'Write the result elsewhere',
		},
		exitCodes: '0 done, 1 an edit failed, 2 trouble',
	},
	changes: {
		summary: 'Keep or revert, hunk by hunk, what has been written in a git work tree',
		usage: '[path…]',
		description:
			'Keep or revert each hunk of what has changed since the mark, or with none since HEAD. An undecided hunk stays.\nOn a terminal in a git work tree, patchui alone does the same.',
		groups: {
			'What to compare': ['since', 'stage', 'dirs'],
			'Which files': ['directory', 'include', 'exclude', 'encoding'],
			'Without a review': ['yes', 'dryRun'],
			Writing: ['noUndo'],
			Reports: ['json', 'rejects'],
			Display: displayFlags,
		},
		meanings: {
			...fromDirectory,
			yes: {help: 'No review: keep every change'},
			dryRun: {help: 'No review and no write: print the changes as a diff'},
			rejects: {help: 'Save a message about what was reverted or commented on, to give to the agent'},
		},
		examples: {
			'patchui changes': 'Review what is new since the last review',
			'patchui changes --since HEAD~2': 'Include what the agent has committed',
			'patchui changes --stage src': 'Stage or revert each hunk under src',
		},
		exitCodes: '0 done, 1 the review was left, 2 trouble, 130 Ctrl-C',
	},
	mark: {
		summary: 'Take the files as they are now as reviewed',
		usage: '',
		description: 'Take the files as they are now as reviewed, so that patchui changes shows only what comes after.',
		groups: {Flags: ['clear', 'directory']},
		meanings: fromDirectory,
		examples: {'patchui mark': "Before you start an agent's turn"},
		operands: [],
	},
	hook: {
		summary: "Open the review at the end of each of a coding agent's turns",
		usage: `install|remove ${agentNames.join('|')}`,
		description:
			"Add patchui's hooks to an agent's settings for this project, or take them out.\nInside tmux, the review then opens at the end of each turn that changed a file.",
		groups: {Flags: ['event', 'directory']},
		meanings: fromDirectory,
		examples: {'patchui hook install claude': 'Review after each turn of Claude Code'},
		operands: [['install', 'remove'], agentNames],
	},
	undo: {
		summary: 'Put back the last write made from this directory',
		usage: '',
		description: 'Put back the last write made from this directory. Repeat it to go further back.',
		groups: {Flags: ['directory']},
		meanings: fromDirectory,
		examples: {'patchui undo': 'Put back the last write'},
		operands: [],
	},
	diff: {
		summary: 'Print the edits that turn one file into another',
		usage: '<old> <new>',
		description: 'Print the edits that turn <old> into <new>.',
		groups: {Flags: ['format', 'context', 'encoding', 'noColor']},
		meanings: {
			format: {
				help: 'The format to write (default: unified-diff)',
				choices: editFormats.filter(name => formats[name].write),
			},
			context: {help: 'Lines of context around each change'},
		},
		examples: {
			'patchui diff a.ts b.ts': 'Print a unified diff',
			'patchui diff a.ts b.ts --format json': 'Print JSON edits',
		},
		exitCodes: '0 the same, 1 different, 2 trouble',
	},
	prompt: {
		summary: 'Print instructions that teach a model an edit format',
		usage: '',
		description: 'Print instructions that teach a model to write an edit format.',
		groups: {Flags: ['format']},
		meanings: {format: {help: 'The format to teach (default: search-replace)'}},
		examples: {'patchui prompt --format envelope': 'Teach the *** Begin Patch envelope'},
		operands: [],
	},
	completion: {
		summary: 'Print a completion script for your shell',
		usage: `[${shells.join('|')}]`,
		description: 'Print a completion script for that shell, or else for the one that $SHELL names.',
		groups: {},
		examples: {
			'patchui completion bash >> ~/.bashrc': '',
			'patchui completion zsh >> ~/.zshrc': '',
			'patchui completion fish > ~/.config/fish/completions/patchui.fish': '',
		},
		operands: [shells],
	},
	help: {
		summary: 'Show the help of a command',
		usage: '[command]',
		description: 'Show the help of a command.',
		groups: {},
		examples: {'patchui help diff': 'Show the flags of patchui diff'},
	},
} satisfies Record<string, Command>;

export type CommandName = keyof typeof commands;

export const commandNames = (Object.keys(commands) as CommandName[]).filter(name => name !== 'apply');

export const commandNamed = (word: string | undefined): CommandName | undefined =>
	commandNames.find(name => name === word);

export const flagNamesOf = (command: CommandName): FlagName[] => Object.values(commands[command].groups).flat();

/** A flag as this command means it. */
export function flagOf(command: CommandName, name: FlagName): Flag {
	const {meanings}: Command = commands[command];
	return {...flags[name], ...meanings?.[name]};
}
