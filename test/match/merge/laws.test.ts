// The laws of the merge by words, on generated code.
import {expect, test} from 'vitest';
import {mergeWords} from '../../../source/match/merge/three-way.js';
import {generateCode} from '../../bench/code.js';
import {createRandom} from '../../bench/random.js';

const rounds = Number(process.env.MERGE_ROUNDS ?? 500);
const namePattern = /\b[a-z]\w{2,}\b/g;

/** Calls `check` with a seeded generator and a few lines of code, once for each round. */
function forEachBase(check) {
	for (let seed = 1; seed <= rounds; seed++) {
		const random = createRandom(seed);
		const start = random.below(20);
		check(random, generateCode(random, 40).slice(start, start + 2 + random.below(8)), `Seed ${seed}`);
	}
}

const withName = (line, at, change) => {
	let count = 0;
	return line.replace(namePattern, name => (count++ === at ? change(name) : name));
};

/** Up to three changes of any kind. Each new word begins with `tag`, and no other word does. */
function changed({below, pick}, base, tag) {
	let lines = base;
	for (let step = below(3); step >= 0; step--) {
		const [row, word] = [below(lines.length), `${tag}${step}`];
		const line = lines[row] ?? '';
		const rewritten = pick([
			() => [withName(line, below(4), () => word)],
			() => [line.replace(/\);$/, `, ${word});`)],
			() => [line.replace(/, \d+\)/, ')')],
			() => [line, `${/^\t*/.exec(line)[0]}${word}();`],
			() => [line, ''],
			() => line.replace(/\((.+)\);$/, '(\n\t\t\t$1\n\t\t);').split('\n'),
			() => [line.replaceAll("'", '"')],
			() => [],
		])();
		lines = lines.toSpliced(row, 1, ...rewritten);
	}

	return lines;
}

test('where the file equals the old text, the result is the edit’s', () => {
	forEachBase((random, base, label) => {
		const edit = changed(random, base, 'EDIT');
		expect(mergeWords({base, edit, file: base}), label).toEqual({lines: edit, losses: []});
	});
});

test('where the edit changes nothing, the result is the file’s', () => {
	forEachBase((random, base, label) => {
		const file = changed(random, base, 'FILE');
		expect(mergeWords({base, edit: base, file}), label).toEqual({lines: file, losses: []});
	});
});

test('where the two change different words, even of one line, the result has both', () => {
	forEachBase((random, base, label) => {
		const places = base.flatMap((line, row) => [...line.matchAll(namePattern)].map((_, at) => ({row, at})));
		const sides = places.map(() => random.pick(['EDIT', 'FILE', '', '', '']));
		const versionOf = (...tags) =>
			places.reduce(
				(lines, {row, at}, index) =>
					tags.includes(sides[index])
						? lines.with(
								row,
								withName(lines[row], at, name => `${name}${sides[index]}`),
							)
						: lines,
				base,
			);
		expect(mergeWords({base, edit: versionOf('EDIT'), file: versionOf('FILE')}), label).toEqual({
			lines: versionOf('EDIT', 'FILE'),
			losses: [],
		});
	});
});

test('a word that only the file has is kept or declared overwritten, and one that the edit adds is written', () => {
	const wordsIn = (texts, tag) => (texts.join('\n').match(new RegExp(`${tag}\\d`, 'g')) ?? []).sort();
	let [kept, overwritten] = [0, 0];
	forEachBase((random, base, label) => {
		const [edit, file] = [changed(random, base, 'EDIT'), changed(random, base, 'FILE')];
		const {lines, losses} = mergeWords({base, edit, file});
		const lost = losses.map(({line, start, end}) => file[line].slice(start, end));
		expect(wordsIn([...lines, ...lost], 'FILE'), label).toEqual(wordsIn(file, 'FILE'));
		expect(wordsIn(lines, 'EDIT'), label).toEqual(wordsIn(edit, 'EDIT'));
		kept += wordsIn(lines, 'FILE').length;
		overwritten += wordsIn(lost, 'FILE').length;
	});

	// Declaring every word overwritten would pass the rest.
	expect(kept).toBeGreaterThan(5 * overwritten);
});
