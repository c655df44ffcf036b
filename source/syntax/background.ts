import type {Worker} from 'node:worker_threads';
import {reasonOf, type SyntaxFault} from './check.js';
import {canCheck} from './languages.js';

export type Question = {readonly id: number; readonly path: string; readonly before: string; readonly after: string};
export type Answer = {readonly id: number; readonly fault: SyntaxFault | undefined} | {readonly note: string};

/** Where the build puts `worker.ts`, seen from a chunk of the command. */
const workerFile = '../library/syntax-worker.js';

/**
 * For the command, before its first check. V8 would optimise a grammar's huge lexer in the background, and a process
 * cannot end until that is done: a second and 500 MB for a shell script, and the parse is no faster for it.
 */
export async function leaveParsersUnoptimised(): Promise<void> {
	(await import('node:v8')).setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');
}

/** `checkSyntax` in another thread, which starts at the first check and never keeps the process alive. */
export class BackgroundChecker {
	readonly #onNote: (note: string) => void;
	readonly #notes = new Set<string>();
	readonly #waiting = new Map<number, (fault: SyntaxFault | undefined) => void>();
	#worker: Promise<Worker | undefined> | undefined;
	#count = 0;
	#isClosed = false;

	/** Each note is given once. */
	constructor(onNote: (note: string) => void) {
		this.#onNote = onNote;
	}

	/** Never rejects. */
	check(path: string, before: string, after: string): Promise<SyntaxFault | undefined> {
		if (this.#isClosed || !canCheck(path, Math.max(before.length, after.length), after)) {
			return Promise.resolve(undefined);
		}

		const question: Question = {id: this.#count++, path, before, after};
		this.#worker ??= this.#start().catch(error => void this.#fail(error));
		void this.#worker.then(worker => worker?.postMessage(question));
		return new Promise(resolve => this.#waiting.set(question.id, resolve));
	}

	/** The checks that still wait find nothing. */
	close(): void {
		this.#isClosed = true;
		void this.#worker?.then(worker => worker?.terminate());
		for (const resolve of this.#waiting.values()) {
			resolve(undefined);
		}

		this.#waiting.clear();
	}

	async #start(): Promise<Worker> {
		await leaveParsersUnoptimised();
		const {Worker} = await import('node:worker_threads');
		// With streams of its own, nothing that it prints can land on the review's screen.
		const worker = new Worker(new URL(workerFile, import.meta.url), {stdout: true, stderr: true});
		worker.on('message', (answer: Answer) => this.#take(answer)).on('error', error => this.#fail(error));
		worker.unref();
		return worker;
	}

	#take(answer: Answer): void {
		if ('id' in answer) {
			this.#waiting.get(answer.id)?.(answer.fault);
			this.#waiting.delete(answer.id);
		} else if (!this.#notes.has(answer.note) && !this.#isClosed) {
			this.#notes.add(answer.note);
			this.#onNote(answer.note);
		}
	}

	#fail(error: unknown): void {
		this.#take({note: `The syntax check is off: ${reasonOf(error)}.`});
		this.close();
	}
}
