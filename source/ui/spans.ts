import {clip} from '../text/display/fit.js';
import {widthOf} from '../text/display/glyphs.js';
import {visible} from '../text/display/visible.js';
import type {Style} from './theme.js';

export type Span = {readonly text: string; readonly style: Style};

/** The only way from a text to the screen, so nothing unsafe gets there. */
export function span(text: string, ...styles: Style[]): Span {
	return {text: visible(text), style: Object.assign({}, ...styles)};
}

export const bold: Style = {bold: true};

export function spaces(count: number, style: Style = {}): Span {
	return {text: ' '.repeat(Math.max(0, count)), style};
}

export function widthOfSpans(spans: readonly Span[]): number {
	return spans.reduce((sum, {text}) => sum + widthOf(text), 0);
}

export function clipSpans(spans: readonly Span[], width: number): Span[] {
	const clipped: Span[] = [];
	let left = width;
	for (const {text, style} of spans) {
		const needed = text.length > left * 16 ? Number.POSITIVE_INFINITY : widthOf(text);
		if (needed > left) {
			return [...clipped, {text: clip(text, left), style}];
		}

		clipped.push({text, style});
		left -= needed;
	}

	return clipped;
}

/** Exactly `width` columns: `left`, the filler, and as much of `right` as there is room for. */
export function spread(left: readonly Span[], right: readonly Span[], width: number, filler = span(' ')): Span[] {
	const start = clipSpans(left, width);
	const end = clipSpans(right, width - widthOfSpans(start) - 1);
	const gap = width - widthOfSpans(start) - widthOfSpans(end);
	return [...start, {text: filler.text.repeat(gap), style: filler.style}, ...end];
}

function wrap(text: string, open: string | false | undefined, close: number): string {
	return open ? `\u001B[${open}m${text}\u001B[${close}m` : text;
}

/** Ink's own colours follow the standard output, which need not be the terminal that the review draws on. */
export function toAnsi(spans: readonly Span[]): string {
	return spans
		.filter(({text}) => text !== '')
		.map(({text, style}) => {
			const colored = wrap(wrap(text, style.color, 39), style.background, 49);
			const weighted = wrap(colored, style.bold ? '1' : style.dim && '2', 22);
			return wrap(wrap(weighted, style.inverse && '7', 27), style.underline && '4', 24);
		})
		.join('');
}
