// Bundled into the command. Nearly every line on screen is simple, and needs none of Unicode's slow machinery.

/** Each of these is one grapheme and one column: ASCII, punctuation, arrows, box drawing, shapes and check marks. */
export const simpleText =
	/^[ -~\u00B7\u2010-\u2027\u2039\u203A\u2190-\u2193\u21B3\u2200-\u22FF\u2400-\u2426\u2500-\u25FC\u2713\u2717]*$/;

const simpleWithEscapes = new RegExp(simpleText.source.replace('[', '[\\u001B'));

/** Stands in for Intl.Segmenter, for graphemes. The real one is slow to make and slow to iterate. */
class Segmenter {
	#native;

	segment(input) {
		if (simpleWithEscapes.test(input)) {
			const segments = input.split('').map((segment, index) => ({segment, index, input}));
			return {[Symbol.iterator]: () => segments.values(), containing: index => segments[index]};
		}

		this.#native ??= new globalThis.Intl.Segmenter();
		return this.#native.segment(input);
	}
}

export {Segmenter as 'Intl.Segmenter'};
