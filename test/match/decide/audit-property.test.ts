import {expect, test, vi} from 'vitest';
import {generateCode, statement, textOf} from '../../bench/code.js';
import {createRandom} from '../../bench/random.js';
import {block, json, lines, run, update} from '../../plan/harness.js';

/** `AUDIT_SECONDS=600 npx vitest run audit-property` goes on to further seeds for that long. */
const seconds = Number(process.env.AUDIT_SECONDS ?? 0);
const firstSeed = Number(process.env.AUDIT_SEED ?? 1);
const rounds = 1500;

/** What the audit has objected to in the place that would be written, or offered first. */
const objections = vi.hoisted(() => []);
vi.mock('../../../source/match/decide/audit/index.js', async original => {
	const audit = await original();
	const audited = (draft, findings, anchors) => {
		const result = audit.audited(draft, findings, anchors);
		const [before, after] = [findings, result].map(({placements}) => placements?.[0]);
		if (result.kind !== findings.kind) {
			objections.push(result.message);
		} else if (before && !before.closest && after.rewrite().doubt !== before.rewrite().doubt) {
			// A miss may well be closest to another block than the named one.
			const {doubt} = after.rewrite();
			objections.push(...(findings.kind === 'absent' && doubt.id === 'outside-anchor' ? [] : [JSON.stringify(doubt)]));
		}

		return result;
	};

	return {...audit, audited};
});

const indentOf = line => /^\s*/.exec(line)[0];
const side = (rows, without) => rows.filter(({sign}) => sign !== without).map(({text}) => text);
const signed = rows => rows.map(({sign, text}) => sign + text);
const rowsOf = (sign, texts) => texts.map(text => ({sign, text}));
const isStatement = text => /^\t+const /.test(text);
const isWordy = ({sign, text}) => sign === ' ' && /[a-z]{4}/.test(text);
const solid = text => text.split('\n').filter(line => line !== '');
const mapText = (rows, change) => rows.map(row => ({...row, text: row.text && change(row.text)}));
const atRow = (rows, at, change) => rows.flatMap((row, index) => (index === at ? change(row) : row));
const indexesWhere = (rows, fits) => [...rows.keys()].filter(at => fits(rows[at]));
const misquoted = row => ({...row, text: row.text.replace(/[a-z]{4,}(?=\W*$|[ (.A-Z])/, word => `${word}Item`)});

/** Each keeps the meaning of the edit, apart from blank lines. */
const damages = {
	blankInvented: (rows, {below}) => rows.toSpliced(below(rows.length + 1), 0, {sign: ' ', text: ''}),
	blanksForgotten: rows => rows.filter(({sign, text}) => sign !== ' ' || text !== ''),
	blanksLostTheirPlus: rows => rows.map(row => (row.sign === '+' && row.text === '' ? {...row, sign: ' '} : row)),
	edgeMisquoted: (rows, {pick}) => atRow(rows, indexesWhere(rows, isWordy).at(pick([0, -1])), misquoted),
	contextWrapped: (rows, {pick}) =>
		atRow(rows, pick(indexesWhere(rows, row => row.sign === ' ' && isStatement(row.text))), ({text}) =>
			rowsOf(' ', text.replace(/\((.*)\);/, `(\n\t${indentOf(text)}$1\n${indentOf(text)});`).split('\n')),
		),
	contextJoined(rows, {pick}) {
		const isPlain = row => row?.sign === ' ' && /^\t+[^/]*[;{]$/.test(row.text);
		const at = pick([...rows.keys()].filter(index => isPlain(rows[index]) && isPlain(rows[index + 1])));
		return at === undefined
			? rows
			: rows.toSpliced(at, 2, {sign: ' ', text: `${rows[at].text} ${rows[at + 1].text.trim()}`});
	},
	trailingSpace: rows => rows.map(row => (row.sign === ' ' && row.text ? {...row, text: `${row.text} `} : row)),
};
const indentations = [
	rows => rows,
	rows => rows,
	rows => mapText(rows, text => text.replaceAll('\t', '    ')),
	rows => mapText(rows, text => text.replaceAll('\t', '\u00a0'.repeat(4))),
	rows => (rows.every(({text}) => /^\t|^$/.test(text)) ? mapText(rows, text => text.slice(1)) : rows),
];

const writers = [
	rows => block(textOf(side(rows, '+')), textOf(side(rows, '-'))),
	rows => json(side(rows, '+').join('\n'), side(rows, '-').join('\n')),
	(rows, name) => lines(`@@ ... @@ ${name}`.trim(), ...signed(rows)),
	(rows, name) => update(`@@ ${name}`.trim(), ...signed(rows)),
];

/** New statements, with blank lines among and beside them. */
function freshLines(random, indent) {
	const blanks = () => random.pick([[], [], [''], [''], ['', '']]);
	const statements = Array.from({length: 1 + random.below(3)}, () => `${indent}${statement(random)} // fresh`);
	const body = statements.flatMap((line, index) => (index === 0 ? [line] : [...blanks(), line]));
	const wrapped = [`${indent}if (ready) {`, ...body.map(line => line && `\t${line}`), `${indent}}`];
	return [...random.pick([[], [], ['']]), ...random.pick([body, body, wrapped]), ...random.pick([[], [], ['']])];
}

/** One or two runs of changes in a function, as rows with their context, and the file before and after. */
function makeChange(random) {
	const file = generateCode(random, 100);
	const at = random.pick([...file.keys()].filter(index => index > 4 && index < 85 && isStatement(file[index])));
	const second = [1, 2, 3].map(step => at + step).find(index => isStatement(file[index]) && random.below(2));
	const start = at - 2 - random.below(3);
	const rows = file.slice(start, (second ?? at) + 3 + random.below(3)).flatMap((text, offset) => {
		if (start + offset !== at && start + offset !== second) {
			return rowsOf(' ', [text]);
		}

		const [kept, removed] = [rowsOf(' ', [text]), rowsOf('-', [text])];
		const added = rowsOf('+', freshLines(random, indentOf(text)));
		return random.pick([[removed], [removed, added], [added, kept], [kept, added]]).flat();
	});
	const header = file.findLastIndex((text, index) => index <= start && text.startsWith('export'));
	const result = file.toSpliced(start, side(rows, '+').length, ...side(rows, '-'));
	return {file, result, rows, header};
}

function makeCase(seed) {
	const random = createRandom(seed);
	const {file, result, rows, header} = makeChange(random);
	let damaged = rows;
	for (let count = 1 + random.below(3); count > 0; count--) {
		damaged = random.pick(Object.values(damages))(damaged, random);
	}

	// A twin has the old text as the edit misquotes it, so only the anchor tells that it is not meant.
	const writer = random.below(writers.length);
	const hasTwin = writer > 1 && rows.every(({text}) => /^\t\t?[^\t]|^$/.test(text)) && random.below(2) === 0;
	const twin = hasTwin ? ['', 'export async function twin(options) {', ...side(damaged, '+'), '}'] : [];
	const name = hasTwin || random.below(2) ? file[header] : '';
	const [before, after] = [file, result].map(texts => textOf([...texts, ...twin]));
	const edit = writers[writer](random.pick(indentations)(damaged), name);
	return {before, after, edit, damaged, hasTwin, options: random.pick([{}, {}, {fuzzy: 0.8}])};
}

/** Each pair of added lines with only blank ones between them. */
const partedPairs = rows => [...textOf(side(rows, '-')).matchAll(/(const .* fresh)\n\n+(?=\s*(const .* fresh))/g)];

/** Whether the edit was made. It throws for a wrong result, and for an objection. */
function check({before, after, edit, damaged, hasTwin, options}) {
	objections.length = 0;
	const {text, edits} = run(before, edit, options);
	const isMade = edits[0].status !== 'failed';
	expect(solid(text)).toEqual(solid(isMade ? after : before));
	for (const [, first, second] of isMade ? partedPairs(damaged) : []) {
		expect(text.slice(text.indexOf(first), text.indexOf(second))).toContain('\n\n');
	}

	// Where the named block does not take the edit, the twin is offered, and the audit is what doubts it.
	expect(objections.filter(objection => !(hasTwin && objection.includes('outside-anchor')))).toEqual([]);
	return isMade;
}

test('edits that are damaged in several ways at once give the true result or none, and pass the audit', {
	timeout: (seconds + 120) * 1000,
}, () => {
	const end = Date.now() + seconds * 1000;
	let [seed, made] = [firstSeed, 0];
	for (; seed < firstSeed + rounds || Date.now() < end; seed++) {
		const item = makeCase(seed);
		try {
			made += check(item) ? 1 : 0;
		} catch (error) {
			throw new Error(`Seed ${seed}: ${error.message}\n${item.edit}`, {cause: error});
		}
	}

	// Refusing everything would pass the rest.
	expect(made / (seed - firstSeed)).toBeGreaterThan(0.7);
	if (seconds > 0) {
		console.log(`${seed - firstSeed} edits, ${made} made`);
	}
});

test.each([
	['a blank line that the file lacks, where added lines are parted', [4407, 17_513, 201_299, 240_921, 323_032]],
	['a plain line that is paired with another like it', [41_722, 189_318, 210_496, 362_530, 379_714]],
	['a name that only a removed line has, in a sibling of the target', [418_362]],
	['a neighbour that is quoted, but joined to the next line', [6448]],
	['a closing brace as the only sample of indentation', [20_554]],
])('rare damage: %s', (_, seeds) => {
	for (const seed of seeds) {
		expect(() => check(makeCase(seed)), `Seed ${seed}`).not.toThrow();
	}
});
