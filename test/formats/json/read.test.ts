import {expect, test} from 'vitest';
import {LimitError, parse} from '../../../source/formats/parse.js';
import {block, fence, summarise, text} from '../summarise.js';

const edit = {file_path: 'f', old_string: 'a', new_string: 'b'};
const line = JSON.stringify(edit);

test.each([
	line,
	JSON.stringify([edit], undefined, 2),
	JSON.stringify({filePath: 'f', edits: [{oldString: 'a', newString: 'b'}]}),
	JSON.stringify({path: 'f', edits: JSON.stringify([{oldText: 'a', newText: 'b'}])}),
	JSON.stringify({command: 'str_replace', path: 'f', old_str: 'a', new_str: 'b'}),
	JSON.stringify({tool_calls: [{function: {name: 'edit', arguments: line}}]}),
	JSON.stringify({type: 'tool_use', input: edit}),
	`<tool_call>${line}</tool_call>`,
	`Here it is: ${line}`,
	text('Done [1].', `${fence}json`, line, fence, '{not json}'),
	text('{ // the edit', "  path: 'f', /* old", "  then new */ old_string: 'a',", '  new_string: "b",', '}'),
	text('edits: [', `  ${line},`, ']'),
	text('file_path: "f",', 'edits: [{old_string: "a", new_string: "b"}]'),
])('%s', input => {
	expect(summarise(input)).toEqual(['substitution f: a => b']);
});

test('JSON Lines, with the place of each edit', () => {
	const input = text(line, `${line} ${line}`);
	expect(parse(input).map(({row, range}) => [row, input.slice(range.start, range.end)])).toEqual([
		[1, line],
		[2, line],
		[2, line],
	]);
});

test.each([
	[{...edit, replace_all: true}, 'substitution f: a => b xall'],
	[{...edit, replaceAll: false}, 'substitution f: a => b'],
	[{...edit, allow_multiple: true}, 'substitution f: a => b xall'],
	[{...edit, expected_replacements: 2}, 'substitution f: a => b x2'],
	[{command: 'create', path: 'x\\f', file_text: 'a'}, 'create x/f: a'],
	[{command: 'insert', path: 'f', insert_line: 0, new_str: 'a'}, 'insertion f: 0 a'],
	[{command: 'insert', path: 'f', insert_line: 2, insert_text: 'a'}, 'insertion f: 2 a'],
])('%j', (value, summary) => {
	expect(summarise(JSON.stringify(value))).toEqual([summary]);
});

test('strings keep every character', () => {
	expect(summarise(`{old_string: 'it\\'s "$&"\\\\d\\u00e9', new_string: "one\n\ttwo\\n"}`)).toEqual([
		'substitution -: it\'s "$&"\\dé => one\n\ttwo\n',
	]);
});

test.each([
	'{"old_string": "\\d+", "new_string": "b"}',
	'{"old_string": "a"}',
	'{"old_string": "a", "new_string": 1}',
	'{"old_string": "a", "new_string": "say "hi""}',
	'{"old_string": "a", "new_string": "f("}")"}',
	'{"old_string": "a", "new_string": "b", "old_string": "c", "new_string": "d"}',
	'{"old_string": "a", "new_string": "b", "expected_replacements": 0}',
	'{"old_string": "a", "new_string": "cut sh',
	'{"command": "insert", "path": "f", "new_str": "a"}',
	'{"file_path": "f", "content": "a", "start_line": 3}',
	'{"path": "f", "edits": []}',
	'{"path": "f", "edits": [{"from": "a", "to": "b"}]}',
	'{"edits": [{"from": "a", "to": "b"}]}',
	`{"path": oops, "edits": [\n  ${line},\n  ${line}\n]}`,
	`[\n${line}\n${line}\n]`,
])('%s fails whole, and what follows goes on', input => {
	expect(summarise(text(input, '', 'And next:', '', block()))).toEqual([
		expect.stringMatching(/^invalid/),
		'block -: old|=>|new',
	]);
});

test('a line that is cut short does not take the next with it', () => {
	expect(summarise(text(line.slice(0, -2), line))).toEqual([
		'invalid -: invalid-format at 1',
		'substitution f: a => b',
	]);
});

test('a value that is cut short anywhere after its first field fails', () => {
	const whole = JSON.stringify({file_path: 'f', edits: [edit, edit]}, undefined, 2);
	for (let end = whole.indexOf(':') + 1; end < whole.length; end++) {
		expect(summarise(whole.slice(0, end))).toEqual([expect.stringMatching(/^invalid/)]);
	}
});

test.each([
	'{"name": "x", "path": "/api", "edits_made": 3}',
	'{"properties": {"old_string": {"type": "string"}}}',
	'[a link](https://example.com)',
	"{'tis the season",
	'Send `{"old_string": "a"}` to it.',
	text(`${fence}ts`, 'const a = 1;', 'const edits = [', '  {oldText: before, newText: after},', '];', fence),
])('%s is not an edit', input => {
	expect(summarise(input)).toEqual([]);
});

test('under a path, JSON is that file unless it holds edits', () => {
	expect(summarise(text('a.json', `${fence}json`, '{"a": 1}', fence))).toEqual(['whole-file a.json: {"a": 1}']);
	expect(summarise(text('a.ts', `${fence}json`, '{"old_str": "a", "new_str": "b"}', fence))).toEqual([
		'substitution a.ts: a => b',
	]);
});

test('nesting is limited', () => {
	expect(parse('['.repeat(100) + ']'.repeat(100))).toEqual([]);
	expect(() => parse('['.repeat(101))).toThrow(LimitError);
});

test.each([
	[{file: 'f', old_string: 'a', new_string: 'b'}, 'substitution f: a => b'],
	[{operation: {type: 'create_file', path: 'f', diff: '+a\n'}}, 'create f: a\n'],
	[{operation: {type: 'update_file', path: 'f', diff: '@@\n-a\n+b'}}, 'hunk f: -a|+b'],
	[{operation: {type: 'delete_file', path: 'f'}}, 'delete f: *'],
])('%j', (value, expected) => {
	expect(summarise(JSON.stringify(value))).toEqual([expected]);
});
