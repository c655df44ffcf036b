import {expect, test} from 'vitest';
import {parse} from '../../../source/formats/parse.js';
import {block, fence, summarise, text} from '../summarise.js';

test.each([
	'3c3\n< a\n---\n> b',
	'2a3,4\n> a\n> b',
	'***************\n*** 3 ****\n! a\n--- 3 ----\n! b',
	'old_string: "a"\nnew_string: "b"',
	`${fence}yaml\n- old_str: |\n    a\n  new_str: |\n    b\n${fence}`,
	'Edit(file_path="f", old_string="a", new_string="b")',
	'<parameter name="old_string">a</parameter>\n<parameter name="new_string">b</parameter>',
	'<parameter=oldString>\na\n</parameter>\n<parameter=newString>\nb\n</parameter>',
	'<old_str>a</old_str><new_str>b</new_str>',
	'<search>a</search>\n<replace>b</replace>',
	'<write_to_file>\n<path>f.py</path>\n<content>\na\n</content>\n</write_to_file>',
	'<tool_call>write_file\n<arg_key>content</arg_key>\n<arg_value>a</arg_value>',
	'<file path="f.py">\na\n</file>',
	'<boltAction type="file" filePath="f.py">\na\n</boltAction>',
	'<app-delete file_path="f.py" />',
	'delete_file("f.py")',
	'> --- a/f\n> +++ b/f\n> @@ -1 +1 @@\n> -a\n> +b',
	'10:00:01Z +++ b/f\n10:00:01Z @@ -1 +1 @@',
	'--- a/f\\n+++ b/f\\n@@ -1 +1 @@\\n-a\\n+b',
	'rename from f\nrename to g',
	'<<<<<<< OLD\na\n=======\nb\n>>>>>>> NEW',
	block().replaceAll('<', '&lt;').replaceAll('>', '&gt;'),
	block().replace(/^/gm, '> '),
	'SEARCH:\na\n**REPLACE:**\nb',
	'apply_patch "*** Begin Patch\\n*** Delete File: f\\n*** End Patch"',
	'-a\n+b\n*** End Patch',
	'{"path": "f", "search": "a", "replace": "b"}',
	'{"name": "append_file", "arguments": {"path": "f.py", "content": "a"}}',
	'<delete_file>\n<path>f.py</path>\n</delete_file>',
	'move_file(source="f.py", destination="g.py")',
	'{"path": "f", "command": "undo_edit"}',
	'{"old_string": "a.", "new_string": "$&", "use_regex": true}',
])('%j fails, and the edits around it go on', foreign => {
	expect(parse(text(block(), foreign, block())).map(edit => edit.kind)).toEqual(['block', 'invalid', 'block']);
});

test.each([
	'3c3\nis a short hash.\n> A quotation.',
	'Give `old_string: "a"` and `new_string: "b"`.',
	'- old_string: the text to find\n- new_string: the text to put',
	`${fence}python\nedit(old_string="a", new_string="b")\n${fence}`,
	`${fence}\n<<<<<<< HEAD\na\n=======\nb\n>>>>>>> topic\n${fence}`,
	'{"search": "a", "replace": "b"}',
	'{"path": "/users", "content": "a"}',
])('%j is prose', prose => {
	expect(summarise(text(prose))).toEqual([]);
});

test('a line-script may hold such text', () => {
	expect(parse('A 0 old_string: "a"\nA 1 new_string: "b"\n').map(edit => edit.kind)).toEqual(['script']);
});
