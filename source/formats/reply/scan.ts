import type {FormatReader} from '../format.js';
import {CommitReader} from '../mail/commits.js';
import type {ParseContext, Reader} from './context.js';
import {fenceOf} from './fences.js';
import {leadOf} from './line-queue.js';
import {Reasoning} from './think-tags.js';
import {UnsupportedShapes} from './unsupported-shapes.js';
import {WorkingFolder} from './working-folder.js';

/** After the lines of `--graph`, if any. */
const coloredStart = /^[ *|]*\x1b\[[\d;]*m/;

/** Walks through a reply, and hands each edit to the reader of its format. Everything else is prose. */
export function* scan(context: ParseContext, formatReaders: FormatReader[]): Reader {
	const {lines, preamble} = context;
	const reasoning = new Reasoning(context);
	const commands = new WorkingFolder(context);
	const readers: FormatReader[] = context.isWrapped
		? [commands, new CommitReader(context), ...formatReaders]
		: [reasoning, commands, new CommitReader(context), ...formatReaders, new UnsupportedShapes(context)];
	for (;;) {
		while (lines.lacks()) {
			yield;
		}
		// Codes are taken off only what starts with one, since within any other edit they are content.
		lines.isColored = false;
		lines.isColored = coloredStart.test(lines.peek()?.text ?? '');
		const line = lines.peek();
		if (!line) {
			break;
		}
		const lead = leadOf(line.text);
		if (lead === '') {
			lines.skip();
			continue;
		}
		const fence = fenceOf(line.text);
		if (fence) {
			for (const reader of readers) {
				reader.passFence?.(fence);
			}
		}
		let isTaken = false;
		for (const reader of fence && !preamble.opens(fence) ? [] : readers) {
			const answer = (fence ? reader.readFence?.(line, fence) : reader.readLine?.(line, lead)) ?? false;
			isTaken = typeof answer === 'boolean' ? answer : yield* answer;
			if (isTaken) {
				break;
			}
		}
		if (isTaken) {
			continue;
		}
		if (fence) {
			preamble.addFence(fence);
		} else {
			for (const reader of readers) {
				reader.passProse?.(line);
			}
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
