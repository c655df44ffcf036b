/** The first place that a parser objects to. Lines count from 1, and `lastLine` is given if the place is a range. */
export type ParseError = {readonly line: number; readonly lastLine?: number; readonly message: string};

export type Parse = (text: string) => ParseError | undefined;

export function errorAt(text: string, offset: number, message: string): ParseError {
	return {line: text.slice(0, offset).split('\n').length, message};
}
