// What the prose above a fence says that the fence is.

import type {ParseContext} from '../reply/context.js';
import {hasFileShape, mayNameNoFile, pathLineOf} from '../reply/file-names.js';

const fileName = /[\w./-]*\w\.[a-z]\w*/gi;
const completeFile = new RegExp(
	[
		String.raw`\b(?:complete|full|entire|whole),? (?:(?:and|new|updated|corrected|fixed|final|modified|revised|working|rewritten|refactored|source),? ){0,3}(?:files?|contents?|code|source|version|script|module|program|listing|replacement|rewrite|[\`*]*[\w./-]+\.[a-z]\w*)\b`,
		String.raw`\b(?:replace|overwrite) (?:everything in|(?:all )?(?:of )?(?:the|its|your) (?:\w+ )?(?:contents?|file))\b`,
		String.raw`\b(?:in (?:full|its entirety)|rewritten file|from scratch)\b`,
	].join('|'),
	'i',
);
/** The sentence denies it, only offers it, or is about a part of the file or what the code does. */
const notComplete =
	/n['’]t\b|\b(?:not|no need|never|instead of|rather than|without|if|unless|can|could|part|parts|excerpt|snippet|section|only|rest|(?:in|to|from|see|for|(?:read|write|load|parse|scan|save|send|hash|buffer)s|\w+ing|to \w+) the (?:complete|full|entire|whole))\b|\b(?:of|for) (?:the|this|that|your) (?:\S+ ){0,2}(?:function|method|class|block|loop|handler|route|test|hook)\b|\b(?:of|for) `?[\w.]+\(/i;

function lastSentences(text: string, count: number): string[] {
	return text
		.slice(-1000)
		.split(/(?<=[.!?:]) +|\n+/)
		.slice(-count);
}

/** Whether the prose calls the fence that is about to open the complete file. */
export function callsItComplete({explanation, preamble}: ParseContext, path: string | undefined): boolean {
	if (/\((?:full|complete|entire|whole)(?: \w+){0,2}\)[*:]*\s*$/i.test(preamble.aboveFence().slice(-100))) {
		return true;
	}
	const sentences = lastSentences(explanation.text ?? '', 2);
	const sentence = sentences.findLast(text => completeFile.test(text));
	if (sentence === undefined || sentences.slice(sentences.indexOf(sentence)).some(text => notComplete.test(text))) {
		return false;
	}
	const names = sentence.match(fileName) ?? [];
	if (names.length > 0 && path !== undefined) {
		return names.some(name => path.endsWith(name) || name.endsWith(path));
	}
	// Words that another edit stands between reach this one only if they speak of several files.
	return explanation.isFresh || /\b(?:files|each file)\b/i.test(sentence);
}

export type NewFile = {
	path: string;
	/** `order`: it plainly says to put the block there. `unclear`: the name or the block may be something else. */
	mood: 'order' | 'unclear' | 'suggestion';
};

const name = /(?:(?<mark>\*\*`|[`"']|\*\*)(?<quoted>[^`"'*]+)(?:`\*\*|\k<mark>)|(?<bare>[^\s`"',;:()]*[^\s`"',;:().]))/
	.source;
const word = String.raw`(?!(?:in|into|to|inside|of|for|from|that|which|with|like|and|on) )[\w.-]+`;
/** What stands directly before the name. */
const leads = [
	`creat(?:e|ed|ing) (?:(?:an?|the|this|your) )?(?:new )?(?:(?:${word} ){0,3}(?:file|module|script)[,:]? (?:called |named |at |as )?)?`,
	`new (?:${word} ){0,2}(?:file|module|script)[,:]? (?:called |named |at |as |is )?`,
	`(?:add|make|write|need|in|into) an? (?:${word} ){0,2}file[,:]? (?:called|named) `,
	`sav(?:e|ed) (?:(?:this|it|that|the following)(?: \\w+)? )?(?:in a file |to a file )?as `,
];
const newFilePatterns = [
	...leads.map(lead => `\\b${lead}${name}`),
	`\\b(?:add|make|write) (?:an?|the) new ${name} file`,
	`\\b(?:add|make|write) an? ${name} file`,
].map(source => new RegExp(source, 'gi'));
/** All that may follow the name in a sentence that is only about the block. */
const plainEnd =
	/^(?: file)?,?(?: (?:with|containing|and (?:add|paste|put))(?: \w+){0,4}| as follows| like (?:this|so))?[.:]?\**$/i;
const hedge =
	/n['’]t\b|\b(?:could|might|may|would|if|for example|for instance|e\.g|such as|optional(?:ly)?|alternatively|not|never|suppose|imagine|say)\b/i;

/** The new file that the line above a fence asks for in its last sentence. */
export function newFileIn(line: string): NewFile | undefined {
	const [sentence] = line
		.trim()
		.slice(-1000)
		.split(/(?<=(?<!e\.g)[.!?]) +(?=\p{Lu})/u)
		.slice(-1);
	for (const match of /creat|new |sav|file/i.test(sentence)
		? newFilePatterns.flatMap(pattern => [...sentence.matchAll(pattern)])
		: []) {
		const {quoted, bare} = match.groups ?? {};
		const named = pathLineOf(quoted === undefined ? bare : `\`${quoted}\``);
		if (
			named?.kind !== 'sure' ||
			!hasFileShape(named.names[0]) ||
			mayNameNoFile({...named, isPlain: /file/i.test(sentence)})
		) {
			continue;
		}
		const isPlain =
			quoted !== undefined &&
			named.cutFrom === undefined &&
			plainEnd.test(sentence.slice(match.index + match[0].length));
		return {path: named.names[0], mood: hedge.test(sentence) ? 'suggestion' : isPlain ? 'order' : 'unclear'};
	}
	return undefined;
}
