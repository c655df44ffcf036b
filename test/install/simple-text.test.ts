import stringWidth from 'string-width';
import {expect, test} from 'vitest';
import {simpleText} from '../../scripts/build/simple-text.js';

test('what the bundle takes for simple text is one grapheme and one column a character', () => {
	const simple = Array.from({length: 0x1_0000}, (_, code) => String.fromCharCode(code)).filter(unit =>
		simpleText.test(unit),
	);
	expect(simple.filter(character => stringWidth(character) !== 1)).toEqual([]);
	expect([...new Intl.Segmenter().segment(simple.join(''))].length).toBe(simple.length);
});
