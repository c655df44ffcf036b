import {describe, expect, test} from 'vitest';
import {lineCommentOf, literalsByRow} from '../../../source/text/code/literals.js';

test.each([
	['boil(); // then pour', '// then pour'],
	['boil()  # then pour', '# then pour'],
	['get("http://host/ # a")', ''],
	['see http://host/', ''],
	['color: #fff;', ''],
	['-- all rows', '-- all rows'],
])('the comment of %s', (line, comment) => {
	expect(lineCommentOf(line)).toBe(comment);
});

describe('the rows inside a literal', () => {
	test.each([
		['a here-document', 'cat <<EOF\nhello\nEOF\ndone', [1, 2]],
		['a quoted one', "cat <<-'END' > out\n\ta\n\tEND", [1, 2]],
		['one in PHP', '$a = <<<EOT\na\nEOT;\nb();', [1, 2]],
		['triple quotes', 'a = f"""\nb\n"""\nc = 1', [1, 2]],
		['a docstring', 'def f():\n    """One.\n\n    Two.\n    """\n    pass', [2, 3, 4]],
		['a tagged template', 'const a = css`\n  b\n`;\nc();', [1, 2]],
		['a shift', 'a = b << c\nd = c', []],
		['a fence', '```js\na\n```', []],
		['a quote that never closes', 'a = `b\nc', []],
		['the end of one string and the start of the next', 'One.\n"""\nrun()\nb = """\nTwo.', []],
	])('%s', (_, text, rows) => {
		expect([...literalsByRow(text.split('\n')).keys()]).toEqual(rows);
	});
});
