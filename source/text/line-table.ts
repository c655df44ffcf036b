// One pass over a whole text each. They are small and free-standing so that the runtime optimises them at once.
import {grown, zeroes} from './arrays.js';
import {hashBetween, sketchBetween} from './hash.js';

/** Where each line starts, and last of all where the text ends. */
export function lineStarts(text: string, separator: string, first: number): Int32Array {
	let starts = zeroes(16 + (text.length >> 4));
	let count = 0;
	for (let start = first; start < text.length; start = text.indexOf(separator, start) + 1 || text.length) {
		starts[count++] = start;
		if (count === starts.length) {
			starts = grown(starts, count * 2);
		}
	}

	starts[count] = text.length;
	return starts.subarray(0, count + 1);
}

export function lineHashes(text: string, starts: Int32Array): Int32Array {
	const hashes = new Int32Array(starts.length - 1);
	for (let id = 0; id < hashes.length; id++) {
		hashes[id] = hashBetween(text, starts[id], starts[id + 1]);
	}

	return hashes;
}

/** All but the last line's, which may have no ending. */
export function lineSketches(text: string, starts: Int32Array, mayEndInCrlf: boolean): Int32Array {
	const sketches = new Int32Array(starts.length - 1);
	for (let id = 0; id < sketches.length - 1; id++) {
		const end = starts[id + 1] - 1;
		const isCrlf = mayEndInCrlf && end > starts[id] && text.charCodeAt(end - 1) === 13;
		sketches[id] = sketchBetween(text, starts[id], isCrlf ? end - 1 : end);
	}

	return sketches;
}
