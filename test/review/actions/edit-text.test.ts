import fc from 'fast-check';
import {expect, test} from 'vitest';
import {readForm, writeForm} from '../../../source/review/actions/edit-text.js';

test('the form gives back its texts, even where they hold markers', () => {
	const line = fc.constantFrom(
		'code\n',
		'\n',
		' \n',
		'=======\n',
		'========\n',
		'<<<<<<< SEARCH\n',
		'>>>>>>> REPLACE\n',
	);
	const text = fc.string({unit: line, maxLength: 4});
	fc.assert(
		fc.property(text, text, (oldText, newText) => {
			expect(readForm(writeForm({oldText, newText}))).toEqual({oldText, newText});
		}),
		{seed: 1},
	);
});

test.each([
	'',
	'<<<<<<< SEARCH\na\n>>>>>>> REPLACE\n',
	'<<<<<<< SEARCH\na\n=======\nb\n=======\nc\n>>>>>>> REPLACE\n',
	'<<<<<<< SEARCH\na\n=======\nb\n>>>>>>> REPLACE\nstray\n',
])('a damaged form is not guessed at: %j', form => {
	expect(readForm(form)).toBeUndefined();
});
