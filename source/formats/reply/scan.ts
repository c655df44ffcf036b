import type {FormatReader} from '../format.js';
import {CommitReader} from '../mail/commits.js';
import type {ParseContext, Reader} from './context.js';
import {fenceOf} from './fences.js';
import {type Line, type LineQueue, leadOf} from './line-queue.js';
import {ShellCommands} from './shell.js';
import {Reasoning} from './think-tags.js';
import {UnsupportedShapes} from './unsupported-shapes.js';

/** After the lines of `--graph`, if any. */
const coloredStart = /^[ *|]*\x1b\[[\d;]*m/;

/** Walks through a reply, and hands each edit to the reader of its format. Everything else is prose. */
export function* scan(context: ParseContext, formatReaders: FormatReader[]): Reader {
	const {lines, preamble} = context;
	const reasoning = new Reasoning(context);
	const commands = new ShellCommands(context);
	const readers: FormatReader[] = context.isWrapped
		? [commands, new CommitReader(context), ...formatReaders]
		: [reasoning, commands, new CommitReader(context), ...formatReaders, new UnsupportedShapes(context)];
	const lineReaders = readers.flatMap(reader => reader.readLine?.bind(reader) ?? []);
	const fenceReaders = readers.flatMap(reader => reader.readFence?.bind(reader) ?? []);
	const fenceWatchers = readers.flatMap(reader => reader.passFence?.bind(reader) ?? []);
	const proseWatchers = readers.flatMap(reader => reader.passProse?.bind(reader) ?? []);
	for (;;) {
		while (lines.lacks()) {
			yield;
		}
		const line = peekUncolored(lines);
		if (!line) {
			break;
		}
		const lead = leadOf(line.text);
		const fence = fenceOf(line.text);
		let answer: boolean | Reader<boolean> = false;
		if (fence) {
			tell(fenceWatchers, fence);
			const opens = preamble.opens(fence);
			while (opens && lines.lacks(1)) {
				yield;
			}
			for (let at = 0; opens && at < fenceReaders.length && !answer; at++) {
				answer = fenceReaders[at](line, fence);
				answer = typeof answer === 'boolean' ? answer : yield* answer;
			}
		} else if (lead !== '') {
			for (let at = 0; at < lineReaders.length && !answer; at++) {
				answer = lineReaders[at](line, lead);
				answer = typeof answer === 'boolean' ? answer : yield* answer;
			}
		}
		if (answer) {
			continue;
		}
		if (fence) {
			preamble.addFence(fence);
		} else if (lead !== '') {
			tell(proseWatchers, line);
			if (!preamble.fence) {
				context.explanation.add(line);
			}
			preamble.addText(line.text);
		}
		lines.skip();
	}
	for (const reader of readers) {
		reader.end?.();
	}
	if (context.count === 0) {
		reasoning.reportDrafts();
	}
	context.heldFrom = undefined;
}

function tell<T>(watchers: ((value: T) => void)[], value: T): void {
	for (const watcher of watchers) {
		watcher(value);
	}
}

/** Codes are taken off only what starts with one, since within any other edit they are content. */
function peekUncolored(lines: LineQueue): Line | undefined {
	lines.isColored = false;
	const line = lines.peek();
	lines.isColored = line !== undefined && coloredStart.test(line.text);
	return lines.isColored ? lines.peek() : line;
}
