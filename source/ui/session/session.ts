import type {ReadStream, WriteStream} from 'node:tty';
import type {Size} from '../../review/state.js';
import {type Input, KeyDecoder} from '../key-decoder.js';
import {openDisplay, openKeyboard} from '../terminal.js';
import {type Depth, depthOf} from '../theme.js';
import {copyThroughTmux} from './tmux.js';

/** The alternate screen, no cursor, no wrapping at the margin, and pastes marked as such. */
const enterSequence = '\u001B[?1049h\u001B[?25l\u001B[?7l\u001B[?2004h';
const leaveSequence = '\u001B[0m\u001B[?2004l\u001B[?7h\u001B[?25h\u001B[?1049l';

/** Reports of the buttons and the wheel, in decimal. */
const mouseOn = '\u001B[?1000h\u001B[?1006h';
const mouseOff = '\u001B[?1006l\u001B[?1000l';

/** How long after the question a terminal may still say what its background is, in milliseconds. */
const answerWait = 200;

export type SessionListener = {
	onInput(inputs: Input[]): void;
	/** The terminal is gone. */
	onHangUp(): void;
};

/** The terminal while the review has it. `leave` gives it back as it was, and may be called at any time. */
export class Session {
	readonly #display: WriteStream = openDisplay();
	readonly #listener: SessionListener;
	readonly #hasMouse: boolean;
	readonly #decoder = new KeyDecoder();
	#keyboard: ReadStream | undefined;
	#escapeTimer: NodeJS.Timeout | undefined;
	#answered = Promise.resolve();
	#onAnswer = (): void => {};
	/** The rows on the screen. */
	#painted: string[] = [];

	constructor(listener: SessionListener, {mouse = false}: {mouse?: boolean} = {}) {
		this.#hasMouse = mouse;
		this.#listener = listener;
		this.#display.on('error', listener.onHangUp);
	}

	/** Wait for this before leaving, or an answer that is on its way would be typed into the shell or the editor. */
	get answered(): Promise<void> {
		return this.#answered;
	}

	get depth(): Depth {
		return depthOf(process.env, environment => this.#display.getColorDepth(environment));
	}

	/** Node refreshes the size of the standard output only, and not when it changed while we were stopped. */
	measure(): Size {
		(this.#display as WriteStream & {_refreshSize?: () => void})._refreshSize?.();
		return {columns: this.#display.columns || 80, rows: this.#display.rows || 24};
	}

	enter(): void {
		if (this.#keyboard) {
			return;
		}

		this.#keyboard = openKeyboard();
		this.#keyboard.on('error', this.#listener.onHangUp).on('end', this.#listener.onHangUp);
		this.#keyboard.setRawMode(true).setEncoding('utf8').on('data', this.#read).resume();
		this.#display.write(enterSequence + (this.#hasMouse ? mouseOn : ''));
		this.invalidate();
	}

	leave(): void {
		const keyboard = this.#keyboard;
		if (!keyboard) {
			return;
		}

		this.#keyboard = undefined;
		clearTimeout(this.#escapeTimer);
		this.#display.write((this.#hasMouse ? mouseOff : '') + leaveSequence);
		keyboard.setRawMode(false).off('data', this.#read).off('end', this.#listener.onHangUp).pause();
		keyboard.off('error', this.#listener.onHangUp);
		// Only the standard input stops reading when paused. Any other stream would take the editor's keys.
		if (!('fd' in keyboard && keyboard.fd === 0)) {
			keyboard.destroy();
		}
	}

	invalidate(): void {
		this.#painted = [];
	}

	/** Writes the rows that changed, each at its own place, so that nothing scrolls, drifts or flickers. */
	paint(frame: string): void {
		if (!this.#keyboard) {
			return;
		}

		const rows = frame.split('\n');
		const clear = this.#painted.length === rows.length ? '' : '\u001B[2J';
		const changes = rows.map((row, index) =>
			clear || row !== this.#painted[index] ? `\u001B[${index + 1};1H\u001B[2K${row}` : '',
		);
		this.#painted = rows;
		if (changes.some(Boolean)) {
			this.#display.write(`\u001B[?2026h${clear}${changes.join('')}\u001B[?2026l`);
		}
	}

	/** The answer, if the terminal gives one, comes as an input. */
	askForBackground(): void {
		this.#display.write('\u001B]11;?\u001B\\');
		this.#answered = new Promise(resolve => {
			const timer = setTimeout(resolve, answerWait);
			this.#onAnswer = () => {
				clearTimeout(timer);
				resolve();
			};
		});
	}

	/** By OSC 52, which reaches the user's own machine over ssh. */
	async copy(text: string): Promise<void> {
		if (!(process.env.TMUX && (await copyThroughTmux(text)))) {
			this.#display.write(`\u001B]52;c;${Buffer.from(text).toString('base64')}\u0007`);
		}
	}

	readonly #read = (chunk: string): void => {
		clearTimeout(this.#escapeTimer);
		const inputs = this.#decoder.push(chunk);
		const {patience} = this.#decoder;
		if (patience !== undefined) {
			this.#escapeTimer = setTimeout(() => this.#listener.onInput(this.#decoder.flush()), patience);
		}

		if (inputs.some(input => input.kind === 'background')) {
			this.#onAnswer();
		}

		this.#listener.onInput(inputs);
	};
}
