import {parse, TomlError} from 'smol-toml';
import type {ParseError} from '../parse-error.js';

export function parseToml(text: string): ParseError | undefined {
	try {
		parse(text, {integersAsBigInt: 'asNeeded'});
		return undefined;
	} catch (error) {
		if (!(error instanceof TomlError)) {
			throw error;
		}

		const [reason] = error.message.replace('Invalid TOML document: ', '').split('\n');
		return {line: error.line, message: reason[0].toUpperCase() + reason.slice(1)};
	}
}
