import {applyEditsSync} from '../../../source/api/index.js';
import {sentenceOf} from '../../../source/doubts.js';

/** A text written in a template, without its first line break and the tabs of the test's own indentation. */
export function code(strings: TemplateStringsArray) {
	const lines = strings.raw[0].split('\n').slice(1, -1);
	const margin = Math.min(...lines.filter(Boolean).map(line => line.search(/[^\t]|$/)));
	return `${lines.map(line => line.slice(margin)).join('\n')}\n`;
}

export const fenced = (snippet: string, path = 'a.js') => `${path}\n\`\`\`\`\n${snippet}\`\`\`\`\n`;

/** Ten more definitions, so that a snippet cannot be taken for the whole file. */
export const padding = Array.from({length: 10}, (_, index) => `\nconst filler${index} = load(\n  ${index},\n);\n`).join(
	'',
);

export function merge(before: string, snippet: string, path = 'a.js') {
	const [result] = applyEditsSync(fenced(snippet, path), {[path]: before}, {formats: ['snippet']});
	return {
		result,
		certain: result.ok ? result.after : undefined,
		offered: result.ok ? [] : result.candidates.map(({after}) => after),
	};
}

/** What a failure looks like that has this doubt, whatever its detail. */
export function doubted(id) {
	const parts = sentenceOf({id, detail: '\0'}).split('\0');
	return new RegExp(`^${parts.map(part => part.replaceAll(/\W/g, '\\$&')).join('.*')}$`);
}
