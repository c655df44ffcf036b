/** The first place that a parser objects to. Lines count from 1. */
export type ParseError = {
	readonly line: number;
	/** The end of that place. Only from a parser that may notice a fault far from its cause. */
	readonly lastLine?: number;
	readonly message: string;
};

export type Parse = (text: string) => ParseError | undefined;

export function errorAt(text: string, offset: number, message: string): ParseError {
	return {line: text.slice(0, offset).split('\n').length, message};
}
