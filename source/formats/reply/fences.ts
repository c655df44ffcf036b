import {indentOf} from '../../text/indentation.js';
import {leadOf} from './line-queue.js';

export type Fence = {
	/** The run of backticks or tildes, or `<source>`. */
	mark: string;
	indent: string;
	/** What follows the mark. */
	info: string;
	/** The first word of `info`, in lower case. */
	language: string;
};

const bareFence: Fence = {mark: '```', indent: '', info: '', language: ''};
const ticks = /^[ \t]*(`{3,}(?=[^`]*$)|~{3,}(?=[^~]*$))(.*)$/s;
const tag = /^[ \t]*(<\/?source>)([\w+#./-]*)[ \t]*$/;

/** Reads a line that opens or closes a fence. */
export function fenceOf(text: string): Fence | undefined {
	if (text === bareFence.mark) {
		return bareFence;
	}
	const lead = leadOf(text);
	if ((lead !== '`' && lead !== '~' && lead !== '<') || text.length > 2000) {
		return undefined;
	}
	const match = (lead === '<' ? tag : ticks).exec(text);
	if (!match) {
		return undefined;
	}
	const info = match[2].trim();
	const language = info === '' ? '' : info.split(/[\s:{,]/, 1)[0].toLowerCase();
	return {mark: match[1], indent: indentOf(text), info, language};
}

export function closes(fence: Fence, open: Fence): boolean {
	if (open.mark === '<source>') {
		return fence.mark === '</source>';
	}
	return fence.info === '' && fence.mark.startsWith(open.mark);
}

export function isDiffFence(fence: Fence | undefined): boolean {
	return fence !== undefined && /^(?:u?diff|patch)$/.test(fence.language);
}

/** One that may hold a tool call rather than code. */
export function isDataFence(fence: Fence): boolean {
	return /^(?:json\w*|ndjson|text|txt|plaintext|tool\w*|xml|)$/.test(fence.language);
}

export function isShellFence(fence: Fence): boolean {
	return /^(?:(?:ba|z|fi)?sh|shell(?:-?session)?|console|terminal|cmd|powershell|pwsh|output)$/.test(fence.language);
}

/** A file whose own text is likely to hold fences. */
export function isMarkdown(path: string | undefined): boolean {
	return path !== undefined && /(?:\.(?:md|mdx|mdc|markdown|[qr]md)|readme)$/i.test(path);
}
