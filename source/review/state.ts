import type {Edit} from '../edit.js';
import type {Candidate, Decisions, Plan} from '../plan/types.js';

export type Size = {readonly columns: number; readonly rows: number};

export type Settings = {
	readonly atomic: boolean;
	/** Lines of context around a hunk until it is scrolled. Undefined fills the screen. */
	readonly context: number | undefined;
	readonly editSetName: string;
	/** `$VISUAL` or `$EDITOR` is set. */
	readonly hasEditor: boolean;
};

/** What is being reviewed, and where the reviewer is in it. */
export type Focus = {
	readonly plan: Plan;
	readonly decisions: Decisions;
	/** The current stop, as an index in `stopsOf(plan)`. */
	readonly position: number;
	/** At a failure: which of its candidates is shown, or the place that the reviewer typed. */
	readonly candidate: number | Candidate;
};

/** What undo brings back. */
export type Undoable = Focus & {
	/** The entries without a hunk that the reviewer saw and left as they are. The walk does not come back to them. */
	readonly passed: ReadonlySet<number>;
};

export type History = {readonly review: Undoable; readonly label: string; readonly earlier: History | undefined};

/** A screen row of a page: one of the parts into which a row of the content wraps. */
export type ScrollPosition = {readonly row: number; readonly part: number};

export type Screen =
	| {readonly kind: 'stop'}
	/** `cursor` is an index in the view's body; `chosen` holds row ids. */
	| {readonly kind: 'lines'; readonly cursor: number; readonly chosen: ReadonlySet<number>}
	/** `cursor` is a position. */
	| {readonly kind: 'list'; readonly cursor: number; readonly back: Screen}
	/** `following`: the walk ran out of stops, and goes on by itself when more arrive. */
	| {readonly kind: 'summary'; readonly top: number; readonly following: boolean}
	| {readonly kind: 'help'; readonly top: number; readonly back: Screen};

export type Prompt = {
	readonly purpose: 'search' | 'line' | 'reason' | 'edit';
	/** The text on either side of the cursor. */
	readonly before: string;
	readonly after: string;
};

export type Tone = 'plain' | 'quiet' | 'good' | 'warning' | 'bad';

export type Message = {readonly text: string; readonly tone: Tone};

export type Ending = 'written' | 'abandoned' | 'interrupted';

/** What the reducer cannot do itself. Whoever runs it answers with an event. */
export type Effect =
	| {readonly kind: 'write'}
	| {readonly kind: 'copy'; readonly text: string}
	| {readonly kind: 'edit'; readonly text: string; readonly fileName: string}
	| {readonly kind: 'suspend'}
	| {readonly kind: 'redraw'}
	| {readonly kind: 'end'; readonly ending: Ending};

export type State = Undoable & {
	readonly settings: Settings;
	readonly size: Size;
	/** The edit set as it arrived, which a plan brought back by undo catches up with. */
	readonly received: readonly Edit[];
	readonly history: History | undefined;
	readonly screen: Screen;
	/** The first row in view. Undefined until the reviewer scrolls. */
	readonly top: ScrollPosition | undefined;
	readonly sideBySide: boolean;
	readonly prompt: Prompt | undefined;
	readonly isQuitting: boolean;
	/** The last search. */
	readonly query: string;
	/** Text from the editor that could not be used, kept for the next `e` at this stop. */
	readonly unsavedText: string | undefined;
	/** Shown until the next key. */
	readonly notice: Message | undefined;
	readonly effect: Effect | undefined;
};

export function tell(state: State, text: string, tone: Tone = 'warning'): State {
	return {...state, notice: {text, tone}};
}

/** What a key can ask for. */
export type Command =
	| 'accept'
	| 'reject'
	| 'accept-file'
	| 'reject-file'
	| 'accept-all'
	| 'ask-reason'
	| 'undo'
	| 'next'
	| 'previous'
	| 'next-file'
	| 'previous-file'
	| 'down'
	| 'up'
	| 'page-down'
	| 'page-up'
	| 'first'
	| 'last'
	| 'split'
	| 'choose-lines'
	| 'toggle-line'
	| 'toggle-all-lines'
	| 'keep-lines'
	| 'edit'
	| 'next-candidate'
	| 'previous-candidate'
	| 'apply-candidate'
	| 'apply-everywhere'
	| 'ask-line'
	| 'copy-retry'
	| 'toggle-layout'
	| 'show-list'
	| 'jump'
	| 'ask-search'
	| 'show-summary'
	| 'resume'
	| 'show-help'
	| 'back'
	| 'submit'
	| 'cursor-left'
	| 'cursor-right'
	| 'cursor-start'
	| 'cursor-end'
	| 'erase-next'
	| 'erase-word'
	| 'erase-start'
	| 'write'
	| 'quit'
	| 'discard'
	| 'redraw'
	| 'suspend'
	| 'interrupt';

/** What happens without a key of the table. */
export type Event =
	/** The prompt's text before the cursor is now this. */
	| {readonly type: 'typed'; readonly before: string}
	| {readonly type: 'pasted'; readonly text: string}
	| {readonly type: 'resized'; readonly size: Size}
	| {readonly type: 'arrived'; readonly edits: readonly Edit[]; readonly complete: boolean}
	| {readonly type: 'edited'; readonly text: string}
	| {readonly type: 'changed-on-disk'; readonly paths: readonly string[]; readonly plan: Plan}
	/** The effect was carried out, or could not be. */
	| {readonly type: 'answered'; readonly notice?: Message};

export type Action = {readonly type: Command} | Event;
