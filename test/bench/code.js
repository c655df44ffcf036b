const nouns = `account address basket batch cache channel comment config cursor device entry event folder group image
	invoice job ledger member message order owner packet payment policy queue record report route schema session
	shipment socket stream task ticket token user vendor widget`.split(/\s+/);
const verbs = 'build check close count create fetch find flush format load merge open parse save send update'.split(
	' ',
);
const fields = 'id name size state total kind offset limit owner version'.split(' ');

const capital = word => word[0].toUpperCase() + word.slice(1);
const indent = lines => lines.map(line => (line === '' ? line : `\t${line}`));

/** A statement that is very unlikely to stand anywhere else. */
export function statement({pick, below}) {
	const value = `${pick(verbs)}${capital(pick(nouns))}(${pick(nouns)}.${pick(fields)}, ${below(5000)})`;
	return `const ${pick(nouns)}${capital(pick(fields))} = ${pick(['', 'await '])}${value};`;
}

function block(random, depth) {
	const {pick, below} = random;
	const nested = (opening, ...closing) => [opening, ...indent(block(random, depth + 1)), ...closing, ''];
	const shapes = [
		() => [statement(random)],
		() => [statement(random), statement(random)],
		() => [`// ${capital(pick(verbs))} the ${pick(nouns)} before its ${pick(nouns)}.`, statement(random)],
		() => [`logger.debug('${pick(verbs)} ${pick(nouns)}', {${pick(fields)}});`],
		() => [`if (!${pick(nouns)}) {`, '\treturn undefined;', '}', ''],
		() => nested(`if (${pick(nouns)}.${pick(fields)} > ${below(100)}) {`, '}'),
		() => nested(`for (const ${pick(nouns)} of ${pick(nouns)}s) {`, '}'),
		() => nested('try {', '} catch (error) {', '\tlogger.error(error);', '\tthrow error;', '}'),
	];
	const choices = depth < 2 ? shapes : shapes.slice(0, 5);
	return [...Array.from({length: 1 + below(3)}, () => pick(choices)()).flat(), statement(random)];
}

/** Lines of JavaScript with what makes real code hard to match: nesting, blank lines and lines that repeat. */
export function generateCode(random, count) {
	const {pick} = random;
	const lines = [];
	while (lines.length < count) {
		lines.push(
			`export async function ${pick(verbs)}${capital(pick(nouns))}${capital(pick(nouns))}(${pick(nouns)}, options) {`,
			...indent([...block(random, 0), 'return result;']),
			'}',
			'',
		);
	}

	return lines.slice(0, count);
}

export const textOf = lines => `${lines.join('\n')}\n`;
