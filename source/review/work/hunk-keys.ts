/*
 * A key names a hunk across plans: in a saved review, and after a file has changed on disk. It is equal only where
 * the hunk removes and adds what it did. Saved reviews hold keys, so a change here needs a new version there.
 */
import {sha1} from '@noble/hashes/legacy.js';
import {bytesToHex, utf8ToBytes} from '@noble/hashes/utils.js';
import {hunksOf} from '../../plan/plan.js';
import type {Entry, Hunk} from '../../plan/types.js';
import type {Settings, Work} from '../state.js';

function digestOf(value: unknown): string {
	return bytesToHex(sha1(utf8ToBytes(JSON.stringify(value))).subarray(0, 12));
}

const shapes = new WeakMap<Hunk, string>();

/** What a hunk does, wherever it does it. */
function shapeOf(hunk: Hunk): string {
	let shape = shapes.get(hunk);
	if (shape === undefined) {
		const {file, changes, operation} = hunk;
		const runs = changes.map(({removed, added, finalNewline, bom}) => [
			file.store.texts(removed),
			file.store.texts(added),
			finalNewline,
			bom,
		]);
		const {kind, to, executable, copyOf} = {kind: null, to: null, executable: null, copyOf: null, ...operation};
		shape = digestOf([file.path, kind, to, executable, copyOf, runs]);
		shapes.set(hunk, shape);
	}

	return shape;
}

export function shapeOfAll(hunks: readonly Hunk[]): string {
	return digestOf(hunks.map(shapeOf));
}

/**
 * The keys of an entry's hunks. An edit keeps its number while the file moves under it. A change does not, but it
 * keeps its line in the old text. One with no lines to show has no key, since nothing says that it is still the same.
 */
export function keysOf({revisions}: Work, {changes}: Settings, entry: Entry): Map<Hunk, string> {
	const {index} = entry.edit;
	const hunks = hunksOf(entry).filter(hunk => hunk.description === undefined);
	if (changes) {
		return new Map(hunks.map(hunk => [hunk, digestOf([shapeOf(hunk), hunk.changes[0]?.anchor])]));
	}

	// Accepting a place that one chose does not accept the same lines at a place that a later plan finds by itself.
	const isPlacedByHand = revisions.some(revision => revision.kind === 'place' && revision.edit === index);
	const twins = new Map<string, Hunk[]>();
	for (const hunk of hunks) {
		const group = twins.get(shapeOf(hunk)) ?? [];
		group.push(hunk);
		twins.set(shapeOf(hunk), group);
	}

	return new Map(
		[...twins].flatMap(([shape, group]) =>
			group.map((hunk, nth): [Hunk, string] => [hunk, digestOf([shape, index, nth, group.length, isPlacedByHand])]),
		),
	);
}
