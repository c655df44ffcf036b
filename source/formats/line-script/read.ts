// script = action+
// action = ("A" | "R") " " number (" " text)?
//
// The number counts from 0: in the old file for R, in the new file for A.

import type {ScriptRun} from '../../edit.js';
import {isBlank} from '../../text/lines.js';
import type {FormatReader} from '../format.js';
import {malformed, mostEdits, type ParseContext} from '../reply/context.js';
import {closes, type Fence} from '../reply/fences.js';
import type {Line} from '../reply/line-queue.js';

type Action = {at: number; text: string; line: Line};

const action = /^([AR]) (\d{1,15})(?: |$)/;

export function isAction(text: string): boolean {
	return action.test(text);
}

export function isMostlyActions(texts: string[]): boolean {
	const filled = texts.filter(text => !isBlank(text));
	return filled.filter(text => isAction(text)).length * 2 > filled.length;
}

/** Beside any other edit a script is prose, so it waits for the end. */
export class ScriptReader implements FormatReader {
	readonly #context: ParseContext;
	readonly #looseLines = new Script(undefined, undefined);
	readonly #fencedScripts: Script[] = [];
	#fencedLines: Script | undefined;
	#hasOtherFences = false;

	constructor(context: ParseContext) {
		this.#context = context;
	}

	passFence(fence: Fence): void {
		const {preamble} = this.#context;
		if (!preamble.fence || preamble.opens(fence) || closes(fence, preamble.fence)) {
			this.#endFencedLines();
		}
	}

	passProse(line: Line): void {
		const {count, preamble} = this.#context;
		if (count > 0) {
			return;
		}
		if (preamble.fence) {
			this.#fencedLines ??= new Script(preamble.namingOfFence()?.path, this.#context.explanation.text);
		}
		(this.#fencedLines ?? this.#looseLines).add(line);
	}

	end(): void {
		const context = this.#context;
		if (context.count > 0 || context.isWrapped || !context.accepts('line-script')) {
			return;
		}
		this.#endFencedLines();
		for (const script of this.#fencedScripts) {
			script.emit(context);
		}
		const isScript = context.acceptsOnly('line-script') || (this.#looseLines.isLikely && !this.#hasOtherFences);
		if (context.count === 0 && isScript) {
			this.#looseLines.emit(context);
		}
	}

	#endFencedLines(): void {
		if (this.#fencedLines?.isLikely) {
			this.#fencedScripts.push(this.#fencedLines);
		} else if (this.#fencedLines) {
			this.#hasOtherFences = true;
		}
		this.#fencedLines = undefined;
	}
}

/** The lines of the input, or of one fence, that may turn out to be a script. */
class Script {
	readonly path: string | undefined;
	readonly #explanation: string;
	readonly #actions: Line[] = [];
	readonly #others: Line[] = [];
	#otherCount = 0;

	constructor(path: string | undefined, explanation: string | undefined) {
		this.path = path;
		this.#explanation = explanation ?? '';
	}

	get isLikely(): boolean {
		return this.#actions.length > this.#otherCount;
	}

	add(line: Line): void {
		if (isAction(line.text)) {
			this.#actions.push(line);
		} else if (this.#otherCount++ <= mostEdits) {
			this.#others.push(line);
		}
	}

	/** Emits an edit for each bad line, then one for each run of neighbouring actions. */
	emit(context: ParseContext): void {
		const naming = {path: this.path};
		const explanation = this.#explanation;
		const faults = this.#others.map(line => ({line, message: 'Expected "A <n> <text>" or "R <n> <text>".'}));
		const taken = {A: new Map<number, Action>(), R: new Map<number, Action>()};
		for (const line of this.#actions) {
			const [head, verb, number] = action.exec(line.text) as RegExpExecArray;
			const actions = taken[verb as 'A' | 'R'];
			const at = Number(number);
			const twin = actions.get(at);
			if (twin) {
				faults.push({line, message: `"${verb} ${at}" already stands on line ${twin.line.row}.`});
			} else {
				actions.set(at, {at, text: line.text.slice(head.length), line});
			}
		}
		for (const {line, message} of faults.sort((a, b) => a.line.row - b.line.row)) {
			context.emit({format: 'line-script', extent: line, naming, explanation, request: malformed(message)});
		}

		const [removals, additions] = [taken.R, taken.A].map(map => [...map.values()].sort((a, b) => a.at - b.at));
		let removed = 0;
		let added = 0;
		while (removed < removals.length || added < additions.length) {
			// Both files have the same number of untouched lines before a run.
			const kept = Math.min(
				(removals[removed]?.at ?? Number.POSITIVE_INFINITY) - removed,
				(additions[added]?.at ?? Number.POSITIVE_INFINITY) - added,
			);
			const request: ScriptRun = {
				kind: 'script',
				start: kept + removed,
				newStart: kept + added,
				removed: [],
				added: [],
			};
			const extent = {row: Number.POSITIVE_INFINITY, start: Number.POSITIVE_INFINITY, end: 0};
			const take = ({text, line}: Action): string => {
				extent.row = Math.min(extent.row, line.row);
				extent.start = Math.min(extent.start, line.start);
				extent.end = Math.max(extent.end, line.end);
				return text;
			};
			while (removals[removed]?.at === kept + removed) {
				request.removed.push(take(removals[removed++]));
			}
			while (additions[added]?.at === kept + added) {
				request.added.push(take(additions[added++]));
			}
			context.emit({format: 'line-script', extent, naming, request, explanation});
		}
	}
}
