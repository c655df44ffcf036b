import {expect, test} from 'vitest';
import {editFormats} from '../../source/edit.js';
import {instructionsFor} from '../../source/formats/index.js';
import {parse} from '../../source/formats/parse.js';
import {apply} from './apply.js';

test.each(editFormats)('the %s instructions hold one edit, and it applies', format => {
	const edits = parse(instructionsFor(format));
	expect(edits.map(edit => edit.format)).toEqual([format]);
	expect(apply(edits, 'def greet(name):\n    print("Hello " + name)\n', 'src/greet.py')).toBe(
		'def greet(name):\n    print(f"Hello, {name}!")\n',
	);
});
