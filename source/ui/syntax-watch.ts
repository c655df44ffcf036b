import type {Action, State} from '../review/state.js';
import {type Checker, laterJob, urgentJob} from '../review/syntax.js';

/** How long the keys must rest, in milliseconds, before a check is made that no screen is waiting for. */
const restTime = 200;

type Review = {readonly state: State; send(action: Action): unknown; fail(error: unknown): void};

/** Makes the checks that the review wants, one at a time, and never while a key is being answered. */
export class SyntaxWatch {
	readonly #review: Review;
	readonly #check: Checker;
	#timer: NodeJS.Timeout | undefined;
	#lastKey = performance.now();
	#isChecking = false;
	#isStopped = false;

	constructor(review: Review, check: Checker) {
		this.#review = review;
		this.#check = check;
	}

	onKey(): void {
		this.#lastKey = performance.now();
	}

	/** The answer to a check brings a frame, and so the next check. */
	onFrame(): void {
		this.#startIn(0);
	}

	stop(): void {
		this.#isStopped = true;
		clearTimeout(this.#timer);
	}

	#timeToRest(): number {
		return Math.max(0, this.#lastKey + restTime - performance.now());
	}

	#startIn(delay: number): void {
		clearTimeout(this.#timer);
		if (!this.#isChecking && !this.#isStopped) {
			this.#timer = setTimeout(() => this.#checkNext().catch(error => this.#review.fail(error)), delay);
		}
	}

	async #checkNext(): Promise<void> {
		const {state} = this.#review;
		const wait = this.#timeToRest();
		const job = urgentJob(state) ?? (wait === 0 ? laterJob(state) : undefined);
		if (!job) {
			return wait === 0 ? undefined : this.#startIn(wait);
		}

		this.#isChecking = true;
		const result = await job.run(this.#check);
		this.#isChecking = false;
		this.#review.send({type: 'syntax-checked', subject: job.subject, result});
	}
}
