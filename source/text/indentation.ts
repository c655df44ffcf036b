/** How many spaces and tabs the text begins with. */
export function indentLength(text: string): number {
	let length = 0;
	for (; length < text.length; length++) {
		const code = text.charCodeAt(length);
		if (code !== 32 && code !== 9) {
			break;
		}
	}

	return length;
}

export const indentOf = (text: string): string => text.slice(0, indentLength(text));

/** The step by which the lines are most often indented further: a tab, some spaces, or undefined if they never are. */
export function indentUnit(lines: Iterable<string>): string | undefined {
	const steps = new Map<number, number>();
	let [tabbed, spaced, previous] = [0, 0, 0];
	for (const line of lines) {
		const {length} = indentOf(line);
		// The stars of a block comment are aligned, not indented.
		if (length === line.length || (line[length] === '*' && line[length - 1] === ' ' && length % 2 === 1)) {
			continue;
		}

		if (line[0] === '\t') {
			tabbed++;
			continue;
		}

		spaced += length > 0 ? 1 : 0;
		if (length > previous) {
			steps.set(length - previous, (steps.get(length - previous) ?? 0) + 1);
		}

		previous = length;
	}

	if (tabbed > 0 && tabbed >= spaced) {
		return '\t';
	}

	const [commonest] = [...steps].sort(([a, timesA], [b, timesB]) => timesB - timesA || a - b);
	return commonest && ' '.repeat(commonest[0]);
}
