/** Words that stand all over any program, and so show nothing about a place. */
const commonplace = new Set(
	(
		'if else elif elsif end endif fi do done then esac for while try catch except finally return break continue pass ' +
		'default case switch true false null nil none undefined void this self new let var const div span ul li p'
	).split(' '),
);

const wordPattern = /\p{L}[\p{L}\p{N}_]*|\d{3,}/gu;
/** Longer than any commonplace, and quicker to find than a word of any script. */
const longWordPattern = /[A-Za-z]\w{9}/;

function saysSomething(line: string): boolean {
	if (longWordPattern.test(line)) {
		return true;
	}

	wordPattern.lastIndex = 0;
	for (let word = wordPattern.exec(line); word; word = wordPattern.exec(line)) {
		if (word[0].length > 20 || !commonplace.has(word[0].toLowerCase())) {
			return true;
		}
	}

	return false;
}

/** Whether the lines say anything of their own: a brace, a keyword or a bare number does not. */
export const isDistinctive = (lines: readonly string[]): boolean => lines.some(saysSomething);

/** How many characters other than white space. */
export function weight(line: string): number {
	let count = 0;
	for (let index = 0; index < line.length; index++) {
		count -= (32 - line.charCodeAt(index)) >> 31;
	}

	return count;
}
