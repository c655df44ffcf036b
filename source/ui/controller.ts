import type {Decisions, Plan} from '../plan/types.js';
import {acceptedCount} from '../review/actions/lifecycle.js';
import {commandFor} from '../review/keys.js';
import {reduce} from '../review/reduce.js';
import {isTooSmall} from '../review/screens/frame.js';
import type {Action, Command, Effect, Ending, State} from '../review/state.js';
import type {Input} from './key-decoder.js';

export type WriteResult = {kind: 'written'} | {kind: 'changed'; paths: string[]; plan: Plan};

export type ReviewResult = {kind: Ending; plan: Plan; decisions: Decisions};

/** The world outside the reducer. */
export type Host = {
	/** Has drawn the state by the time that it returns. */
	draw(state: State): void;
	/** Gives one key to the text field that was last drawn. */
	type(characters: string): void;
	write(plan: Plan, decisions: Decisions): Promise<WriteResult>;
	copy(text: string): Promise<'clipboard' | 'terminal'>;
	edit(text: string, fileName: string): Promise<{text: string} | {problem: string}>;
	suspend(): Promise<void>;
	/** Forgets what is on the screen, so that the next frame is drawn whole. */
	invalidate(): void;
};

const copyNotices = {
	clipboard: 'Copied the retry message.',
	terminal: "Sent the retry message to the terminal's clipboard.",
};

const typedCharacters: Record<string, string | undefined> = {Space: ' ', Backspace: '\u007F'};

/** Whether it neither decides nor asks anything. */
function needsNoScreen(state: State, command: Command | undefined): boolean {
	return command === 'interrupt' || command === 'suspend' || (command === 'quit' && acceptedCount(state) === 0);
}

/** Holds the state, feeds it keys in order, and carries out what it asks for. */
export class Controller {
	readonly result: Promise<ReviewResult>;
	#state: State;
	readonly #host: Host;
	#queue: Array<Input | Action> = [];
	#isBusy = false;
	#isOver = false;
	#failure: {error: unknown} | undefined;
	#resolve!: (result: ReviewResult) => void;
	#reject!: (error: unknown) => void;

	constructor(state: State, host: Host) {
		this.#state = state;
		this.#host = host;
		this.result = new Promise((resolve, reject) => {
			this.#resolve = resolve;
			this.#reject = reject;
		});
	}

	get state(): State {
		return this.#state;
	}

	/** Takes these in order, then draws once. Whatever comes during an effect waits for its answer. */
	async send(...items: Array<Input | Action>): Promise<void> {
		this.#queue = this.#queue.concat(items);
		if (this.#isBusy || this.#isOver) {
			return;
		}

		this.#isBusy = true;
		try {
			for (let item = this.#queue.shift(); item && !this.#isOver; item = this.#queue.shift()) {
				this.#take(item);
				if (this.#state.effect) {
					await this.#carryOut(this.#state.effect);
				}
			}

			if (!this.#isOver) {
				this.#host.draw(this.#state);
			}
		} catch (error) {
			this.fail(error);
		} finally {
			this.#isBusy = false;
			if (this.#failure) {
				this.#reject(this.#failure.error);
			}
		}
	}

	/** For the text field, which answers while its key is being taken. */
	readonly onType = (before: string): void => {
		this.#apply({type: 'typed', before});
	};

	/** Ends the review with an error, once the editor or a write that is under way has finished. */
	fail(error: unknown): void {
		this.#isOver = true;
		this.#failure ??= {error};
		if (!this.#isBusy) {
			this.#reject(this.#failure.error);
		}
	}

	#apply(action: Action): void {
		this.#state = reduce(this.#state, action);
	}

	#take(item: Input | Action): void {
		if ('type' in item) {
			this.#apply(item);
		} else if (item.kind === 'paste') {
			this.#apply({type: 'pasted', text: item.text});
		} else if (item.kind === 'key') {
			this.#press(item.name);
		}
	}

	#press(key: string): void {
		const command = commandFor(this.#state, key);
		if (isTooSmall(this.#state) && !needsNoScreen(this.#state, command)) {
			return;
		}

		const typed = typedCharacters[key] ?? (/^[^\p{Cc}↑↓]$/u.test(key) ? key : undefined);
		if (command) {
			this.#apply({type: command});
		} else if (this.#state.prompt && typed) {
			this.#host.draw(this.#state);
			this.#host.type(typed);
		}
	}

	async #carryOut(effect: Effect): Promise<void> {
		switch (effect.kind) {
			case 'end':
				return this.#end(effect.ending);
			case 'write':
				return this.#write();
			case 'copy': {
				const text = copyNotices[await this.#host.copy(effect.text)];
				return this.#apply({type: 'answered', notice: {text, tone: 'good'}});
			}

			case 'edit': {
				const answer = await this.#host.edit(effect.text, effect.fileName);
				return this.#apply(
					'text' in answer
						? {type: 'edited', text: answer.text}
						: {type: 'answered', notice: {text: answer.problem, tone: 'bad'}},
				);
			}

			case 'suspend':
				await this.#host.suspend();
				return this.#apply({type: 'answered'});
			case 'redraw':
				this.#host.invalidate();
				return this.#apply({type: 'answered'});
		}
	}

	async #write(): Promise<void> {
		const written = await this.#host.write(this.#state.plan, this.#state.decisions);
		if (written.kind === 'written') {
			return this.#end('written');
		}

		// Keys typed ahead were meant for hunks that may be gone.
		this.#queue = this.#queue.filter(item => 'type' in item || (item.kind === 'key' && item.name === 'Ctrl-C'));
		this.#apply({type: 'changed-on-disk', paths: written.paths, plan: written.plan});
	}

	#end(kind: Ending): void {
		this.#isOver = true;
		this.#resolve({kind, plan: this.#state.plan, decisions: this.#state.decisions});
	}
}
