import type {Decisions, Plan} from '../plan/types.js';
import {commandFor} from '../review/keys.js';
import {reduce} from '../review/reduce.js';
import {isTooSmall} from '../review/screens/frame.js';
import type {Action, Command, Effect, Ending, State} from '../review/state.js';
import {hasDecided} from '../review/work/decisions.js';
import {rejectionsOf, type SavedReview, savedFrom} from '../review/work/saved.js';
import type {Input} from './key-decoder.js';

export type WriteResult =
	| {kind: 'written'}
	/** Nothing was written. The plan is of the files as they are now. */
	| {kind: 'changed'; paths: string[]; plan: Plan}
	/** Nothing was written, and the review goes on. */
	| {kind: 'refused'; message: string};

export type ReviewResult = {kind: Ending; plan: Plan; decisions: Decisions};

/** Where the review of this edit set is saved. It is synchronous, since it also serves a process that is dying. */
export type ReviewStore = {
	/** Undefined if nothing is saved. */
	load(): unknown;
	/** Undefined removes what is saved. Throws an error whose message can be shown. */
	save(review: object | undefined): void;
};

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
	readonly store?: ReviewStore;
};

const typedCharacters: Record<string, string | undefined> = {Space: ' ', Backspace: '\u007F'};

/** Whether it neither decides nor asks anything. */
function needsNoScreen(state: State, command: Command | undefined): boolean {
	return command === 'interrupt' || command === 'suspend' || (command === 'quit' && !hasDecided(state));
}

/** Holds the state, feeds it keys in order, and carries out what it asks for. */
export class Controller {
	readonly result: Promise<ReviewResult>;
	#state: State;
	readonly #host: Host;
	#queue: Array<Input | Action> = [];
	#isBusy = false;
	#isOver = false;
	#hasLoaded = false;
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
			this.#loadOnce();
			for (let item = this.#queue.shift(); item && !this.#isOver; item = this.#queue.shift()) {
				this.#take(item);
				this.#loadOnce();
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

	/** Saves the review and ends it with an error, once the editor or a write that is under way has finished. */
	fail(error: unknown): void {
		this.saveQuietly();
		this.#isOver = true;
		this.#failure ??= {error};
		if (!this.#isBusy) {
			this.#reject(this.#failure.error);
		}
	}

	/** For when the review ends and nobody can be asked. */
	saveQuietly(): void {
		if (!this.#isOver && this.#state.plan.complete && hasDecided(this.#state)) {
			this.#store(all => all);
		}
	}

	/** Which edit set it is can only be told once it has ended. */
	#loadOnce(): void {
		if (!this.#hasLoaded && this.#state.plan.complete) {
			this.#hasLoaded = true;
			this.#apply({type: 'loaded', saved: this.#host.store?.load()});
		}
	}

	/** Saves that part of the work, or with none removes what is saved. Gives the reason if it could not. */
	#store(partOf?: (all: SavedReview) => SavedReview | undefined): string | undefined {
		try {
			this.#host.store?.save(partOf?.(savedFrom(this.#state, this.#state.settings)));
			return undefined;
		} catch (error) {
			return error instanceof Error ? error.message : String(error);
		}
	}

	#refuse(text: string): void {
		// Keys typed ahead were meant for what would have come next.
		this.#dropKeys();
		this.#apply({type: 'answered', notice: {text, tone: 'bad'}});
	}

	#dropKeys(): void {
		this.#queue = this.#queue.filter(item => 'type' in item || (item.kind === 'key' && item.name === 'Ctrl-C'));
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
				if (effect.ending === 'abandoned' && this.#state.isResumed) {
					this.#store();
				}

				return this.#end(effect.ending);
			case 'write':
				return this.#write(effect.remembers);
			case 'save': {
				const problem = this.#store(all => all);
				return problem === undefined ? this.#end('saved') : this.#refuse(`Not saved. ${problem}`);
			}

			case 'copy': {
				const what = this.#state.settings.changes ? 'the message for the agent' : 'the retry message';
				const where = await this.#host.copy(effect.text);
				const text = where === 'clipboard' ? `Copied ${what}.` : `Sent ${what} to the terminal's clipboard.`;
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

	async #write(remembers: boolean): Promise<void> {
		const {plan, decisions} = this.#state;
		const written = await this.#host.write(plan, decisions);
		if (written.kind === 'written') {
			// The files are written, and a store that fails now only means being asked again.
			this.#store(remembers ? rejectionsOf : undefined);
			return this.#end('written');
		}

		if (written.kind === 'refused') {
			return this.#refuse(written.message);
		}

		// Keys typed ahead were meant for hunks that may be gone.
		this.#dropKeys();
		this.#apply({type: 'changed-on-disk', paths: written.paths, plan: written.plan});
	}

	#end(kind: Ending): void {
		this.#isOver = true;
		this.#resolve({kind, plan: this.#state.plan, decisions: this.#state.decisions});
	}
}
