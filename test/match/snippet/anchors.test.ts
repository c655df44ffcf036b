// Lines that say little by themselves, and anchor through what stands around them.
import {expect, test} from 'vitest';
import {code, doubted, merge, padding} from './harness.js';

test('a definition is known by its name though its brace stands on the next line', () => {
	const before = `int count_rows(table *t)\n{\n    return t->rows;\n}\n\nint count_cells(table *t)\n{\n    return t->rows * t->columns;\n}\n${padding}`;
	const added = 'int count_cols(table *t)\n{\n    return t->rows;\n}\n';
	const {offered} = merge(before, added, 'a.c');
	expect(offered[0]).toContain(added);
	expect(offered[0]).toContain('int count_rows(');
	const changed = 'int count_rows(const table *t, bool all)\n{\n    check(t);\n    return t->rows;\n}\n';
	expect(merge(before, changed, 'a.c').certain).toBe(before.replace(/^.*?\}\n/s, changed));
});

test('a plain line at the edge of a segment anchors to the one close by', () => {
	const before = `function run() {\n  i++;\n  warmUp(cache);\n  connect(database, options);\n}\n${padding}`;
	const snippet = '// ...\n  i++;\n  preload(everything);\n  connect(database, options);\n// ...\n';
	expect(merge(before, snippet).certain).toBe(before.replace('warmUp(cache)', 'preload(everything)'));
});

test('the last `return` of a function replaces the old one', () => {
	const before = `def area(shape):\n    width = measure_width(shape)\n    return width * 2\n\n${padding}`;
	const snippet = 'def area(shape):\n    width = measure_width(shape)\n    return round(square(shape), 3)\n# ...\n';
	expect(merge(before, snippet, 'a.py').offered[0]).toBe(before.replace('width * 2', 'round(square(shape), 3)'));
});

test('a marker may hide the end of an interface, so a function after it is the file’s own', () => {
	const before = `interface Props {\n  title: string;\n}\n\nfunction Page(props) {\n  const open = (id) => {\n    navigate(routeOf(id));\n  };\n}\n${padding}`;
	const snippet = code`
		interface Props {
		  title: string;
		  // ...
		  const open = (id) => {
		    track(id);
		    navigate(routeOf(id));
		  };
		  // ...
		`;
	expect(merge(before, snippet).certain).toBe(before.replace('    navigate', '    track(id);\n    navigate'));
});

test('brackets around new code that close nothing of it are not written', () => {
	const before = `class Bell {\n  ring() {\n    play(this.sound);\n  }\n}\n`;
	const {offered} = merge(before, '// ...\n  }\n\n  mute() {\n    this.volume = 0;\n  }\n// ...\n');
	expect(offered[0]).toBe(before.replace(/\}\n$/, '\n  mute() {\n    this.volume = 0;\n  }\n}\n'));
});

test('a placeholder that the file has elsewhere is still a marker', () => {
	const before = `function a() {\n  // ...\n}\n\nfunction send(mail) {\n  check(mail.address);\n  queue.push(mail);\n  flush(queue);\n  count(mail.sender);\n}\n${padding}`;
	const snippet = 'function send(mail) {\n  log(mail);\n  check(mail.address);\n  // ...\n  count(mail.sender);\n}\n';
	expect(merge(before, snippet).certain).toBe(before.replace('  check', '  log(mail);\n  check'));
});

test('an import that the file has in another place may have been moved', () => {
	const before = `import a from 'alpha';\nimport b from 'beta';\nimport c from 'gamma';\nimport d from 'delta';\n${padding}`;
	const {result} = merge(before, "import a from 'alpha';\nimport d from 'delta';\nimport b from 'beta';\n// ...\n");
	expect(result.message).toMatch(doubted('snippet-duplicate'));
});

test('among markers, a block that is left out with none is first taken as deleted', () => {
	const block = '  if (isSlow) {\n    wait(100);\n  }\n';
	const before = `function run() {\n  prepare(settings);\n${block}  connect(database);\n}\n${padding}`;
	const snippet = '// ...\n  prepare(settings);\n  connect(database, true);\n}\n// ...\n';
	expect(merge(before, snippet.replace(', true', '')).offered).toEqual([before.replace(block, '')]);
	const again = merge(before, snippet.replace(', true);', ');\n  report(database);'));
	expect(again.offered[0]).toBe(before.replace(block, '').replace('(database);', '(database);\n  report(database);'));
});

test('a definition is not taken for an old one renamed while the old name is in use', () => {
	const body =
		'(id) {\n  const row = table.find(id);\n  checkAccess(row, user);\n  logAccess(row, user);\n  return present(row);\n}\n';
	const before = `function load${body}\nshow(load(1));\n${padding}`;
	const {offered} = merge(before, `function fetchOne${body}`);
	expect(offered[0]).toContain('function load(');
	expect(offered).toContain(before.replace('function load', 'function fetchOne'));
});

const page = `class Page {\n  render() {\n    const title = titleOf(this);\n    return wrap(title);\n  }\n}\n${padding}`;
const rendering = (lines: string) => `render() {\n  const title = titleOf(this);\n${lines}  return wrap(title);\n}\n`;

test('a new string that is indented like the code may have been moved with it', () => {
	const {result} = merge(page, rendering('  add(`\n    <p>Hello</p>\n  `);\n'));
	expect(result.message).toMatch(doubted('snippet-indentation'));
});

test('code inside a template is indented with the rest', () => {
	const lines = (indent: string) => ['add(`Hello ${', '  user.name', '}`);'].map(line => `${indent}${line}\n`).join('');
	expect(merge(page, rendering(lines('  '))).certain).toBe(page.replace('    return', `${lines('    ')}    return`));
});

test('an added line that is aligned with a bracket keeps its odd indentation', () => {
	const added = ['    const title = join(first,', '                       second);'];
	const snippet = `// ...\n-    const title = titleOf(this);\n+${added.join('\n+')}\n// ...\n`;
	expect(merge(page, snippet).certain).toBe(page.replace('    const title = titleOf(this);', added.join('\n')));
});
