import {fstatSync, statSync} from 'node:fs';
import {readClipboard} from '../../disk/clipboard.js';
import {type EditSet, openEditSet} from '../../disk/input.js';
import type {RunInput} from '../../run/read-edits.js';
import type {ApplyOptions, EditSource} from './options.js';

/** Opens the edit set where the command line says that it is. Nothing is read yet. */
export const openInput = (options: ApplyOptions): RunInput => ({
	editSet: openSource(options),
	isLive: isPipe(options.source),
});

function openSource({source, encoding}: ApplyOptions): EditSet {
	switch (source.kind) {
		case 'file':
			return openEditSet(source.path, {encoding});
		case 'stdin':
			return openEditSet(process.stdin.isTTY ? pastedInput() : process.stdin, {encoding});
		case 'clipboard':
			return (async function* () {
				yield await readClipboard();
			})();
	}
}

async function* pastedInput(): AsyncGenerator<Buffer> {
	yield* (await import('./paste.js')).readPaste(process.stdin);
}

function isPipe(source: EditSource): boolean {
	try {
		const stats = source.kind === 'file' ? statSync(source.path) : fstatSync(0);
		return source.kind !== 'clipboard' && (stats.isFIFO() || stats.isSocket());
	} catch {
		// Reading it will say what is wrong.
		return false;
	}
}
