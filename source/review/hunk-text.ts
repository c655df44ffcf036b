import type {Hunk} from '../plan/types.js';

/** The first line that a hunk adds, or else removes, and that passes the test. Much cheaper than making its view. */
export function findChangedLine({file, changes}: Hunk, test: (text: string) => boolean): string | undefined {
	for (const side of ['added', 'removed'] as const) {
		for (const change of changes) {
			const id = change[side].find(line => test(file.source.text(line)));
			if (id !== undefined) {
				return file.source.text(id);
			}
		}
	}

	return undefined;
}
