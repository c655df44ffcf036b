import type {Highlighter} from './highlighter.js';
import type {Theme} from './theme.js';

/** What decides how a state is drawn. */
export type Look = {readonly theme: Theme; readonly highlighter: Highlighter};
