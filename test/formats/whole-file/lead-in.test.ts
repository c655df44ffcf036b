import {expect, test} from 'vitest';
import {parse, parseEditSet} from '../../../source/formats/parse.js';
import {block, fence, summarise, text} from '../summarise.js';

const file = (path: string) => text(path, fence, 'x', fence);
const areComplete = (input: string) =>
	parse(input).map(edit => edit.kind === 'whole-file' && edit.isCalledComplete === true);

test.each([
	['Here is the complete file:', true],
	['Here’s the full updated `a.py`:', true],
	['I could not find the old test. Here is the entire corrected code:', true],
	['Replace the contents of the file with this:', true],
	['Here is the whole file. It now retries.', true],
	['Here is the change:', false],
	['Here is the complete function:', false],
	['Here is the full code for the `load` function:', false],
	['This is not the complete file:', false],
	['Rather than the whole file, here is what changes:', false],
	['Let me know if you want the full file. For now:', false],
	['Here is the complete b.py:', false],
	['Add this to the full script:', false],
])('%j calls it the complete file: %s', (prose, isComplete) => {
	expect(areComplete(`${prose}\n\n${file('src/a.py')}`)).toEqual([isComplete]);
});

test('the words reach a second block only if they speak of several files', () => {
	expect(areComplete(`Here is the complete file:\n${file('a.py')}${file('b.py')}${file('c.py (full file)')}`)).toEqual([
		true,
		false,
		true,
	]);
	expect(areComplete(`Here are the complete files:\n${file('a.py')}${file('b.py')}`)).toEqual([true, true]);
});

test.each([
	'Create `src/a.py`:',
	'Next, create a new file called `src/a.py` with the following content:',
	'2. Create a helper module at **`src/a.py`**:',
	'That needs a helper. Put this in a new file, `src/a.py`:',
	'Save this as "src/a.py":',
	'Add a new `src/a.py` file:',
	'I created `src/a.py`:',
	'### Step 2: Create `src/a.py`',
])('%j creates the file, beside other edits too', line => {
	expect(summarise(text(block(), line, '', `${fence}python`, 'x', fence))).toEqual([
		'block -: old|=>|new',
		'create src/a.py: x\n',
	]);
});

test.each(['Create a new file src/a.py with this:', 'Create `src/a.py` and run it to see:'])('%j is a guess', line => {
	expect(summarise(text(line, fence, 'x', fence))).toEqual(['create src/a.py: x\n ?']);
});

test('a file that is only suggested gives a warning', () => {
	expect(parseEditSet(text('If you like, you could create `a.py`:', fence, 'x', fence))).toMatchObject({
		edits: [],
		warnings: [{path: 'a.py'}],
	});
});

test.each([
	['Create a function in `a.py`:', '', 'x'],
	['Create `a.py`:', 'sh', 'touch a.py'],
	['Create a new `os.path` helper:', '', 'x'],
	['Create `a.py`. Then check the output:', '', 'x'],
])('%j asks for no new file', (line, language, content) => {
	expect(parse(text(line, fence + language, content, fence)).filter(edit => edit.kind === 'create')).toEqual([]);
});
