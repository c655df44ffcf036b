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
	'1;3C': 'Alt-→',
	'1;3D': 'Alt-←',
	'1;5C': 'Ctrl-→',
	'1;5D': 'Ctrl-←',
};

/** By a mouse report's button, with the bits for Shift, Alt and Ctrl cleared. */
const namesOfButtons: Record<number, string | undefined> = {64: 'Wheel-Up', 65: 'Wheel-Down'};
const modifierBits = 4 | 8 | 16;

/** What may follow Esc, in the order in which it is tried. */
const afterEscape = [
	// A function key of the Linux console.
	/\[\[[A-E]/,
	/\[<(?<button>\d+);\d+;\d+[Mm]/,
	// The older mouse report. Its three bytes can be any letters, and two of them may have been decoded as one.
	/\[M(?<bytes>[^\u001B]{3}|[^\u001B]*(?=\u001B))/,
	// Some terminals send Alt with an arrow as an Esc before the arrow's sequence.
	/\u001B[[O](?<altArrow>[A-D])/,
	/\[(?<csi>[0-?]*[ -/]*[@-~])|O(?<ss3>[@-~])/,
	/\](?<osc>\d[^\u0007\u001B]*)(?:\u0007|\u001B\\)/,
	/(?<character>[^\u001B])/,
];
const sequencePattern = new RegExp(`^\u001B(?:${afterEscape.map(({source}) => source).join('|')})`, 'u');
const unfinishedPattern = /^\u001B(?:\[\[|\[M[^\u001B]{0,2}|\u001B[[O]?|\[[0-?]*[ -/]*|O|\](?:\d[ -~]*\u001B?)?)?$/;

const keyNamed = (name: string | undefined): Input[] => (name ? [{kind: 'key', name}] : []);

function nameOf(character: string): string {
	const control = character < ' ' ? `Ctrl-${String.fromCharCode(character.charCodeAt(0) + 64)}` : undefined;
	return namesOfCharacters[character] ?? control ?? character;
}

/** Typed as a character, an arrow is text, and not the key that has it for a name. */
function inputOfCharacter(character: string): Input {
	return '←→↑↓'.includes(character) ? {kind: 'paste', text: character} : {kind: 'key', name: nameOf(character)};
}

/** A sequence that is not known means nothing: none of its letters may count as a key. */
function inputOfSequence({
	button,
	bytes,
	altArrow,
	csi,
	ss3,
	osc,
	character,
}: Partial<Record<string, string>>): Input[] {
	if (character) {
		// Ctrl-C stops the review whatever came before it.
		return keyNamed(character === '\u0003' ? 'Ctrl-C' : `Alt-${nameOf(character)}`);
	}

	if (button || bytes) {
		return keyNamed(namesOfButtons[(bytes ? bytes.charCodeAt(0) - 32 : Number(button)) & ~modifierBits]);
	}

	const color = /^11;rgba?:(\w\w)\w*\/(\w\w)\w*\/(\w\w)/.exec(osc ?? '');
	if (color) {
		const [red, green, blue] = color.slice(1).map(part => Number.parseInt(part, 16));
		return [{kind: 'background', isLight: 0.3 * red + 0.59 * green + 0.11 * blue > 128}];
	}

	return keyNamed(altArrow ? `Alt-${namesOfSequences[altArrow]}` : namesOfSequences[csi ?? ss3 ?? '']);
}

/** Turns the terminal's characters into keys one by one, however they are divided into chunks. */
export class KeyDecoder {
	#pending = '';

	/**
	 * It holds keys that may be the start of a sequence: call `flush` if nothing follows in this many milliseconds.
	 * A character that follows Esc sooner was typed with Alt. After `Esc [` it waits longer, since the rest of a
	 * divided arrow key would be `A`, which accepts everything.
	 */
	get patience(): number | undefined {
		if (/^\u001B+$/.test(this.#pending)) {
			return 40;
		}

		return /^\u001B+[[\]O]+$/.test(this.#pending) ? 500 : undefined;
	}

	push(chunk: string): Input[] {
		return this.#take(this.#pending + chunk, rest => unfinishedPattern.test(rest));
	}

	flush(): Input[] {
		return this.patience === undefined ? [] : this.#take(this.#pending, () => false);
	}

	#take(text: string, mayGoOn: (rest: string) => boolean): Input[] {
		const inputs: Input[] = [];
		let rest = text;
		while (rest !== '' && !mayGoOn(rest)) {
			if (rest.startsWith(pasteStart)) {
				const end = rest.indexOf(pasteEnd);
				if (end === -1) {
					break;
				}

				inputs.push({kind: 'paste', text: rest.slice(pasteStart.length, end)});
				rest = rest.slice(end + pasteEnd.length);
				continue;
			}

			const match = sequencePattern.exec(rest);
			const taken = match?.[0] ?? String.fromCodePoint(rest.codePointAt(0) ?? 0);
			inputs.push(...(match?.groups ? inputOfSequence(match.groups) : [inputOfCharacter(taken)]));
			rest = rest.slice(rest.startsWith('\r\n') ? 2 : taken.length);
		}

		this.#pending = rest;
		return inputs;
	}
}
