import {describe, expect, test} from 'vitest';
import {block, json, lines, run, runTree, update} from '../../plan/harness.js';

const main = (...body) => lines('main() {', ...body, '}');
const before = main('    start()', '    greet()');

describe('re-indenting spares', () => {
	test.each([
		['a here-document', ['cat <<EOF', 'hello', '  there', 'EOF'], ['    cat <<EOF', 'hello', '  there', 'EOF']],
		['an indented one', ["cat <<'END'", '  hello', 'END'], ["    cat <<'END'", '  hello', 'END']],
		[
			'triple quotes',
			['text = """', 'hello', '  there', '"""', 'say()'],
			['    text = """', 'hello', '  there', '"""', '    say()'],
		],
		[
			'a template',
			['if (a) {', '    say(`', '  hello`);', '}'],
			['    if (a) {', '        say(`', '  hello`);', '    }'],
		],
		['plain quotes', ['echo "one', 'two"'], ['    echo "one', 'two"']],
		['a raw string', ['let s = r#"', 'one', '"#;'], ['    let s = r#"', 'one', '"#;']],
	])('%s', (_, added, expected) => {
		expect(run(before, block('start()\ngreet()\n', lines('start()', ...added))).text).toBe(
			main('    start()', ...expected),
		);
	});

	test('lines at the margin when spaces become tabs', () => {
		const edit = block('    start()\n', '    say(`\nhello\n    there`)\n');
		expect(run(main('\tstart()'), edit).text).toBe(main('\tsay(`', 'hello', '    there`)'));
	});

	test('a string whose other lines the edit quotes as they are', () => {
		const file = main('    text = """', 'one', '"""', '    say()');
		const edit = block('text = """\none\n"""\nsay()\n', 'text = """\none\n  two\n"""\nshout()\n');
		expect(run(file, edit).text).toBe(main('    text = """', 'one', '  two', '"""', '    shout()'));
	});

	test.each([
		[
			'all of the new text',
			block('start()\ngreet()\n', '    start()\n    cat <<EOF\nhello\nEOF\n'),
			['    start()', '    cat <<EOF', 'hello', 'EOF'],
		],
		[
			'new text after old text that lost only some',
			block('  greet()\n', '    wave()\n'),
			['    start()', '    wave()'],
		],
		[
			'lines among dedented context',
			update('@@', ' start()', '+    wave()', ' greet()'),
			['    start()', '    wave()', '    greet()'],
		],
	])('%s that has the file’s indentation', (_, edit, body) => {
		expect(run(before, edit).text).toBe(main(...body));
	});

	test('a list item that lines up with its siblings as written', () => {
		const file = lines('cases:', '  - name: one', '    expected:', '      text: |', '        first tray');
		const edit = update('@@', '     text: |', '       first tray', '+  - name: two', '+    expected: none');
		expect(run(file, edit).text).toBe(file + lines('  - name: two', '    expected: none'));
	});
});

describe('re-indenting moves', () => {
	test.each([
		['a wrapped attribute', ['<a class="one', '    two">']],
		['a docstring', ['def f():', '    """One.', '', '    Two.', '    """']],
		['a here-document that strips its own', ['a = <<~SQL', '  select', 'SQL']],
		['text that is dedented', ['a = dedent("""', '    one', '""")']],
		['code inside a template', ['say(`one ${join(', '    two', ')}`)']],
	])('%s', (_, added) => {
		const shifted = added.map(line => line && `    ${line}`);
		expect(run(before, block('start()\ngreet()\n', lines('start()', ...added))).text).toBe(
			main('    start()', ...shifted),
		);
	});

	test('a string whose other lines have moved too', () => {
		const file = main('    text = `', '      one', '    `');
		const edit = block('text = `\n  one\n`\n', 'text = `\n  one\n  two\n`\n');
		expect(run(file, edit).text).toBe(main('    text = `', '      one', '      two', '    `'));
	});
});

test('a string that may have moved or not is a guess', () => {
	const edit = block('start()\ngreet()\n', 'start()\nquery = `\n  select\n`\n');
	expect(run(before, edit)).toMatchObject({text: before, fates: ['uncertain']});
	expect(run(before, edit, {fuzzy: 1}).text).toBe(main('    start()', '    query = `', '  select', '`'));
});

describe('no-break spaces', () => {
	const web = text => text.replaceAll(/^ +/gm, spaces => '\u00a0'.repeat(spaces.length));
	const mixed = text => text.replaceAll('  ', '\u00a0 ');
	const [old, added] = ['    greet()\n', '    if (a) {\n        greet()\n    }\n'];
	const after = before.replace(old, added);

	test.each([
		['on both sides', block(web(old), web(added))],
		['among plain ones', block(mixed(old), mixed(added))],
		[
			'as wide spaces',
			block(web(old).replaceAll('\u00a0\u00a0', '\u2003'), web(added).replaceAll('\u00a0\u00a0', '\u2003')),
		],
		['in the new text only', json(old, web(added))],
	])('%s become the file’s indentation', (_, edit) => {
		expect(run(before, edit).text).toBe(after);
		expect(run(before.replaceAll('    ', '\t'), edit).text.replaceAll('\t', '    ')).toBe(after);
	});

	test('after part of a line, and in an insertion', () => {
		const after = main('    start()', '    wave()', '    greet()');
		expect(run(before, json('start()', `start()\n${web('    wave()')}`)).text).toBe(after);
		expect(run(before, JSON.stringify({command: 'insert', insert_line: 2, new_str: web('    wave()')})).text).toBe(
			after,
		);
	});

	test('in a whole file too', () => {
		expect(runTree({'f.js': before}, `f.js\n\`\`\`\n${web(after)}\`\`\`\n`).tree['f.js']).toBe(after);
	});

	test('stay within a line, in a file that indents with them, and where they are the change', () => {
		expect(run(before, block(old, '    say("a\u00a0b")\n')).text).toContain('a\u00a0b');
		expect(run(web(before), block(web(old), web(added))).text).toBe(web(after));
		expect(run(before, block(old, web(old))).text).toBe(before.replace(old, web(old)));
	});
});
