import type {State} from '../../review/state.js';
import type {Look} from '../look.js';

export type ScreenProps = {
	readonly state: State;
	readonly look: Look;
	/** The text field changed the text before its cursor. */
	readonly onType: (before: string) => void;
};
