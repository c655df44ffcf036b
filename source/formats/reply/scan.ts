// Walks through a reply, and hands each edit to the reader of its format. Everything else is prose.

import {readEnvelope} from '../envelope/read.js';
import {JsonFinder} from '../json/read.js';
import {isAction, Script} from '../line-script/read.js';
import {readBlock, readStrayClosing} from '../search-replace/read.js';
import {emitBesideDiffs, readBareDiff} from '../unified-diff/headerless.js';
import {readDiff} from '../unified-diff/read.js';
import {WholeFileFinder} from '../whole-file/read.js';
import type {ParseContext, PendingEdit, Reader} from './context.js';
import {type Fence, fenceOf, isDiffFence} from './fences.js';
import {type Line, leadOf} from './line-queue.js';
import {isBeginPatch, isCutMarker, isEnvelopeHeader, isReplaceMarker, searchMarkerOf} from './markers.js';
import {Reasoning} from './think-tags.js';
import {ForeignEditFinder} from './unsupported-shapes.js';

export class ReplyReader {
	readonly #reading: ParseContext;
	readonly #json: JsonFinder;
	readonly #foreign: ForeignEditFinder;
	readonly #reasoning: Reasoning;
	readonly #files: WholeFileFinder;
	/** A string inside JSON, in which only clearly marked edits count. */
	readonly #isWrapped: boolean;
	// Beside any other edit these are illustrations and prose, so they wait for the end.
	readonly #bareDiffs: PendingEdit[] = [];
	readonly #looseLines = new Script(undefined);
	readonly #fencedScripts: Script[] = [];
	#fencedLines: Script | undefined;
	#hasOtherFences = false;

	constructor(reading: ParseContext, isWrapped: boolean) {
		this.#reading = reading;
		this.#json = new JsonFinder(reading);
		this.#foreign = new ForeignEditFinder(reading);
		this.#reasoning = new Reasoning(reading);
		this.#files = new WholeFileFinder(reading);
		this.#isWrapped = isWrapped;
	}

	*read(): Reader {
		const reading = this.#reading;
		const {lines} = reading;
		for (;;) {
			while (lines.lacks()) {
				yield;
			}
			const line = lines.peek();
			if (!line) {
				break;
			}
			const {text} = line;
			const lead = leadOf(text);
			if (lead === '') {
				lines.skip();
				continue;
			}
			if (lead === '<' && !this.#isWrapped && (yield* this.#reasoning.skip(line))) {
				continue;
			}
			const fence = fenceOf(text);
			const marker = lead === '<' || lead === '-' ? searchMarkerOf(text) : undefined;
			if (fence) {
				yield* this.#readFence(line, fence);
			} else if (marker || (line.ending === '' && isCutMarker(text))) {
				yield* readBlock(reading, line, marker ?? {length: 7, rest: ''});
			} else if ((lead === '>' || lead === '+') && isReplaceMarker(text)) {
				readStrayClosing(reading, line);
			} else if (text.includes('***') && !/^[AR] \d/.test(text) && (isBeginPatch(text) || isEnvelopeHeader(text))) {
				yield* readEnvelope(reading, line);
			} else if (!('d-+@*B'.includes(lead) && (yield* readDiff(reading, line)))) {
				const column = this.#json.startIn(line, lead);
				if (column < 0 || !(yield* this.#json.read(line, column))) {
					this.#passProse(line);
				}
			}
		}
		if (reading.count === 0 && !this.#isWrapped) {
			this.#emitFallbacks();
		} else {
			emitBesideDiffs(reading, this.#bareDiffs);
		}
		if (reading.count === 0) {
			this.#reasoning.reportDrafts();
		}
	}

	*#readFence(line: Line, fence: Fence): Reader {
		const reading = this.#reading;
		const {lines, preamble} = reading;
		const opens = preamble.opens(fence);
		this.#json.passFence();
		if (opens && !this.#isWrapped && (yield* this.#files.read(line, fence))) {
			return;
		}
		lines.skip();
		preamble.addFence(fence);
		if (opens || !preamble.fence) {
			this.#endFencedLines();
		}
		if (!opens || !isDiffFence(fence)) {
			return;
		}

		const isNamed = preamble.namingOfFence() !== undefined;
		const draft = yield* readBareDiff(reading, line, fence);
		if (!draft) {
			return;
		}
		if (isNamed) {
			reading.emit(draft);
			reading.lastDiff = {naming: draft.naming, section: reading.sections, isFromGit: false};
		} else {
			this.#bareDiffs.push(draft);
		}
		preamble.clear();
	}

	#passProse(line: Line): void {
		const {count, lines, preamble} = this.#reading;
		if (count === 0) {
			if (preamble.fence) {
				this.#fencedLines ??= new Script(preamble.namingOfFence()?.path);
			}
			(this.#fencedLines ?? this.#looseLines).add(line);
		}
		if (!this.#isWrapped && !isAction(line.text)) {
			this.#foreign.pass(line);
		}
		preamble.addText(line.text);
		lines.skip();
	}

	#endFencedLines(): void {
		if (this.#fencedLines?.isLikely) {
			this.#fencedScripts.push(this.#fencedLines);
		} else if (this.#fencedLines) {
			this.#hasOtherFences = true;
		}
		this.#fencedLines = undefined;
	}

	#emitFallbacks(): void {
		const reading = this.#reading;
		this.#endFencedLines();
		this.#files.emitUnnamed();
		if (reading.accepts('unified-diff')) {
			for (const draft of this.#bareDiffs) {
				reading.emit(draft);
			}
		}
		if (reading.count > 0 || !reading.accepts('line-script')) {
			return;
		}
		for (const script of this.#fencedScripts) {
			script.emit(reading);
		}
		const isScript = reading.acceptsOnly('line-script') || (this.#looseLines.isLikely && !this.#hasOtherFences);
		if (reading.count === 0 && isScript) {
			this.#looseLines.emit(reading);
		}
	}
}
