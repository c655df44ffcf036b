import {applyChanges, generateChanges, mapLines} from './changes.js';
import {generateCode, statement, textOf} from './code.js';
import {createRandom} from './random.js';
import {render} from './render.js';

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
