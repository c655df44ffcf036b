// Snippets that resemble another part of the file, or hardly differ from it, and must not be taken for that.
import {expect, test} from 'vitest';
import {applyEditsSync} from '../../../source/api/index.js';
import {parseEditSet} from '../../../source/formats/parse.js';
import {planFor} from '../../plan/harness.js';
import {doubted, fenced, merge, padding} from './harness.js';

const textOf = text => `${text.replaceAll('|', '\n')}\n`;

/** The last result for a reply that has these words before each block. */
function ask(path, before, ...parts) {
	const reply = parts.map(([words, code]) => `${words}\n\n\`\`\`\n${textOf(code)}\`\`\`\n`).join('\n');
	const result = applyEditsSync(reply, {[path]: before}, {path}).at(-1);
	return {result, offered: result?.candidates?.map(({after}) => after)};
}

test.each([
	[
		'a.css',
		'.tag {|  color: teal;|}||.panel {|  overflow: hidden;|  border: none;|}',
		'.tag {|  /* ... */|  overflow: hidden;|}',
		['teal;\n', 'teal;\n  overflow: hidden;\n'],
	],
	[
		'a.py',
		'def start(job):|    job.open()||def stop(job):|    job.flush()|    job.close()',
		'def start(job):|    # ...|    job.flush()',
		['open()\n', 'open()\n    job.flush()\n'],
	],
	[
		'a.rs',
		'impl Inch {|    fn new(v: f32) -> Self {|        Inch(v)|    }|}||impl Yard {|    fn get(&self) -> f32 {|        self.0|    }|}',
		'impl Yard {|    // ...|    fn new(v: f32) -> Self {|        Yard(v)|    }|}',
		['self.0\n    }\n', 'self.0\n    }\n\n    fn new(v: f32) -> Self {\n        Yard(v)\n    }\n'],
	],
])('lines after a marker stay in their block, though another has them: %s', (path, file, snippet, change) => {
	const before = textOf(file) + padding.replaceAll('  ', /^ +/m.exec(textOf(file))[0]);
	const {result, offered} = merge(before, textOf(snippet), path);
	expect(result.message).toMatch(doubted('snippet-in-block'));
	expect(offered[0]).toBe(before.replace(...change));
});

test('a Go method of another type is another definition', () => {
	const before = textOf('func (p *Pump) Stop() error {|\treturn p.motor.Halt()|}') + padding.replaceAll('  ', '\t');
	const added = textOf('func (v *Valve) Stop() error {|\tv.seal()|\treturn nil|}');
	const {offered} = merge(before, added, 'a.go');
	expect(offered[0]).toContain(added);
	expect(offered[0]).toContain('p.motor.Halt()');
});

const shelf = textOf('class Shelf {|  void put(Book book) {|    books.add(book);|  }|}') + padding;
const overload = '  void put(Book book, int slot) {|    slots[slot] = wrap(book);|  }';

test('a definition that shares only its name may be an overload, in a language that has them', () => {
	const [replaced, added] = ['Change', 'Add an overload to'].map(verb =>
		ask('A.java', shelf, [`${verb} \`A.java\`:`, overload]),
	);
	expect(replaced.result.message).toMatch(doubted('snippet-over-block'));
	expect(replaced.offered[1]).toBe(added.offered[0]);
	expect(added.offered).toContain(replaced.offered[0]);
	expect(added.offered[0]).toBe(shelf.replace('  }\n', `  }\n\n${textOf(overload)}`));
	expect(merge(shelf, textOf(overload), 'a.dart').certain).toBe(replaced.offered[0]);
});

test('a call with another body and another end may be a second one', () => {
	const before = textOf('function View() {|  watch(() => {|    reload(page);|  }, [page]);|}') + padding;
	const {result, offered} = merge(before, textOf('  watch(() => {|    title.text = name;|  }, [name]);'));
	expect(result.ok).toBe(false);
	expect(offered.some(text => text.includes('reload(page)') && text.includes('title.text'))).toBe(true);
});

const job = textOf('def run(job):|    prepare(job.inputs)|    validate_schema(job)|    submit(job.queue)') + padding;

test.each(['# original checking logic', '-- other steps', '/* existing checks and setup */'])(
	'%s is offered as a marker first, and as a comment next',
	comment => {
		const {offered} = merge(
			job,
			textOf(`    prepare(job.inputs)|    log(job)|    ${comment}|    submit(job.queue)`),
			'a.py',
		);
		expect(offered[0]).toBe(job.replace('    validate', '    log(job)\n    validate'));
		expect(offered[1]).toContain(comment);
	},
);

test.each(['"""..."""', "'''existing code'''", '# existing columns'])('%s is a marker', marker => {
	const snippet = textOf(`def run(job):|    ${marker}|    validate_schema(job)|    log(job)|    submit(job.queue)`);
	expect(merge(job, snippet, 'a.py').certain).toBe(job.replace('    submit', '    log(job)\n    submit'));
});

test('a snippet does not erase what the one before it wrote', () => {
	const between = line => fenced(textOf(`    validate_schema(job)|    ${line}|    submit(job.queue)`), 'a.py');
	const [first, second] = applyEditsSync(between('reserve_workers(4)') + between('audit.note(job)'), {'a.py': job});
	expect([first.ok, second.reason]).toEqual([true, 'uncertain']);
	expect(second.candidates[0].after).toMatch(/audit\.note.*\n.*reserve_workers/);
});

test('a line does not go where the words ask only to add', () => {
	const code = '    prepare(job.inputs)|    audit.note("start")|    submit(job.queue)';
	expect(ask('a.py', job, ['Add a note in `a.py`:', code]).offered[0]).toContain('validate_schema');
	expect(ask('a.py', job, ['Change `a.py`:', code]).result.after).toBe(
		job.replace('validate_schema(job)', 'audit.note("start")'),
	);
});

test.each([
	[[['Delete this line from `a.py`:', '    validate_schema(job)']]],
	[
		[
			['In `a.py`, replace:', '    prepare(job.inputs)|    validate_schema(job)'],
			['with:', '    prepare(job.inputs)'],
		],
	],
])('words that ask for a deletion make a guess of it: %j', parts => {
	const {result, offered} = ask('a.py', job, ...parts);
	expect(result.message).toMatch(doubted('snippet-deletes'));
	expect(offered[0]).toBe(job.replace('    validate_schema(job)\n', ''));
});

test('a shell function is an edit of the script that has it, and of no other file', () => {
	const script = textOf('set -eu||pack() {|  tar cf out.tar site|  gzip out.tar|}') + padding;
	const reply = `Update the function:\n\n\`\`\`bash\n${textOf('pack() {|  tar cf out.tar site|  sync|  gzip out.tar|}')}\`\`\`\n`;
	expect(applyEditsSync(reply, {'a.sh': script}, {path: 'a.sh'})[0].after).toBe(
		script.replace('  gzip', '  sync\n  gzip'),
	);
	expect(applyEditsSync(reply, {'a.py': job}, {path: 'a.py'})).toEqual([]);
});

test('a requested block that gives way to other formats is warned of, unless it is about their file', () => {
	const reply = path =>
		`a.js\n<<<<<<< SEARCH\none\n=======\ntwo\n>>>>>>> REPLACE\n\nAlso update \`${path}\`:\n\n\`\`\`js\nstart(two);\n\`\`\`\n`;
	expect(parseEditSet(reply('b.js')).warnings).toMatchObject([{path: 'b.js', row: 10}]);
	expect(parseEditSet(reply('a.js')).warnings).toEqual([]);
});

const restated = 'def run(job):|    prepare(job.inputs, 2)|    validate_schema(job)|    submit(job.queue)';

test.each([
	'With your input it evaluates as:',
	'Here it is, line by line:',
	'❌ Wrong:',
	'In the last release it was:',
])('a block after "%s" is no edit', words => {
	expect(ask('a.py', job, [words, restated]).result).toBeUndefined();
});

test('one of several options is a guess', () => {
	expect(ask('a.py', job, ['**Option 2: twice**', restated]).result.message).toMatch(doubted('snippet-may-illustrate'));
});

test('words about what the code does to a whole file do not make the block one', () => {
	const {result} = ask('a.py', job, ['Update `a.py` so that it reads the whole file:', restated]);
	expect(result.after).toBe(job.replace('inputs', 'inputs, 2'));
});

test('a block "in" another file is not merged into the given one', () => {
	expect(ask('a.py', job, ['In `b.py`:', restated]).result).toMatchObject({ok: false, reason: 'other-file'});
});

test.each([
	'pass  # unchanged',
	'(unchanged)',
	'*[same as before]*',
	'TODO("rest of existing code")',
	'# keep your current logic',
])('%s is never written in place of lines', marker => {
	const snippet = textOf(`def run(job):|    ${marker}|    validate_schema(job)|    log(job)|    submit(job.queue)`);
	expect(merge(job, snippet, 'a.py').certain).toBe(job.replace('    submit', '    log(job)\n    submit'));
});

const page =
	textOf('<main>|  <ul id="menu">|    <li>Tea</li>|    <li>Cake</li>|  </ul>|  <p>Open at nine</p>|</main>') + padding;

test.each(['...', '{/* ... */}', '<!-- unchanged -->'])(
	'an element that is folded up to %s keeps its children',
	inside => {
		const snippet = textOf(`<main>|  <ul id="menu">${inside}</ul>|  <p>Open at ten</p>|</main>`);
		expect(merge(page, snippet, 'a.html').certain).toBe(page.replace('nine', 'ten'));
	},
);

test('an element that shows only a new child most likely keeps the others', () => {
	const {offered} = merge(page, textOf('  <ul id="menu">|    <img src="pie.png" alt="A pie">|  </ul>'), 'a.html');
	expect(offered[0]).toMatch(/Tea.*Cake/s);
});

test('new lines get the file’s tabs though no block shows the snippet’s step', () => {
	const before = textOf('all: site||site: pages|\tcp -r pages site||clean:|\trm -r site');
	const snippet = textOf('all: site||check: site|    ./check site||site: pages|# ...');
	expect(merge(before, snippet, 'Makefile').certain).toBe(
		before.replace('site: pages', 'check: site\n\t./check site\n\nsite: pages'),
	);
});

test('a requested block that gives way to a new file is warned of', () => {
	const reply = `Create \`b.py\`:\n\`\`\`\nLIMIT = 2\n\`\`\`\n\nThen update \`a.py\`:\n\`\`\`\n${textOf(restated)}\`\`\`\n`;
	expect(planFor({'a.py': job}, reply, {target: undefined}).warnings).toMatchObject([{path: 'a.py'}]);
});
