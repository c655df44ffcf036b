import {existsSync, fstatSync} from 'node:fs';
import path from 'node:path';
import type {RunOptions} from '../../run/options.js';
import {pathFilterOf} from '../../run/path-filter.js';
import {CommandError} from '../errors.js';
import type {Flags} from '../line/flags.js';

/** `name` is what messages call the edit set. */
export type EditSource = {name: string} & ({kind: 'file'; path: string} | {kind: 'stdin'} | {kind: 'clipboard'});

/** A command line that makes sense. */
export type ApplyOptions = Flags & RunOptions & {source: EditSource};

const usage = 'Usage: patchui [file] <edits>. Run patchui help for more.';

export async function applyOptionsOf(words: string[], flags: Flags): Promise<ApplyOptions> {
	const unattended = Boolean(flags.yes || flags.dryRun);
	checkFlags(flags, unattended);
	if (words.includes('')) {
		throw new CommandError('An argument is empty.', usage);
	}
	if (words.length > (flags.clipboard ? 1 : 2)) {
		throw flags.clipboard
			? new CommandError('With --clipboard, name only the file to edit.', 'Usage: patchui [file] --clipboard')
			: new CommandError(`Too many arguments: ${words.join(' ')}`, usage);
	}

	const root = flags.directory ?? '.';
	const file = flags.clipboard ? words.at(0) : words.at(-2);
	if (file === '-') {
		throw new CommandError('The file to edit cannot be standard input.', 'Name it first: patchui <file> -');
	}

	const target = file !== undefined && isOnlyUnder('.', root, file) ? path.resolve(file) : file;
	const source: EditSource = flags.clipboard ? {kind: 'clipboard', name: 'clipboard'} : sourceOf(words.at(-1), root);
	if (target !== undefined && source.kind === 'file' && path.resolve(root, target) === path.resolve(source.path)) {
		throw new CommandError(`${source.name} is named both as the file and as the edits.`, usage);
	}

	const isLeftOut = await pathFilterOf(flags.pathRules);
	return {...flags, root, isRootGiven: flags.directory !== undefined, isLeftOut, file: target, source, unattended};
}

function checkFlags(flags: Flags, unattended: boolean): void {
	for (const name of ['fuzzy', 'pick'] as const) {
		if (flags[name] !== undefined && !unattended) {
			throw new CommandError(`--${name} needs --yes or --dry-run.`, 'In a review, you choose each place yourself.');
		}
	}

	if (flags.exact && flags.fuzzy !== undefined) {
		throw new CommandError('--exact and --fuzzy contradict each other.', 'Leave one out.');
	}

	if (flags.output === '-' && (flags.json || flags.dryRun)) {
		const other = flags.json ? '--json' : '--dry-run';
		throw new CommandError(`--output - and ${other} both need standard output.`, 'Leave one out.');
	}

	if (flags.rejects === '-') {
		throw new CommandError('--rejects takes a file, not standard output.', 'Name a file.');
	}
}

function sourceOf(word: string | undefined, root: string): EditSource {
	if (word === undefined && fstatSync(0).isCharacterDevice()) {
		throw new CommandError('No edits were given.', usage);
	}
	if (word === undefined || word === '-') {
		return {kind: 'stdin', name: 'stdin'};
	}
	return {kind: 'file', name: word, path: isOnlyUnder(root, '.', word) ? path.join(root, word) : word};
}

function isOnlyUnder(folder: string, other: string, name: string): boolean {
	return folder !== other && existsSync(path.resolve(folder, name)) && !existsSync(path.resolve(other, name));
}
