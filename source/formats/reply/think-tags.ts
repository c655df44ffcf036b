import type {Edit} from '../../edit.js';
import type {FormatReader} from '../format.js';
import {peekFencedBlock} from '../whole-file/find-end.js';
import {extentOf, malformed, type ParseContext, type PendingEdit, type Reader} from './context.js';
import type {Fence} from './fences.js';
import type {Line} from './line-queue.js';

const names =
	'think|thinking|thoughts?|reasoning|reflection|analysis|scratch_?pad|inner_monologue|internal_monologue|antThinking|seed:think|thinking_process|thought_process|chain_of_thought';
/** Each opening tag, and its closing one; `$1` is the name. */
const tags: [opening: string, closing: string][] = [
	[`<(${names})(?: [^<>]*)?>`, '</$1>'],
	[String.raw`\[(THINK|THINKING|REASONING)\]`, '[/$1]'],
	['◁think▷', '◁/think▷'],
	[String.raw`<\|begin_of_thought\|>`, '<|end_of_thought|>'],
	[String.raw`<\|START_THINKING\|>`, '<|END_THINKING|>'],
	[String.raw`(?:<\|start\|>assistant)?<\|channel\|>analysis<\|message\|>`, '<|end|>'],
	['<details type="reasoning"[^<>]*>', '</details>'],
	[String.raw`Thinking\.\.\.$`, '...done thinking.'],
];
const openings = tags.map(([opening, closing]) => ({pattern: new RegExp(`^\\s*${opening}`, 'i'), closing}));
const closingTag = String.raw`(?:</(?:${names})>|\[/THINK\]|◁/think▷|<\|end_of_thought\|>|<\|END_THINKING\|>)`;
/** Not within a sentence, where it is being talked about. */
const loneClosing = new RegExp(
	String.raw`^\s*${closingTag}(?!\s+\p{Ll}|[,.])|[.!?。]\s?${closingTag}(?:\s*$|\p{L})`,
	'u',
);
const innerOpening = new RegExp(`(?<!\`)<(?:${names})>(?!\`)`, 'i');

const onlyDrafts = malformed(
	'The only edits are drafts in the reasoning. To apply them, take away the tags around it.',
);

export class Reasoning implements FormatReader {
	readonly #context: ParseContext;
	readonly #passages: Line[][] = [];
	/** The closing tags that the rest of the reply is known to lack. */
	readonly #absent = new Set<string>();
	/** Where reasoning began if a closing tag turns up, and how many edits there were then. Undefined after one has. */
	#start: {row: number; count: number} | undefined = {row: 0, count: 0};
	/** An opening tag has stood in a fence. */
	#isTagQuoted = false;
	#withdrawn: PendingEdit | undefined;

	constructor(context: ParseContext) {
		this.#context = context;
	}

	readLine(line: Line, lead: string): boolean | Reader<boolean> {
		const {text} = line;
		if (this.#context.preamble.fence || !(lead === 'T' || /[<[◁]/.test(text))) {
			return false;
		}
		for (const {pattern, closing} of '<[◁T'.includes(lead) ? openings : []) {
			const match = pattern.exec(text);
			if (match) {
				return this.#skip(line, closing.replace('$1', match[1] ?? ''));
			}
		}
		return false;
	}

	readFence(line: Line, fence: Fence): false | Reader<boolean> {
		return /^(?:think|thinking|thoughts?|reasoning)$/.test(fence.language) && this.#skipFence(line, fence);
	}

	/** Chat templates often supply the opening tag, so a reply may have only the closing one. */
	passProse(line: Line): void {
		const context = this.#context;
		if (!/[<[◁]/.test(line.text)) {
			return;
		}
		if (context.preamble.fence) {
			this.#isTagQuoted ||= innerOpening.test(line.text);
			// A draft may have left a fence open, or the tag may be that fence's content.
			if (this.#start && context.count > this.#start.count && !this.#isTagQuoted && loneClosing.test(line.text)) {
				context.warn(
					'A closing tag of reasoning stands in a fence. If it is meant, the edits before it are drafts.',
					line.row,
				);
			}
			return;
		}
		if (innerOpening.test(line.text)) {
			this.#start = {row: line.row, count: context.count};
		}
		if (this.#start && loneClosing.test(line.text)) {
			this.#withdraw(this.#start, line);
			this.#start = undefined;
		}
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
	*#skip(first: Line, closing: string): Reader<boolean> {
		const context = this.#context;
		const {lines} = context;
		this.#start = undefined;
		if (first.text.trimEnd().endsWith(closing)) {
			lines.skip();
			return true;
		}
		if (this.#absent.has(closing) || first.text.includes(closing)) {
			return false;
		}
		const passage = [first];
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
			const at = line.text.indexOf(closing);
			// In the middle of a line, a tag in quotes or after a space is being talked about.
			if (
				at >= 0 &&
				(line.text.trimStart().startsWith(closing) ||
					line.text.trimEnd().endsWith(closing) ||
					/[.!?。]/.test(line.text[at - 1]))
			) {
				break;
			}
			passage.push(line);
		}
		// The answer may begin on the closing line.
		lines.skip(passage.length + (lines.peek(passage.length)?.text.trimEnd().endsWith(closing) ? 1 : 0));
		this.#passages.push(passage);
		return true;
	}
}
