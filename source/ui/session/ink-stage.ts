import {PassThrough, Writable} from 'node:stream';
import {type Instance, render} from 'ink';
import {createElement, type ReactElement} from 'react';
import {RowStandIn} from '../components/rows.js';

const nothing = (): void => {};

/**
 * Runs Ink on streams of its own, and hands each whole frame on. Left on the terminal, Ink draws nothing under
 * `CI=true`, erases and rewrites every row for each frame, cannot use the last row, and takes keys that arrive
 * together for one. Its `debug` mode is the one in which it writes just the frame, at once.
 *
 * Ink would also take each finished row apart into cells and join them again, which is most of a keystroke on a large
 * screen, and keep every row that it ever measured. So it places a number for each, and the rows go in afterwards.
 */
export class InkStage {
	readonly #keys = Object.assign(new PassThrough(), {isTTY: true, setRawMode: nothing, ref: nothing, unref: nothing});
	/** Ink fills every row with this many blank cells before it draws, and draws past them as far as it must. */
	readonly #frames = Object.assign(new Writable(), {columns: 1, write: this.#keep.bind(this)});
	readonly #onError: (error: unknown) => void;
	#instance: Instance | undefined;
	#frame = '';

	constructor(onError: (error: unknown) => void) {
		this.#onError = onError;
	}

	/** The frame that the element makes. */
	render(screen: ReactElement): string {
		const rows: string[] = [];
		const element = createElement(RowStandIn, {value: row => `#${rows.push(row) - 1}`}, screen);
		if (this.#instance) {
			this.#instance.rerender(element);
		} else {
			this.#instance = render(element, {
				stdin: this.#keys as unknown as NodeJS.ReadStream,
				stdout: this.#frames as unknown as NodeJS.WriteStream,
				debug: true,
				exitOnCtrlC: false,
				patchConsole: false,
				isScreenReaderEnabled: false,
			});
			this.#instance.waitUntilExit().catch(this.#onError);
		}

		return this.#frame.replace(/^#(\d+)$/gm, (_, index) => rows[Number(index)]);
	}

	/** Gives the components one key, which they have taken by the time that it returns. */
	type(characters: string): void {
		this.#keys.push(characters);
		this.#keys.emit('readable');
	}

	close(): void {
		this.#instance?.unmount();
	}

	#keep(frame: string, done?: () => void): boolean {
		this.#frame = frame;
		done?.();
		return true;
	}
}
