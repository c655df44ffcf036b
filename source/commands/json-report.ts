import type {EditReport} from '../plan/types.js';
import {visible} from '../text/visible.js';

/** The report of --json, with one edit on each line. */
export function jsonReport(written: readonly string[], edits: readonly EditReport[]): string {
	const lines = edits.map(edit => `\n  ${stringify(edit)}`);
	return `{"version":1,"written":${stringify(written)},"edits":[${lines.join(',')}\n]}\n`;
}

/** JSON.stringify lets through some characters that a terminal would obey. Escaped, they still parse the same. */
function stringify(value: unknown): string {
	return JSON.stringify(value).replace(/[^ -~]/gu, character =>
		visible(character) === character ? character : character.replace(/./gs, escapeUnit),
	);
}

const escapeUnit = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
