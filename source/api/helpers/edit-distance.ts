import {shortestScript} from '../../formats/line-script/index.js';

/**
 * A shortest script of removals and additions that turns one list into another. Its length is their edit distance.
 *
 * `['R', n, item]` removes item `n` of `before`, and `['A', n, item]` adds item `n` of `after`, both counting from 0.
 * To apply it, make all the removals, then the additions in ascending order. Items are compared with `===`.
 */
export function editDistance<T>(before: readonly T[], after: readonly T[]): ['A' | 'R', number, T][] {
	return shortestScript(before, after);
}
