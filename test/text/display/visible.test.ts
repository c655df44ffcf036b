import {expect, test} from 'vitest';
import {visible} from '../../../source/text/display/visible.js';

test('what a terminal would obey becomes a symbol', () => {
	expect(visible('a\u001B[2J\r\n\t\0\u007F')).toBe('a␛[2J␍␊␉␀␡');
	expect(visible('\u009B\u202E\u2066\uFEFF\u{E0041}\uD800')).toBe('<U+009B><U+202E><U+2066><U+FEFF><U+E0041><U+D800>');
});

test('writing of any kind stays as it is', () => {
	const text = 'é 日本語 می\u200Cخواهم 👩‍👩‍👧 ❤️';
	expect(visible(text)).toBe(text);
});
