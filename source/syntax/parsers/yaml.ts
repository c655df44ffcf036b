import {type Document, isScalar, parseAllDocuments, visit} from 'yaml';
import {errorAt, type Parse, type ParseError} from '../parse-error.js';

/** Where a key stands for the second time in one map. The package's own test for that takes quadratic time. */
function repeatedKeyIn(document: Document): number | undefined {
	let offset: number | undefined;
	visit(document, {
		Map(_, map): void {
			const seen = new Set<unknown>();
			for (const {key} of map.items) {
				// `<<` merges another map in, and is no key. Quotes tell "1" from 1.
				if (isScalar(key) && key.value !== '<<') {
					const name = /^[a-z]/i.test(String(key.value)) ? key.value : `${key.type} ${key.value}`;
					offset ??= seen.has(name) ? key.range?.[0] : undefined;
					seen.add(name);
				}
			}
		},
	});
	return offset;
}

function parseYaml(text: string, hasUniqueKeys: boolean): ParseError | undefined {
	// The failsafe schema gives no meaning to values or tags, which is for the program that reads the file.
	const documents = parseAllDocuments(text, {schema: 'failsafe', prettyErrors: false, uniqueKeys: false});
	const [error] = 'empty' in documents ? documents.errors : documents.flatMap(document => document.errors);
	if (error) {
		return errorAt(text, error.pos[0], error.message);
	}

	const [repeated] = hasUniqueKeys ? documents.flatMap(document => repeatedKeyIn(document) ?? []) : [];
	return repeated === undefined ? undefined : errorAt(text, repeated, 'This key is in its map twice');
}

export const yamlParsers: Parse[] = [true, false].map(hasUniqueKeys => text => parseYaml(text, hasUniqueKeys));
