import {expect, test} from 'vitest';
import {generateCode, statement, textOf} from '../../bench/code.js';
import {createRandom} from '../../bench/random.js';
import {block, json, lines, run, update} from '../../plan/harness.js';

const rounds = Number(process.env.DRIFT_ROUNDS ?? 1500);
const indentOf = line => /^\s*/.exec(line)[0];
const side = (rows, without) => rows.filter(({sign}) => sign !== without).map(({text}) => text);
const signed = rows => rows.map(({sign, text}) => sign + text);
const isStatement = text => /^\t+const /.test(text);

const writers = [
	rows => block(textOf(side(rows, '+')), textOf(side(rows, '-'))),
	rows => json(side(rows, '+').join('\n'), side(rows, '-').join('\n')),
	rows => lines('@@ ... @@', ...signed(rows)),
	rows => update('@@', ...signed(rows)),
];

const mapText = (rows, change) => rows.map(row => ({...row, text: row.text && change(row.text)}));
const onKept = change => (rows, random) => {
	const spare = random.pick([...rows.keys()].filter(at => rows[at].sign === ' ' && /[a-z]{4}/.test(rows[at].text)));
	return rows.flatMap((row, at) => (at === spare ? change(row) : row));
};

const contextDamage = [
	rows => rows,
	onKept(row => ({...row, text: row.text.replace(/[a-z]{4,}/, word => `${word}Item`)})),
	onKept(() => []),
	onKept(row => [{sign: ' ', text: `${indentOf(row.text)}// Now the next step.`}, row]),
	rows => rows.filter(({sign, text}) => sign !== ' ' || text !== ''),
];
const spacingDamage = [
	rows => rows,
	rows => mapText(rows, text => text.replaceAll('\t', '    ')),
	rows => mapText(rows, text => text.replaceAll('\t', '  ')),
	rows => mapText(rows, text => `\t${text}`),
	rows => (rows.every(({text}) => /^\t|^$/.test(text)) ? mapText(rows, text => text.slice(1)) : rows),
	rows => rows.map(row => (row.sign === ' ' ? {...row, text: `${row.text} `} : row)),
];

/** A replacement, insertion or deletion at a statement, as rows with four lines of context. */
function makeChange(random) {
	const file = generateCode(random, 120);
	const at = random.pick([...file.keys()].filter(index => index > 4 && index < 110 && isStatement(file[index])));
	const fresh = () => indentOf(file[at]) + statement(random);
	const [count, added] = random.pick([
		[1, [fresh()]],
		[1, [`${indentOf(file[at])}if (ready) {`, `\t${fresh()}`, `${indentOf(file[at])}}`]],
		[0, [fresh(), fresh()]],
		[1, []],
	]);
	const rowsOf = (sign, texts) => texts.map(text => ({sign, text}));
	const rows = [
		rowsOf(' ', file.slice(at - 4, at)),
		rowsOf('-', file.slice(at, at + count)),
		rowsOf('+', added),
		rowsOf(' ', file.slice(at + count, at + count + 4)),
	].flat();
	return {file, at, count, added, rows};
}

/** A copy of the old lines in which two of the telling ones differ, so that one slip cannot make it the better match. */
function lookAlike(rows, random) {
	const old = side(rows, '+');
	const wordy = [...old.keys()].filter(at => /[a-z]{4}/.test(old[at]));
	const first = random.pick(wordy);
	const second = random.pick(wordy.filter(at => at !== first));
	return old.map((text, at) =>
		at === first || at === second ? text.replace(/[a-z]{4,}/, word => `${word}Copy`) : text,
	);
}

function makeCase(seed) {
	const random = createRandom(seed);
	const {file, at, count, added, rows} = makeChange(random);
	const copies = Array.from({length: random.below(3)}, () => [
		'',
		'next();',
		...lookAlike(rows, random),
		'done();',
	]).flat();
	const ending = random.pick(['\n', '\r\n']);
	const save = texts => [...texts, ...copies].join(ending) + ending;
	const damaged = random.pick(spacingDamage)(random.pick(contextDamage)(rows, random));
	return {file, at, count, added, save, random, edit: random.pick(writers)(damaged)};
}

test('a damaged edit among look-alikes gives the true result or fails openly', () => {
	let right = 0;
	for (let seed = 1; seed <= rounds; seed++) {
		const {file, at, count, added, save, edit} = makeCase(seed);
		const {text, edits} = run(save(file), edit);
		const failed = edits[0].status === 'failed';
		expect(text, `seed ${seed}`).toBe(save(failed ? file : file.toSpliced(at, count, ...added)));
		right += failed ? 0 : 1;
	}

	// Refusing everything would pass the rest.
	expect(right / rounds).toBeGreaterThan(0.8);
});

test('when the line to be removed has since changed, nothing is written', () => {
	for (let seed = 1; seed <= rounds; seed++) {
		const {file, at, count, save, edit} = makeCase(seed);
		const before = save(file.with(at, file[at].replace(/\d+\)/, '-1)')));
		if (count === 1) {
			const {text, edits} = run(before, edit);
			expect(text, `seed ${seed}`).toBe(before);
			expect(edits[0].status, `seed ${seed}`).toBe('failed');
		}
	}
});

test('a damaged edit that has been made is never made again', () => {
	for (let seed = 1; seed <= rounds; seed++) {
		const {file, at, count, added, save, edit} = makeCase(seed);
		const after = save(file.toSpliced(at, count, ...added));
		expect(run(after, edit).text, `seed ${seed}`).toBe(after);
	}
});
