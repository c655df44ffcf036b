import {type EditFormat, editFormats} from '../edit.js';
import {envelope} from './envelope/index.js';
import type {Format} from './format.js';
import {json} from './json/index.js';
import {lineScript} from './line-script/index.js';
import {searchReplace} from './search-replace/index.js';
import {snippet} from './snippet/index.js';
import {unifiedDiff} from './unified-diff/index.js';
import {wholeFile} from './whole-file/index.js';

export type {Format, LineStyle, Writer} from './format.js';
export {isPlainlyEdit} from './snippet/named.js';

/** Every format, in the order in which each is offered a line: the more plainly marked, the earlier. */
export const formats: Record<EditFormat, Format> = {
	'search-replace': searchReplace,
	envelope,
	'unified-diff': unifiedDiff,
	json,
	'whole-file': wholeFile,
	'line-script': lineScript,
	snippet,
};

export const writtenFormats = editFormats.filter(name => formats[name].write);

/** Text for a prompt, which teaches a model to write the format. */
export function instructionsFor(format: EditFormat = 'search-replace'): string {
	return formats[format].instructions;
}
