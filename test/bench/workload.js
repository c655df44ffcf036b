import {applyChanges, generateChanges, mapLines} from './changes.js';
import {generateCode, statement, textOf} from './code.js';
import {createRandom} from './random.js';
import {fileName, render} from './render.js';

export const sizes = {
	small: {lines: 500, edits: 3},
	large: {lines: 100_000, edits: 1000},
	huge: {lines: 1_000_000, edits: 10_000},
};

/** Misquotes one statement of the context, where it has at least one more. */
function misquoted(change) {
	const context = [...change.above, ...change.below];
	const [line, another] = context.filter(text => /^\t+const /.test(text));
	return another ? mapLines(change, text => (text === line ? text.replace(' = ', 'Value = ') : text)) : change;
}

const styles = {
	exact: change => change,
	drifted: change => mapLines(misquoted(change), line => line.replaceAll('\t', '    ')),
	failing: (change, random) => ({...change, removed: [`\t${statement(random)}`]}),
};

/** A file, an edit set, and what the file must come to. */
export function createWorkload({lines: lineCount, edits: editCount, format = 'search-replace', style = 'exact'}) {
	const random = createRandom(lineCount);
	const lines = generateCode(random, lineCount);
	const changes = generateChanges(random, lines, editCount);
	return {
		before: textOf(lines),
		edits: render[format](changes.map(change => styles[style](change, random))),
		after: textOf(style === 'failing' ? lines : applyChanges(lines, changes)),
	};
}

/** Each block has 20 lines that match anywhere, and one that matches nowhere. */
export function createNearMisses() {
	const before = 'item(1);\n'.repeat(100_000);
	const miss = {above: Array(20).fill('item(1);'), removed: ['item(2);'], added: ['other();'], below: []};
	return {before, edits: render['search-replace'](Array(50).fill(miss)), after: before};
}

/** Functions from all over a file, each with one statement changed and markers between them: 300 lines or more. */
export function createSnippet() {
	const random = createRandom(1);
	const lines = generateCode(random, 20_000);
	const marker = '// ... existing code ...';
	const snippet = [marker];
	const changes = [];
	for (const change of generateChanges(random, lines, 20)) {
		const at = change.start + change.above.length;
		const first = lines.findLastIndex((line, row) => row < at && line.startsWith('export '));
		if (snippet.length < 300) {
			changes.push(change);
			snippet.push(...lines.slice(first, at), ...change.added, ...lines.slice(at + 1, lines.indexOf('}', at) + 1));
			snippet.push('', marker, '');
		}
	}

	return {
		before: textOf(lines),
		edits: textOf([fileName, '```js', ...snippet, '```']),
		after: textOf(applyChanges(lines, changes)),
	};
}

/** 2,000 files of 200 lines, and new texts for 20 of them. */
export function createProject() {
	const random = createRandom(1);
	const [before, after] = [{}, {}];
	for (let index = 0; index < 2000; index++) {
		const name = `source/part-${Math.floor(index / 40)}/module-${index}.js`;
		const lines = generateCode(random, 200);
		before[name] = textOf(lines);
		if (index % 100 === 0) {
			after[name] = textOf(applyChanges(lines, generateChanges(random, lines, 3)));
		}
	}

	return {before, after};
}
