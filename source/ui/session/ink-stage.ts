import {PassThrough, Writable} from 'node:stream';
import {type Instance, render} from 'ink';
import type {ReactElement} from 'react';

const nothing = () => {};

/**
 * Runs Ink on streams of its own, and hands each whole frame on. Left on the terminal, Ink draws nothing under
 * `CI=true`, erases and rewrites every row for each frame, cannot use the last row, and takes keys that arrive
 * together for one. Its `debug` mode is the one in which it writes just the frame, at once.
 */
export class InkStage {
	readonly #keys = Object.assign(new PassThrough(), {isTTY: true, setRawMode: nothing, ref: nothing, unref: nothing});
	readonly #frames = Object.assign(new Writable(), {columns: 80, write: this.#keep.bind(this)});
	readonly #onError: (error: unknown) => void;
	#instance: Instance | undefined;
	#frame = '';

	constructor(onError: (error: unknown) => void) {
		this.#onError = onError;
	}

	/** The frame that the element makes. */
	render(element: ReactElement, columns: number): string {
		this.#frames.columns = columns;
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

		return this.#frame;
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
