import {joinLines} from '../text/lines.js';

/** The old and the new text of a failed edit, as one text for the editor. */

export type Texts = {oldText: string; newText: string};

const shortestMarker = 7;

/** The markers are longer than any run of their characters that starts a line of the texts. */
export function writeForm({oldText, newText}: Texts): string {
	let length = shortestMarker;
	for (const [run] of `${oldText}\n${newText}`.matchAll(/^[<=>]{7,}/gm)) {
		length = Math.max(length, run.length + 1);
	}

	return `${'<'.repeat(length)} SEARCH\n${oldText}${'='.repeat(length)}\n${newText}${'>'.repeat(length)} REPLACE\n`;
}

/** Undefined unless the three markers are there, once each, with nothing outside them. */
export function readForm(form: string): Texts | undefined {
	const lines = form.trim().split(/\r?\n/);
	const length = /^(<{7,}) SEARCH$/.exec(lines[0])?.[1].length;
	if (length === undefined || lines.at(-1) !== `${'>'.repeat(length)} REPLACE`) {
		return undefined;
	}

	const divider = lines.indexOf('='.repeat(length));
	if (divider === -1 || divider !== lines.lastIndexOf('='.repeat(length))) {
		return undefined;
	}

	return {oldText: joinLines(lines.slice(1, divider)), newText: joinLines(lines.slice(divider + 1, -1))};
}
