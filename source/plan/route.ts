import type {Edit} from '../edit.js';
import {hasNoOldText} from '../match/dividers.js';
import {failure} from './outcome.js';
import type {Progress} from './progress.js';
import type {Failed} from './types.js';

export type Route = {path: string; namedPath?: string; refusal?: Failed};

/** Edits that are checked against the text that they change, and so cannot harm a file that they were not meant for. */
function quotesOldText(edit: Edit): boolean {
	switch (edit.kind) {
		case 'block':
			return edit.dividers.some(divider => !hasNoOldText(edit, divider));
		case 'substitution':
			return edit.oldText !== '';
		case 'hunk':
			return edit.rows.some(({kind}) => kind !== 'added');
		default:
			return false;
	}
}

function nameOf({path, likelyPaths = []}: Edit, {options, tree}: Progress): string | undefined {
	const exists = (name: string): boolean => {
		const occupant = tree.at(name);
		return (
			occupant.kind === 'file' ||
			(path === undefined && occupant.kind === 'refused' && occupant.reason === 'unsafe-path')
		);
	};

	const likely = likelyPaths.map(options.name);
	const found = likely.find(name => name === options.target) ?? likely.find(exists);
	return found ?? (path === undefined ? undefined : options.name(path));
}

function isTarget(name: string, target: string, {tree}: Progress): boolean {
	return name === target || ('source' in tree.original(name) && tree.original(name) === tree.original(target));
}

const countPaths = (edits: readonly Edit[]): Set<string> =>
	new Set(edits.flatMap(({path}) => (path === undefined ? [] : [path])));

/** The file that an edit goes to, given what it names and the file that came with the edit set. */
export function route(edit: Edit, progress: Progress): Route {
	const {target, name} = progress.options;
	const named = nameOf(edit, progress);
	if (target === undefined) {
		const message = 'The edit names no file, and none was given with it.';
		return named === undefined ? {path: '', refusal: failure('missing-original', message)} : {path: named};
	}

	if (named === undefined || isTarget(named, target, progress)) {
		return {path: target};
	}

	if (quotesOldText(edit)) {
		const paths = progress.overall(countPaths);
		if (paths.size < 100 && new Set([...paths].map(name)).size <= 1) {
			return {path: target, namedPath: named};
		}
	}

	return {path: named, refusal: failure('other-file', `The edit is for ${named}, but the file given is ${target}.`)};
}
