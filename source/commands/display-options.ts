import {writeClipboard} from '../disk/clipboard.js';
import type {ReviewOptions} from '../ui/run-review.js';
import type {Flags} from './line/flags.js';
import {allowsColor} from './print/streams.js';

/** What the display flags mean to a review, of edits or of changes. */
export const displayOptionsOf = (
	flags: Flags,
): Pick<ReviewOptions, 'theme' | 'color' | 'context' | 'mouse' | 'copy'> => ({
	theme: flags.theme,
	color: allowsColor(flags),
	context: flags.context,
	mouse: !flags.noMouse,
	copy: writeClipboard,
});
