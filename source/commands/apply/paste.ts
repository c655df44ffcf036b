import type {ReadStream} from 'node:tty';
import {utf8} from '../../disk/encoding/codecs.js';
import {type Input, KeyDecoder} from '../../ui/key-decoder.js';
import {Interruption} from '../errors.js';
import {isTerminal, visibleLines} from '../print/streams.js';

const charactersOfKeys: Record<string, string | undefined> = {Enter: '\n', Tab: '\t', Space: ' '};

/** The text that a key stands for. A terminal that does not mark pastes sends their control characters as keys. */
function textOfKey(name: string): string {
	if (/^Ctrl-[@-_]$/.test(name)) {
		return String.fromCharCode(name.charCodeAt(5) - 64);
	}

	// The names of all other keys are words or arrows.
	return /^[^←→↑↓]$/u.test(name) ? name : (charactersOfKeys[name] ?? '');
}

/**
 * What is pasted or typed into the terminal, up to Ctrl-D. It is read in raw mode, because the terminal's own line
 * editing cuts a line at 4,095 bytes and obeys the control characters in a paste. The keyboard stays open for the review.
 */
export async function* readPaste(keyboard: ReadStream): AsyncGenerator<Buffer> {
	const hasScreen = isTerminal('stderr');
	const show = (text: string): unknown => hasScreen && process.stderr.write(text);
	const setRaw = (isRaw: boolean): void => {
		keyboard.setRawMode(isRaw);
		// With this on, the terminal marks where a paste starts and ends.
		show(`\u001B[?2004${isRaw ? 'h' : 'l'}`);
	};

	const typed = new TypedText(show);
	setRaw(true);
	process.stderr.write('Paste the edits, then press Ctrl-D.\n');
	try {
		await readKeys(keyboard, input => {
			const key = input.kind === 'key' ? input.name : undefined;
			if (key === 'Ctrl-C') {
				throw new Interruption();
			}
			if (key === 'Ctrl-Z' && process.platform !== 'win32') {
				setRaw(false);
				process.kill(0, 'SIGTSTP');
				setRaw(true);
			} else if (key !== 'Ctrl-D') {
				typed.take(input);
			}
			return key === 'Ctrl-D';
		});
	} finally {
		show(typed.isAtLineStart ? '' : '\n');
		setRaw(false);
	}

	yield utf8.encode(typed.text);
}

/** Hands over each key until `take` returns true. A terminal that is lost meanwhile interrupts. */
function readKeys(keyboard: ReadStream, take: (input: Input) => boolean): Promise<void> {
	const keys = new KeyDecoder();
	const characters = new TextDecoder('utf-8', {ignoreBOM: true});
	return new Promise((resolve, reject) => {
		const stop = (settle: () => void): void => {
			keyboard.off('data', onData).off('end', onLoss).off('error', onLoss).pause();
			settle();
		};
		const onLoss = (): void => stop(() => reject(new Interruption()));
		const onData = (bytes: Buffer): void => {
			try {
				if (keys.push(characters.decode(bytes, {stream: true})).some(take)) {
					stop(resolve);
				}
			} catch (error) {
				stop(() => reject(error));
			}
		};
		keyboard.on('data', onData).on('end', onLoss).on('error', onLoss).resume();
	});
}

/** The text so far, with the line editing and the echo that raw mode turns off. */
class TypedText {
	readonly #show: (text: string) => unknown;
	readonly #earlierLines: string[] = [];
	#line = '';

	constructor(show: (text: string) => unknown) {
		this.#show = show;
	}

	get text(): string {
		return this.#earlierLines.join('') + this.#line;
	}

	get isAtLineStart(): boolean {
		return this.#line === '';
	}

	take(input: Input): void {
		if (input.kind === 'paste') {
			// A terminal sends each line break of a paste as a carriage return.
			this.#add(input.text.replace(/\r\n?/g, '\n'));
		} else if (input.kind !== 'key') {
			return;
		} else if (input.name === 'Backspace' || input.name === 'Ctrl-U') {
			this.#line = input.name === 'Backspace' ? this.#line.replace(/.$/su, '') : '';
			this.#show(`\r\u001B[K${visibleLines(this.#line)}`);
		} else {
			this.#add(textOfKey(input.name));
		}
	}

	#add(text: string): void {
		const end = text.lastIndexOf('\n') + 1;
		if (end > 0) {
			this.#earlierLines.push(this.#line, text.slice(0, end));
			this.#line = '';
		}
		this.#line += text.slice(end);
		this.#show(visibleLines(text));
	}
}
