// What the words before a block say that it is. Most blocks in a reply are not edits, and nothing else tells them apart.

/**
 * `request`: they ask for a change. `old-code`: the block is the first of a pair, the code as it stands.
 * `example`: they show how something works or could be used. `option`: the block is one of several to choose from.
 * `both`: they do some of each. `neither`: they only name a file, or are in a language that is not known here.
 */
export type Introduction = 'request' | 'old-code' | 'example' | 'option' | 'both' | 'neither';

const requestPattern =
	/\b(?:add(?:ed|ing)?|append|insert|put|place|paste|updated?|updating|chang(?:e|ed|es|ing)|modif(?:y|ied)|replace(?:ment)?|fix(?:ed)?|correct(?:ed)?|revised?|rewrit(?:e|ten)|refactor(?:ed)?|edit|adjust|remove|delete|drop|rename|wrap|extend|implement|import|make|new|improved|should (?:be|read|look)|becomes?)\b|^\W*(?:after|(?:then |and )?in it)\W*$/i;
const examplePattern =
	/\b(?:examples?|e\.g|for instance|usage|current(?:ly)?|right now|at the moment|(?:looks?|works?|reads?) (?:(?:roughly|something|a bit) )?(?:like|as follows)|roughly|simplified|essentially|boils down|evaluates|expands to|line by line|what it does|annotated|equivalent|illustrat\w+|imagine|suppose|hypothetical\w*|alternatively|would|could|(?:can|to) (?:then |now )?(?:use|call|run|test|try|verify)|is (?:used|called)|outputs?|prints?|you(?:'ll| will| should) (?:see|get))\b/i;
const bareExamplePattern = /^\W*(?:for example|for instance|e\.g|(?:here(?:'s| is) an )?example)\W*$/i;
const oldCodePattern =
	/^\W*(?:before|old|original|current|from|was|wrong|bad|incorrect|buggy|previous(?:ly)?)(?: (?:code|version|way))?\W*$|\b(?:was|used to (?:be|read))\W*$|\b(?:(?:replace|change|find) (?:this|these|the following)(?: (?:lines?|code|block|part))?|instead of(?: this)?|from(?: this)?)\W*$|(?:^|, )(?:replace|change)\W*$/i;
const optionPattern = /^\W*(?:option|alternative|approach|variant|solution|method) (?:\d|[A-D]\b|one\b|two\b)/i;
const newCodePattern = /^\W*(?:(?:and )?replace (?:it|them|that) )?(?:with|to|by|into)(?: this| the following)?\W*$/i;
const blockAbovePattern =
	/^\W*(?:(?:now|then|just) )?(?:(?:add|append|insert|put|place|paste|apply) (?:this|that|these|the above)|(?:this|that|the above)(?: \w+)? (?:goes|belongs))\b/i;
const deletionPattern =
	/\b(?:delete|remove|drop) (?:this|these|the following)(?: (?:\w+ )?(?:line|code|block|part|method|function|class|import|rule|test)s?)?(?: (?:from|in) \S+)?\W*$/i;

/** Whether they say that the block takes the place of the one before it. */
export const introducesNewCode = (prose: string): boolean => newCodePattern.test(prose);

/** Whether they say that the block's own lines are to go. */
export const introducesDeletion = (prose: string): boolean => deletionPattern.test(prose);

/** Whether these words, which follow a block, ask for that block to be used. */
export const asksForBlockAbove = (prose: string): boolean =>
	blockAbovePattern.test(prose) && !prose.trimEnd().endsWith(':');

/** By their last sentence, or else by the one before it. Names in code marks are not words. */
export function introductionOf(prose: string): Introduction {
	const sentences = prose
		.replaceAll(/`[^`\n]*`/g, 'it')
		.split(/\n\n|\n(?=\W)|(?<=[.!?:])\s+(?=[A-Z])/)
		.filter(sentence => /\w/.test(sentence));
	if (oldCodePattern.test(sentences.at(-1) ?? '')) {
		return 'old-code';
	}

	if (sentences.slice(-2).some(sentence => optionPattern.test(sentence))) {
		return 'option';
	}

	if (introducesNewCode(prose)) {
		return 'request';
	}

	// "For example" alone says no more than the sentence before it, which may be asking for this very change.
	if (bareExamplePattern.test(sentences.at(-1) ?? '') && requestPattern.test(sentences.at(-2) ?? '')) {
		return 'both';
	}

	for (const sentence of sentences.slice(-2).reverse()) {
		const isRequest = requestPattern.test(sentence);
		const isExample = examplePattern.test(sentence.replace(/\b(?:should|to|it|now) looks? like\b/i, ''));
		if (isRequest || isExample) {
			return isRequest && isExample ? 'both' : isRequest ? 'request' : 'example';
		}
	}

	return 'neither';
}
