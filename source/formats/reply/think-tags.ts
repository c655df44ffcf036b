import type {Edit} from '../../edit.js';
import type {FormatReader} from '../format.js';
import {isAction} from '../line-script/read.js';
import {peekFencedBlock} from '../whole-file/find-end.js';
import {extentOf, malformed, type ParseContext, type PendingEdit, type Reader} from './context.js';
import type {Fence} from './fences.js';
import type {Line} from './line-queue.js';

const names = String.raw`(?:\w+:)?(?:(?:ant_?)?think(?:ing)?|thoughts?|(?:thinking|thought)_process|chain_of_thought|reason(?:ing)?|reflection|analysis|planning|scratch_?pad|in(?:ner|ternal)_monologue)`;
/** Each opening tag, and its closing one; `$1` is the name. */
const tags: [opening: string, closing: string][] = [
	[`<(${names})(?: [^<>]*)?>`, '</$1>'],
	[String.raw`<\|(${names})\|>`, '<|/$1|>'],
	[String.raw`\[(think|thinking|reasoning)\]`, '[/$1]'],
	['◁think▷', '◁/think▷'],
	[String.raw`<\|begin_of_thought\|>`, '<|end_of_thought|>'],
	[String.raw`<\|start_thinking\|>`, '<|end_thinking|>'],
	[String.raw`(?:<\|start\|>assistant)?<\|channel\|>analysis<\|message\|>`, '<|end|>'],
	[String.raw`<\|channel>thought`, '<channel|>'],
	[
		String.raw`<details type="reasoning"[^<>]*>|(?:<details>)?<summary>\W*(?:thinking|thought|reasoning)\b`,
		'</details>',
	],
	[String.raw`► \*\*thinking\*\*`, '► **answer**'],
	[String.raw`thinking\.\.\.$`, '...done thinking.'],
];
const openings = tags.map(([opening, closing]) => ({pattern: new RegExp(`^\\s*(?:${opening})`, 'i'), closing}));
/** Those that say by themselves that reasoning ends. */
const loneClosing = new RegExp(
	String.raw`</${names}>|\[/(?:think|thinking|reasoning)\]|◁/think▷|<\|end_(?:of_thought|thinking)\|>|<\|channel\|>final<\|message\|>|^\.{3}done thinking\.`,
	'i',
);
const innerOpening = new RegExp(`(?<!\`)<${names}(?: [^<>]*)?>(?!\`)`, 'i');

/** Whether a tag between these texts is being talked about. At the end of a line it may be, unless it is awaited. */
function isMentioned(before: string, after: string, isAwaited: boolean): boolean {
	if (/[`"']$/.test(before) && /^[`"']/.test(after)) {
		return true;
	}
	const runsOn = /^(?:\s+\p{Ll}|[,.])/u.test(after);
	return isAwaited ? runsOn && /\S\s+$/.test(before.slice(-20)) : runsOn || /[^\s.!?。]\s+$/.test(before.slice(-20));
}

/** Where the awaited tag ends in the line, or -1. */
function endOfClosing(text: string, closing: string): number {
	const pattern = new RegExp(closing.replace(/[^\w\s]/g, '\\$&'), 'gi');
	const tag = [...text.matchAll(pattern)].find(
		({index}) => !isMentioned(text.slice(0, index), text.slice(index + closing.length), true),
	);
	return tag ? tag.index + closing.length : -1;
}

const onlyDrafts = malformed(
	'The only edits are drafts in the reasoning. To apply them, take away the tags around it.',
);

export class Reasoning implements FormatReader {
	readonly #context: ParseContext;
	readonly #passages: Line[][] = [];
	/** The closing tags that the rest of the reply is known to lack. */
	readonly #absent = new Set<string>();
	/** Where reasoning began if a closing tag turns up, and how many edits there were then. */
	#start = {row: 0, count: 0};
	/** An opening tag has stood in a fence. */
	#isTagQuoted = false;
	#countAtFence = 0;
	#withdrawn: PendingEdit | undefined;

	constructor(context: ParseContext) {
		this.#context = context;
	}

	readLine(line: Line, lead: string): boolean | Reader<boolean> {
		const {text} = line;
		for (const {pattern, closing} of '<[◁►T'.includes(lead) && !this.#context.preamble.fence ? openings : []) {
			const match = pattern.exec(text);
			if (match) {
				return this.#skip(closing.replace('$1', match[1] ?? ''));
			}
		}
		return (lead === '.' || /<[/|]|[[◁]\//.test(text)) && this.#readLoneClosing(line, lead);
	}

	readFence(line: Line, fence: Fence): false | Reader<boolean> {
		return /^(?:think|thinking|thoughts?|reasoning)$/.test(fence.language) && this.#skipFence(line, fence);
	}

	passFence(): void {
		this.#countAtFence = this.#context.count;
	}

	passProse({text, row}: Line): void {
		if (text.includes('<') && innerOpening.test(text)) {
			if (this.#context.preamble.fence) {
				this.#isTagQuoted = true;
			} else {
				this.#start = {row, count: this.#context.count};
			}
		}
	}

	/** Chat templates often supply the opening tag, so a reply may have only the closing one. */
	#readLoneClosing(line: Line, lead: string): boolean {
		const context = this.#context;
		const {text} = line;
		const tag = loneClosing.exec(text);
		if (!tag) {
			return false;
		}
		const [before, after] = [text.slice(0, tag.index), text.slice(tag.index + tag[0].length)];
		// In JSON or a line-script it is content.
		const isContent = '{"'.includes(lead) || before.includes('{"') || isAction(text);
		if (isContent || innerOpening.test(before) || isMentioned(before, after, false)) {
			return false;
		}
		// A fence with an edit in it was left open by a draft. In any other, the tag may be content.
		if (context.preamble.fence && (this.#isTagQuoted || context.count === this.#countAtFence)) {
			if (context.count > this.#start.count && !this.#isTagQuoted) {
				const message = 'A closing tag of reasoning stands in a fence. If it is meant, the edits before it are drafts.';
				context.warn(message, line.row);
			}
			return false;
		}
		context.preamble.fence = undefined;
		this.#withdraw(this.#start, line);
		this.#resume(line, after.length);
		return true;
	}

	/** The answer may begin on the line that closes the reasoning. */
	#resume({text, row}: Line, rest: number): void {
		this.#context.lines.keepEnd(text.slice(text.length - rest).trimStart().length);
		this.#start = {row, count: this.#context.count};
	}

	/** For a reply whose answer has no edit. */
	reportDrafts(): void {
		const context = this.#context;
		if (this.#withdrawn) {
			context.emit(this.#withdrawn);
		}
		for (const passage of this.#passages) {
			const [edit] = context.readNested(passage.map(line => line.text).join('\n'), {isWrapped: true}).edits;
			if (edit) {
				context.emit({
					format: edit.format,
					extent: extentOf(passage[0], passage.at(-1)),
					naming: {path: edit.path},
					request: onlyDrafts,
				});
			}
		}
	}

	#withdraw(start: {row: number; count: number}, tag: Line): void {
		const context = this.#context;
		const drafts: Edit[] = context.withdraw(start.row, tag.row);
		const naming = {path: drafts[0]?.path};
		const format = drafts[0]?.format ?? context.options.formats?.[0] ?? 'search-replace';
		context.preamble.clear();
		context.explanation.set('');
		if (context.count > start.count) {
			const which =
				start.count + 1 === context.count
					? `Edit ${context.count} was`
					: `Edits ${start.count + 1} to ${context.count} were`;
			const request = malformed(
				`${which} only drafted in reasoning, as this closing tag shows, and should not be kept.`,
			);
			context.emit({format, extent: tag, naming, request});
		} else if (drafts.length > 0) {
			context.warn('The edits before a closing tag of reasoning are taken for drafts, and left out.', tag.row);
			this.#withdrawn = {format, extent: tag, naming, request: onlyDrafts};
		}
	}

	*#skipFence(first: Line, open: Fence): Reader<boolean> {
		const {lines} = this.#context;
		// It is prose, and so may hold fences as Markdown does.
		const block = yield* peekFencedBlock(lines, {open: {...open, language: 'md'}, path: undefined, isLiteral: true});
		if (block.kind !== 'closed') {
			return false;
		}
		lines.skip(block.lines.length + 2);
		this.#passages.push([first, ...block.lines]);
		return true;
	}

	/** Takes the reasoning that the next line opens, up to the line that closes it. */
	*#skip(closing: string): Reader<boolean> {
		const context = this.#context;
		const {lines} = context;
		if (this.#absent.has(closing)) {
			return false;
		}
		const passage: Line[] = [];
		for (;;) {
			while (lines.lacks(passage.length)) {
				yield;
			}
			const line = lines.peek(passage.length);
			if (!line) {
				this.#absent.add(closing);
				// "Thinking..." may be no more than a word.
				if (!closing.startsWith('.')) {
					context.doubt = {id: 'reasoning-unclosed'};
				}
				return false;
			}
			const end = line.text.includes(closing[0]) ? endOfClosing(line.text, closing) : -1;
			if (end >= 0) {
				lines.skip(passage.length);
				this.#passages.push([...passage, {...line, text: line.text.slice(0, end - closing.length)}]);
				this.#resume(line, line.text.length - end);
				return true;
			}
			passage.push(line);
		}
	}
}
