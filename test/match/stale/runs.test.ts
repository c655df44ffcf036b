// Diffs that a tool made of one version of a file, applied to another.
import {structuredPatch} from 'diff';
import {describe, expect, test} from 'vitest';
import {applyEditsSync} from '../../../source/api/index.js';
import {lines, run} from '../../plan/harness.js';

const textOf = text => lines(...text.split('|'));

/** As git makes it, with the last line at the margin as each hunk's heading. */
function diffOf(before, after) {
	const hunks = structuredPatch('f', 'f', before, after, '', '', {context: 3}).hunks.flatMap(hunk => {
		const above = before.split('\n').slice(0, hunk.oldStart - 1);
		const heading = above.findLast(line => /^\w/.test(line)) ?? '';
		const counts = `-${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines}`;
		return [`@@ ${counts} @@ ${heading}`.trim(), ...hunk.lines];
	});
	return lines('diff --git a/f b/f', 'index 1a2b3c4..5d6e7f8 100644', '--- a/f', '+++ b/f', ...hunks);
}

/** The diff that `change` makes of `old`, applied to `file`. `|` parts the lines. */
function carry(old, change, file) {
	const diff = diffOf(textOf(old), textOf(old.replace(...change)));
	const {text, fates, edits} = run(textOf(file), diff);
	const guesses = applyEditsSync(diff, {f: textOf(file)})[0].candidates?.map(({after}) => after);
	return {text, fates, message: edits[0].message, guesses, diff};
}

const head = 'func Serve(config Config) error {|\tlistener := listen(config.Address)|\tdefer listener.Close()';
const limit = '\tlimiter := newLimiter(config.Rate)';
const tail = '\tserver := newServer(listener, limiter)|\tserver.RegisterMetrics()|\treturn server.Run()|}';
const otherTail = '\tgo watch(signals)|\tselect {|\tcase <-done:|\t\treturn nil|\t}|}';
const old = ['package main|', head, limit, tail].join('|');
const burst = ['config.Rate', 'config.Rate, config.Burst'];
const check = [limit, `${limit}|\tlimiter.Validate()`];

describe('a run is placed on its own evidence', () => {
	test.each([
		['a change, with the context below it gone', burst, old.replace(tail, otherTail)],
		['a change, with the context above it gone', burst, old.replace(/\tlistener :=.*Close\(\)/, '\tsetUp()')],
		['an insertion that holds on to one side', check, old.replace(tail, otherTail)],
		['a deletion', [`${limit}|`, ''], old.replace(tail, otherTail)],
	])('%s', (_, change, file) => {
		expect(carry(old, change, file)).toMatchObject({text: textOf(file.replace(...change)), fates: ['drifted-context']});
	});

	test('but not in a diff that shows no sign of a tool', () => {
		const file = textOf(old.replace(tail, otherTail));
		const byHand = carry(old, burst, old).diff.replace(/^(?:diff|index) .*\n/gm, '');
		expect(run(file, byHand)).toMatchObject({text: file, fates: ['hunk-context-mismatch']});
	});

	test('an import goes where it keeps the list sorted', () => {
		const listOf = names => `package main||import (|${names.map(name => `\t"${name}"|`).join('')})||${head}|}`;
		const change = ['\t"net/http"', '\t"io/fs"|\t"net/http"'];
		expect(
			carry(
				listOf(['context', 'errors', 'net/http', 'strings']),
				change,
				listOf(['context', 'errors', 'fmt', 'math/rand', 'net/http', 'strings']),
			).text,
		).toBe(textOf(listOf(['context', 'errors', 'fmt', 'io/fs', 'math/rand', 'net/http', 'strings'])));
	});

	test('a change that the file has already, in other surroundings, is already applied', () => {
		const file = old.replace(tail, otherTail).replace(...burst);
		expect(carry(old, burst, file)).toMatchObject({text: textOf(file), fates: ['already-applied']});
	});
});

describe('it stays a guess', () => {
	const expectGuess = (change, file) => {
		const result = carry(old, change, file);
		expect(result).toMatchObject({text: textOf(file), fates: ['hunk-context-mismatch']});
		return result;
	};

	test('if only the removed line is there, in a stranger’s code', () => {
		expectGuess(burst, `package main||func Dial(config Config) {|\tconnect()|${limit}|\tsend()|}`);
	});

	test('if the two sides of an insertion stand apart, and both places are offered', () => {
		const own = '\tlogger := newLogger(config.Level)';
		const file = old.replace(limit, `${limit}|${own}`);
		const {message, guesses} = expectGuess(check, file);
		expect(message).toContain('stand apart');
		expect(guesses.slice(0, 2)).toEqual([
			textOf(file.replace(own, `${own}|\tlimiter.Validate()`)),
			textOf(file.replace(...check)),
		]);
	});

	test('if the target has changed and a near-copy stands elsewhere; the merge into the target comes first', () => {
		const copy = `||func Probe(config Config) error {|\tdefer listener.Close()|${limit}|\treturn nil|}`;
		const target = old.replace('newLimiter', 'rate.NewLimiter');
		expect(expectGuess(burst, target + copy).guesses[0]).toBe(textOf(target.replace(...burst) + copy));
	});

	test('if its result stands in one block and its old lines in another', () => {
		const twin = (name, body) => `func ${name}(config Config) error {|\tdefer listener.Close()|${body}|${tail}`;
		const file = `package main||${twin('Start', limit)}||${twin('Resume', limit.replace(...burst))}`;
		const {text, fates} = carry(old, burst, file);
		expect(text).toBe(textOf(file));
		expect(fates).toEqual([expect.stringMatching(/^(?:hunk-context-mismatch|uncertain)$/)]);
	});
});

describe('what is left of a target that is gone', () => {
	test('an idiom elsewhere in the function is not it', () => {
		const checked = call => `\t${call}|\tif err != nil {|\t\treturn nil, err|\t}`;
		const before = [
			'func Load(name string) (*Page, error) {',
			checked('file, err := os.Open(name)'),
			'\tdefer file.Close()',
		];
		const after = ['\tlog.Println("loaded", name)', '\treturn page, nil', '}'];
		const old = [...before, checked('page, err := parse(file)'), ...after].join('|');
		const file = [...before, '\tpage := mustParse(file)', ...after].join('|');
		const {text, fates} = carry(old, [/err(?=\|\t\}\|\tlog)/, 'wrap(err)'], file);
		expect([text, fates]).toEqual([textOf(file), ['hunk-context-mismatch']]);
	});

	test('nor is a section whose key has another value', () => {
		const service = (name, image) =>
			`  ${name}:|    image: ${image}|    restart: on-failure|    environment:|      - MODE=quiet|      - ZONE=north`;
		const [web, end] = [`services:|${service('web', 'caddy:2')}`, '  cache:|    image: redis:7'];
		const old = [web, service('mailer', 'internal/postbox:14'), end].join('|');
		expect(carry(old, [/quiet(?!.*quiet)/, 'loud'], `${web}|${end}`).fates).toEqual(['hunk-context-mismatch']);
	});
});

test('an insertion beside a line that has gone into a block of its own is a guess', () => {
	const [start, note] = [
		'def send(self, parcel):|    route = self.routes.find(parcel.address)',
		'log.info("sending %s by %s", parcel, route)',
	];
	const file = `${start}|    if self.is_chatty:|        ${note}|    dispatch(parcel)`;
	const {text, message} = carry(
		`${start}|    ${note}|    with self.lock:|        self.queue.push(route)`,
		[note, `${note}|    weigh(parcel)`],
		file,
	);
	expect([text, message]).toEqual([textOf(file), expect.stringContaining('indentation')]);
});

test('a guessed insertion stays in the function of its firm side', () => {
	const shut = 'func (d *Door) Shut() error {|\td.mu.Lock()|\tdefer d.mu.Unlock()';
	const other = '|func (c *Client) Ping() error {|\tconn := dial(c.address)|\tdefer conn.Body.Close()|\treturn nil|}';
	const file = `${shut}|\tclose(d.quit)|\treturn nil|}|${other}`;
	const change = ['Unlock()', 'Unlock()|\td.isShut = true'];
	const {text, guesses = [text]} = carry(`${shut}|\treturn d.conn.Close()|}|${other}`, change, file);
	expect(guesses[0]).toBe(textOf(file.replace(...change)));
});

describe('a line beside the change that the hunk does not know of', () => {
	const steps =
		'int boot(void)|{|\tpower_on(board);|\tload_tables(board);|\twarm_cache(board);|\topen_ports(board);|\tannounce(board);|}';
	const functions =
		'import cache|||def first(key):|    return lookup(key)|||def second(key):|    return remote(key)|||def third(key):|    return None';
	const keys =
		'{|  "alpha": "1.0.0",|  "bravo": "2.0.0",|  "charlie": "3.0.0",|  "echo": "5.0.0",|  "foxtrot": "6.0.0"|}';
	test.each([
		['keeps its only body', steps, ['|\twarm_cache(board);', ''], ['\twarm', '\tif (board->cold)|\t\twarm']],
		['keeps what it decorates', functions, [/def second.*?\|\|\|/, ''], ['def second', '@cache.keep|def second']],
		[
			'is not set again',
			keys,
			['  "echo"', '  "delta": "4.0.0",|  "echo"'],
			['  "echo"', '  "delta": "9.9.9",|  "echo"'],
		],
	])('%s', (_, before, change, since) => {
		const file = before.replace(...since);
		const {text, message} = carry(before, change, file);
		expect([text, message]).toEqual([textOf(file), expect.stringContaining('does not quote')]);
	});
});

test('a twin at the very lines that a hunk states is not taken for the function that it names', () => {
	const body =
		'\trow := open()|\tdefer row.Close()|\trow.Lock()|\trow.Scan()|\tcheck(row)|\trow.Unlock()|\tcount(row)|\treport(row)|}';
	const [user, order] = ['User', 'Order'].map(name => `func Get${name}() {|${body}`);
	const file = `${order}||${user}`;
	expect(carry(user, ['check(', 'verify('], file)).toMatchObject({text: textOf(file), fates: ['ambiguous-match']});
});
