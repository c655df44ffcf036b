/** What the terminal sent. Keys have the names that the key table uses. */
export type Input =
	| {readonly kind: 'key'; readonly name: string}
	| {readonly kind: 'paste'; readonly text: string}
	/** The answer to asking for the background colour. */
	| {readonly kind: 'background'; readonly isLight: boolean};

const pasteStart = '\u001B[200~';
const pasteEnd = '\u001B[201~';

const namesOfCharacters: Record<string, string | undefined> = {
	'\r': 'Enter',
	'\n': 'Enter',
	'\t': 'Tab',
	' ': 'Space',
	'\b': 'Backspace',
	'\u007F': 'Backspace',
	'\u001B': 'Esc',
};

/** By what follows `ESC [` or `ESC O`. */
const namesOfSequences: Record<string, string | undefined> = {
	A: '↑',
	B: '↓',
	C: '→',
	D: '←',
	H: 'Home',
	F: 'End',
	M: 'Enter',
	Z: 'Shift-Tab',
	'1~': 'Home',
	'3~': 'Delete',
	'4~': 'End',
	'5~': 'PgUp',
	'6~': 'PgDn',
	'7~': 'Home',
	'8~': 'End',
};

const sequence = /^\u001B(?:\[\[[A-E]|\[([0-?]*[ -/]*[@-~])|O([@-~])|\](\d[^\u0007\u001B]*)(?:\u0007|\u001B\\))/;
const unfinished = /^\u001B(?:\[\[|\[[0-?]*[ -/]*|O|\](?:\d[ -~]*\u001B?)?)?$/;

function keyOf(character: string): Input {
	// Typed as a character, an arrow is text, and not the key that has it for a name.
	if ('←→↑↓'.includes(character)) {
		return {kind: 'paste', text: character};
	}

	const control = character < ' ' ? `Ctrl-${String.fromCharCode(character.charCodeAt(0) + 64)}` : undefined;
	return {kind: 'key', name: namesOfCharacters[character] ?? control ?? character};
}

/** A sequence that is not known means nothing: none of its letters may count as a key. */
function inputOf([, csi, ss3, osc]: RegExpExecArray): Input[] {
	const color = /^11;rgba?:(\w\w)\w*\/(\w\w)\w*\/(\w\w)/.exec(osc ?? '');
	if (color) {
		const [red, green, blue] = color.slice(1).map(part => Number.parseInt(part, 16));
		return [{kind: 'background', isLight: 0.3 * red + 0.59 * green + 0.11 * blue > 128}];
	}

	const name = namesOfSequences[csi ?? ss3 ?? ''];
	return name ? [{kind: 'key', name}] : [];
}

/** Turns the terminal's characters into keys one by one, however they are divided into chunks. */
export class KeyDecoder {
	#pending = '';

	/**
	 * It holds keys that may be the start of a sequence: call `flush` if nothing follows in this many milliseconds.
	 * After `Esc [` it waits longer, since the rest of a divided arrow key would be `A`, which accepts everything.
	 */
	get patience(): number | undefined {
		if (this.#pending === '\u001B') {
			return 40;
		}

		return /^\u001B[[\]O]+$/.test(this.#pending) ? 500 : undefined;
	}

	push(chunk: string): Input[] {
		const inputs: Input[] = [];
		let rest = this.#pending + chunk;
		while (rest !== '' && !unfinished.test(rest)) {
			if (rest.startsWith(pasteStart)) {
				const end = rest.indexOf(pasteEnd);
				if (end === -1) {
					break;
				}

				inputs.push({kind: 'paste', text: rest.slice(pasteStart.length, end)});
				rest = rest.slice(end + pasteEnd.length);
				continue;
			}

			const match = sequence.exec(rest);
			const taken = match?.[0] ?? String.fromCodePoint(rest.codePointAt(0) ?? 0);
			inputs.push(...(match ? inputOf(match) : [keyOf(taken)]));
			rest = rest.slice(rest.startsWith('\r\n') ? 2 : taken.length);
		}

		this.#pending = rest;
		return inputs;
	}

	flush(): Input[] {
		if (this.patience === undefined) {
			return [];
		}

		const keys = [...this.#pending].map(keyOf);
		this.#pending = '';
		return keys;
	}
}
