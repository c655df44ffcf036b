import {expect, test} from 'vitest';
import {block, json, lines, run, update} from '../../plan/harness.js';

const settings = lines('import os', 'port = 80', 'retries = 3');
const getters = lines(
	...[
		'function getLabel(kiln) {',
		'\tlet status = 0;',
		'\tconst text = kiln.read();',
		'\tconst size = text.size;',
		'\treturn trim(text);',
		'}',
	],
	...[
		'function getName(kiln) {',
		'\tconst text = kiln.read();',
		'\tconst length = text.length;',
		'\treturn trim(text);',
		'}',
	],
);

const siblings = (first, second) => `# One\nopen(k)\n${first}\nshut(k)\n\n# Two\nopen(k)\n${second}shut(k)\n`;

test.each([
	[
		'a deleted last line that gained a comment',
		settings,
		update('@@', ' import os', ' port = 80', '-retries = 3  # how often to try again'),
	],
	[
		'one with another value',
		settings,
		block('import os\nport = 80\nretries = int(env("TRIES"))\n', 'import os\nport = 80\n'),
	],
	[
		'a deleted first line with more arguments',
		'start(a);\nrun(kiln);\n',
		json('start(a, verbose, timeout, retries);\nrun(kiln);', 'run(kiln);'),
	],
	[
		'a deletion beside a sibling that never had the line',
		getters,
		update(
			'@@',
			' function get(kiln) {',
			'-\tlet status = 0;',
			' \tconst text = kiln.read();',
			' \tconst length = text.length;',
			' \treturn trim(text);',
		),
	],
	[
		'an edit of blank lines with a misquoted line',
		lines(
			'const first = open(kiln);',
			'const second = fire(kiln);',
			'const third = cool(kiln);',
			'const last = shut(kiln);',
		),
		update(
			'@@',
			' const first = open(kiln);',
			' const second = fire(kiln);',
			'+',
			' const third = cool(kiln);',
			' const last = close(kiln);',
		),
	],
	[
		'a deleted last line in other words',
		'setup(a)\nrun(b)\nx += 1\n',
		block('setup(a)\nrun(b)\nx++\n', 'setup(a)\nrun(b)\n'),
	],
	[
		'a misquoted deletion whose context a sibling shares',
		siblings('debug(k, 1)', ''),
		block('open(k)\ndebug(k)\nshut(k)\n', 'open(k)\nshut(k)\n'),
	],
	[
		'a misquoted change that a sibling has',
		siblings('wait(1, x)', 'wait(2)\n'),
		block('open(k)\nwait(1)\nshut(k)\n', 'open(k)\nwait(2)\nshut(k)\n'),
	],
])('%s is not already applied', (_, before, edit) => {
	const {text, edits} = run(before, edit);
	expect(edits[0].status).toBe(text === before ? 'failed' : 'applied');
	// The search itself knows, so the closest place is offered.
	expect(edits[0].message ?? '').not.toContain('begins like its new text');
});

test.each([
	['a deletion at the end', 'import os\nport = 80\n', update('@@', ' import os', ' port = 80', '-retries = 3')],
	['a blank line', 'open(kiln)\n\nshut(kiln)\n', block('open(kiln)\nshut(kiln)\n', 'open(kiln)\n\nshut(kiln)\n')],
	[
		'a change whose twin still has the old line',
		lines(
			'on("open", () => {',
			'\ttap(NAME);',
			'});',
			'load();',
			'fire();',
			'on("shut", () => {',
			'\ttap("kiln");',
			'});',
		),
		update('@@', ' on("open", () => {', '-\ttap("kiln");', '+\ttap(NAME);', ' });'),
	],
])('%s that has been made is', (_, before, edit) => {
	expect(run(before, edit)).toMatchObject({text: before, fates: ['already-applied']});
});
