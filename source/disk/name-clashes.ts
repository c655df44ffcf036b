// Names that are fine in an edit set, but that the system at hand would take for something else.

import {readdirSync} from 'node:fs';
import path from 'node:path';
import {attempt} from './errors.js';
import {statsOf} from './paths.js';
import {foldersAbove} from './write/folders.js';

const devicePattern = /^(?:con|prn|aux|nul|(?:com|lpt)[1-9¹²³]|conin\$|conout\$) *(?:\.|$)/i;

/** Why Windows would write somewhere else than this path says: to a device, another name or a hidden stream. */
export function whyReservedOnWindows(name: string): string | undefined {
	for (const part of name.split(/[\\/]/)) {
		if (devicePattern.test(part)) {
			return `has "${part}" in it, which Windows keeps for a device`;
		}
		if (/[<>:"|?*\t]/.test(part)) {
			return 'has a character that Windows does not allow in a name';
		}
		if (/[. ]$/.test(part) && part !== '.') {
			return 'has a part that ends in a dot or a space, which Windows drops';
		}
	}
	return undefined;
}

/** Notices two paths that do not exist yet, and would be one file once they did. */
export class NewNames {
	readonly #byFoldedPath = new Map<string, {name: string; file: string}>();

	/** Takes note of a missing file's absolute path. Returns the name of an earlier one that it would overwrite. */
	twinOf(name: string, file: string): string | undefined {
		const folded = file.normalize('NFC').toLowerCase();
		const earlier = this.#byFoldedPath.get(folded);
		if (!earlier) {
			this.#byFoldedPath.set(folded, {name, file});
		}
		return earlier && earlier.file !== file && ignoresCase(file) ? earlier.name : undefined;
	}

	clear(): void {
		this.#byFoldedPath.clear();
	}
}

/** Told, without writing, by whether the nearest name that has letters is also found in the other case. */
function ignoresCase(file: string): boolean {
	for (const folder of foldersAbove(file)) {
		const names = new Set<string>();
		attempt(() => readdirSync(folder).map(name => names.add(name)));
		const name = [...names].find(name => /[a-z]/i.test(name) && statsOf(path.join(folder, name)));
		if (name !== undefined) {
			const other = name.replace(/[a-z]/i, letter => String.fromCharCode(letter.charCodeAt(0) ^ 0x20));
			return !names.has(other) && statsOf(path.join(folder, other)) !== undefined;
		}
	}
	return false;
}
