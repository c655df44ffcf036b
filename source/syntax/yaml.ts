import {parseAllDocuments} from 'yaml';
import {errorAt, type Parse} from './parse-error.js';

function parserFor(uniqueKeys: boolean): Parse {
	return text => {
		// The failsafe schema gives no meaning to values or tags, which is for the program that reads the file.
		const documents = parseAllDocuments(text, {schema: 'failsafe', prettyErrors: false, uniqueKeys});
		const [error] = 'empty' in documents ? documents.errors : documents.flatMap(document => document.errors);
		return error && errorAt(text, error.pos[0], error.message);
	};
}

export const yamlParsers: Parse[] = [parserFor(true), parserFor(false)];
