import {indentUnit} from '../../text/indentation.js';

/** The text's indent unit: `tabs`, `2 spaces`, `4 spaces` and so on, or `none` if no line is indented. */
export function detectIndentation(text: string): string {
	const unit = indentUnit(text.split(/\r\n?|\n/));
	if (unit === undefined) {
		return 'none';
	}

	return unit === '\t' ? 'tabs' : `${unit.length} ${unit.length === 1 ? 'space' : 'spaces'}`;
}
