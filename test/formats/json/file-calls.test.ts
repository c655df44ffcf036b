import {expect, test} from 'vitest';
import {parse} from '../../../source/formats/parse.js';
import {runTree} from '../../plan/harness.js';
import {block, fence, summarise, text} from '../summarise.js';

const call = (name: string, input: object) => JSON.stringify({name, arguments: input});
const edit = {path: 'f.py', old_string: 'a', new_string: 'b'};

test.each([
	[call('write_file', {path: 'Makefile', content: 'a\n'}), 'whole-file Makefile: a'],
	[call('mcp__files__write_file', {path: 'f', content: 'a', encoding: 'utf-8'}), 'whole-file f: a'],
	[call('write_to_file', {TargetFile: 'f', CodeContent: 'a', Overwrite: false, EmptyFile: false}), 'create f: a'],
	[call('create_file', {filePath: 'f', content: ''}), 'create f: '],
	[call('move_file', {source: 'f', destination: 'g'}), 'move f: g'],
	[call('copy_path', {source_path: 'f', destination_path: 'g'}), 'move f: copy g'],
	[call('delete_file', {target_file: 'f', explanation: 'Unused.'}), 'delete f: *'],
	[call('memory', {command: 'rename', old_path: 'f', new_path: 'g'}), 'move f: g'],
	[JSON.stringify({function: {name: 'delete_file', arguments: '{"path": "f"}'}}), 'delete f: *'],
	[
		JSON.stringify({content: [{type: 'tool_use', name: 'Write', input: {file_path: 'f', content: 'a'}}]}),
		'whole-file f: a',
	],
	[call('edit', {...edit, workdir: 'sub'}), 'substitution sub/f.py: a => b'],
	['{"tool": "delete_file", "path": "f"}', 'delete f: *'],
	['{"action": "create", "path": "f.py", "content": "a"}', 'create f.py: a'],
	['{"file_path": "f", "content": "a"}', 'whole-file f: a'],
	['{"command": "str_replace", "path": "f", "old_str": "a"}', 'substitution f: a => '],
	[
		'{"command": "str_replace", "path": "f", "old_str": "a", "new_str": null, "insert_line": 0}',
		'substitution f: a => ',
	],
	['{"command": "insert", "path": "f", "insert_line": 2, "new_str": "", "insert_text": "a"}', 'insertion f: 2 a'],
	['{"file_path": "", "path": "f", "old_string": "", "old_str": "a", "new_str": "b"}', 'substitution f: a => b'],
	['{"path": "f", "old_str": "", "new_str": "", "file_text": "a"}', 'create f: a'],
	[call('edit_file', {...edit, dryRun: true}), 'substitution f.py: a => b ?'],
	[call('edit_file', {...edit, options: {is_dry_run: 'True'}}), 'substitution f.py: a => b ?'],
	[call('write_file', {path: 'f', content: 'a', previewOnly: true}), 'whole-file f: a ?'],
	[call('write_to_file', {TargetFile: 'f', EmptyFile: true, Overwrite: false}), 'create f: '],
	[call('create_new_file', {pathInProject: 'f', text: 'a'}), 'create f: a'],
	[call('edit', {...edit, path: 'src/f.py', filename: 'f.py'}), 'substitution src/f.py: a => b'],
	[call('apply_patch', {content: '*** Delete File: f\n*** End Patch'}), 'delete f: *'],
	[call('move_file', {source: 'f', destination: 'path/to/g.py'}), 'move f: path/to/g.py ?'],
	['{"name": "delete_file", "path": "f"}', 'delete f: *'],
	['{"delete_file": {"path": "f"}}', 'delete f: *'],
	['{"op": "delete", "path": "f.py"}', 'delete f.py: *'],
	['{"action": "delete_file", "action_input": {"path": "f"}}', 'delete f: *'],
	["{'name': 'delete_file', 'arguments': {'path': 'f', 'reason': None}}", 'delete f: *'],
	['Action: delete_file\nAction Input: {"path": "f"}', 'delete f: *'],
	['<function=delete_file>{"path": "f"}</function>', 'delete f: *'],
	['[TOOL_CALLS]delete_file[ARGS]{"path": "f"}', 'delete f: *'],
	['<|channel|>commentary to=functions.delete_file <|constrain|>json<|message|>{"path": "f"}<|call|>', 'delete f: *'],
	['delete_file({"path": "f"})', 'delete f: *'],
	[call('edit_file', {...edit, dryRun: false}), 'substitution f.py: a => b'],
	[call('apply_patch', {dry_run: true, input: '*** Delete File: f\n*** End Patch'}), 'delete f: * ?'],
])('%s', (input, summary) => {
	expect(summarise(input)).toEqual([summary]);
});

test.each([
	[call('NotebookEdit', {notebook_path: 'n.ipynb', cell_id: 'c1', new_source: 'a'}), 'cell_id'],
	[call('write_file', {path: 'f', content: 'a', mode: 'append'}), 'mode'],
	[call('write_file', {path: 'f', content: 'YQ==', encoding: 'base64'}), 'encoding'],
	[call('insert_content', {path: 'f', line: 3, content: 'a'}), 'line'],
	[call('delete_file', {path: 'f', start_line: 1}), 'start_line'],
	[call('delete_lines', {path: 'f'}), 'delete_lines'],
	[call('delete_files', {paths: ['f', 'g']}), 'delete_files'],
	[call('move_file', {source: 'f'}), 'destination'],
	[call('write_file', {path: 'f'}), 'write_file'],
	[call('write_file', {content: 'a'}), 'write_file'],
	[call('write_files', {files: {'f.py': 'a'}}), 'write_files'],
	[call('apply_changes', {changes: [{file: 'f', ops: []}]}), 'apply_changes'],
	[call('edit_file', {...edit, mode: 'insert_after'}), 'mode'],
	[call('edit_file', {...edit, new_path: 'g.py'}), 'new_path'],
	[call('edit_file', {...edit, file_path: 'g.py'}), 'differ'],
	[call('delete_file', {path: 'f', file_path: 'g'}), 'differ'],
	['<function=delete_file>{"path": "f', 'never closed'],
	[JSON.stringify({role: 'assistant', content: [{type: 'text', text: text('f.py', block())}]}), 'without the JSON'],
	['{"path": "f.py", "line": 3, "replacement": "a"}', 'line'],
	['{"action": "append", "path": "f.py", "content": "a"}', 'content'],
	['{"command": "str_replace", "path": "f", "old_str": "a", "replacement": "b"}', 'new_string'],
	['{"path": "f", "old_str": "a", "new_str": "b", "new_string": "c"}', 'differ'],
	['{"name": "write_file", "arguments": {"path": "f", "content": "cut sh', 'never closed'],
])('%s fails, and names %s', (input, word) => {
	expect(parse(input)).toMatchObject([{kind: 'invalid', message: expect.stringContaining(word)}]);
});

test.each([
	call('read_file', {path: 'f.py', offset: 1, limit: 20}),
	call('Grep', {path: 'src', pattern: 'a'}),
	call('create_directory', {path: 'src'}),
	call('editor', {command: 'view', path: 'f.py', old_str: '', view_range: [1, 2]}),
	call('update_profile', {profile: 'a'}),
	call('shell', {command: ['ls', '-l']}),
	JSON.stringify({name: 'write_file', parameters: {type: 'object', properties: {path: {type: 'string'}}}}),
	JSON.stringify({role: 'assistant', content: 'It is fine as it is.'}),
	'{"source": "/a.html", "destination": "/b.html"}',
	'{"functionResponse": {"name": "read_file", "response": {"path": "f.py", "content": "a"}}}',
	'{"type": "tool_result", "content": [{"file_path": "f.py", "content": "a"}]}',
	'{"op": "remove", "path": "/a/b.c"}',
	'{"name": "delete", "path": "/users/1.json", "method": "POST"}',
	'{"type": "file", "name": "a.py", "path": "src/a.py", "size": 3}',
	'{"type": "delete", "path": "/users"}',
	'[{"filePath": "a.js", "messages": [], "errorCount": 0}]',
	`${fence}js\n{\n  path: 'a.js',\n  content: 'a',\n}\n${fence}`,
])('%s changes nothing', input => {
	expect(summarise(input)).toEqual([]);
});

test('calls run in order, and a new file gets exactly its content', () => {
	const input = text(
		call('edit_file', edit),
		call('move_file', {source: 'f.py', destination: 'g.py'}),
		call('edit_file', {...edit, path: 'g.py', old_string: 'b', new_string: 'c'}),
		call('write_file', {path: 'n.txt', content: 'one\r\ntwo'}),
		call('write_file', {path: 'h.py', content: 'other\n'}),
	);
	expect(runTree({'f.py': 'a\n', 'h.py': 'x = 1\ny = 2\nz = 3\n'}, input).tree).toEqual({
		'g.py': 'c\n',
		'n.txt': 'one\r\ntwo',
		'h.py': 'other\n',
	});
});

test('a JSON file may hold paths and contents', () => {
	const data = '{"file_path": "f.py", "content": "a"}';
	expect(summarise(text('data.json', `${fence}json`, data, fence))).toEqual([`whole-file data.json: ${data}`]);
});

test('calls on one line each have their own tool', () => {
	const input = '[TOOL_CALLS]read_file[ARGS]{"path": "f"}[TOOL_CALLS]delete_file[ARGS]{"path": "g"}';
	expect(summarise(input)).toEqual(['delete g: *']);
});
