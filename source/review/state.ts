import type {Edit, Warning} from '../edit.js';
import type {Candidate, Decisions, Hunk, Plan, PlanFile} from '../plan/types.js';
import type {SyntaxFault} from '../syntax/check.js';

export type Size = {readonly columns: number; readonly rows: number};

/** All of the edit set that has come so far. */
export type Arrival = {
	readonly edits: readonly Edit[];
	readonly complete: boolean;
	readonly warnings?: readonly Warning[];
};

/** For a review of changes that are in the files already. Accepting keeps a hunk, and rejecting reverts it. */
export type ChangesSettings = {
	/** What the changes are counted from, as the header says it: `since HEAD`. */
	readonly since: string;
	/** Finishing also stages what is kept. */
	readonly stages?: boolean;
	/** For the agent that made them. */
	readonly message: (plan: Plan, decisions: Decisions) => string;
};

export type Settings = {
	readonly atomic: boolean;
	/** Lines of context around a hunk until it is scrolled. Undefined fills the screen. */
	readonly context: number | undefined;
	readonly editSetName: string;
	/** `$VISUAL` or `$EDITOR` is set. */
	readonly hasEditor: boolean;
	/** There is a place to save the review for later. */
	readonly canSave: boolean;
	readonly checksSyntax: boolean;
	/** `--check-syntax`: a file that no longer parses is not written. */
	readonly holdsBackBroken?: boolean;
	readonly changes?: ChangesSettings;
	/** For the summary, beside the plan's own. */
	readonly warnings?: readonly string[];
	/** Whether the repository marks the file as generated. */
	readonly isGenerated?: (path: string) => boolean;
};

/**
 * A change that the reviewer made to the plan, in a form that can be stored and made again on another plan.
 * `hunk` is a hunk's key, and `edit` an edit's index.
 */
export type Revision =
	| {readonly kind: 'split'; readonly hunk: string}
	/** `chosen` counts among the hunk's changed lines. */
	| {readonly kind: 'lines'; readonly hunk: string; readonly chosen: readonly number[]}
	| {readonly kind: 'text'; readonly hunk: string; readonly text: string}
	| {readonly kind: 'rematch'; readonly edit: number; readonly oldText: string; readonly newText: string}
	/** It was the `nth` of the `among` candidates with this result, or if there were none, placed at `line` or everywhere. */
	| {
			readonly kind: 'place';
			readonly edit: number;
			readonly result: string;
			readonly nth: number;
			readonly among: number;
			readonly line: number;
	  };

/** All that the reviewer has done. */
export type Work = {
	readonly plan: Plan;
	readonly decisions: Decisions;
	readonly revisions: readonly Revision[];
	/** The hunks that the reviewer narrowed or edited. */
	readonly reworked: ReadonlySet<Hunk>;
};

/** What undo brings back. */
export type Undoable = Work & {
	/** The generated files that the reviewer opened. */
	readonly unfolded: ReadonlySet<string>;
	/** The current stop, as an index in `stopsOf`. */
	readonly position: number;
	/** At a stop without a hunk: the candidate that is shown. */
	readonly candidate: Candidate | undefined;
	/** The reviewer chose that place with `@`. It is then shown as it would be written, however unlike the old text. */
	readonly isChosen: boolean;
	/** The entries without a hunk that the reviewer saw and left as they are. The walk does not come back to them. */
	readonly passed: ReadonlySet<number>;
};

export type History = {readonly before: Undoable; readonly label: string; readonly earlier: History | undefined};

/** A row of the screen: one of the parts into which a row of a page wraps. */
export type ScrollPosition = {readonly row: number; readonly part: number};

export type ListScreen = {
	readonly kind: 'list';
	readonly of: 'files' | 'edits';
	/** A position. */
	readonly cursor: number;
	readonly filter: string;
	readonly back: Screen;
};

export type Screen =
	| {readonly kind: 'stop'}
	/** `cursor` is an index in the view's body; `chosen` holds row ids. */
	| {readonly kind: 'lines'; readonly cursor: number; readonly chosen: ReadonlySet<number>}
	/** All that is said about the stop, and the edit as it was written. */
	| {readonly kind: 'details'}
	| ListScreen
	/** `following`: the walk ran out of stops, and goes on by itself when more arrive. */
	| {readonly kind: 'summary'; readonly top: number; readonly following: boolean}
	| {readonly kind: 'help'; readonly top: number; readonly back: Screen};

export type Prompt = {
	readonly purpose: 'search' | 'filter' | 'line' | 'reason' | 'comment' | 'edit';
	/** The text on either side of the cursor. */
	readonly before: string;
	readonly after: string;
};

/** What the editor was last opened on at this stop. */
export type Editing = {
	/** Undefined for the edit's old and new text. */
	readonly hunk: Hunk | undefined;
	/** What came back and could not be used, kept for the next try. */
	readonly unsavedText?: string;
};

/** Whether a file parses with these hunks written. For a candidate, with its own as well. */
export type SyntaxResult = {readonly written: readonly Hunk[]; readonly fault: SyntaxFault | undefined};

export type Tone = 'plain' | 'quiet' | 'good' | 'warning' | 'bad';

export type Message = {readonly text: string; readonly tone: Tone};

export type Ending = 'written' | 'saved' | 'abandoned' | 'interrupted';

/** What the reducer cannot do itself. Whoever runs it answers with an event. */
export type Effect =
	/** `remembers`: the rejections are saved for the next review of the same edits. */
	| {readonly kind: 'write'; readonly remembers: boolean}
	| {readonly kind: 'save'}
	| {readonly kind: 'copy'; readonly text: string}
	| {readonly kind: 'edit'; readonly text: string; readonly fileName: string}
	| {readonly kind: 'suspend'}
	| {readonly kind: 'redraw'}
	| {readonly kind: 'end'; readonly ending: Ending};

export type State = Undoable & {
	readonly settings: Settings;
	readonly size: Size;
	/** What arrived last, which a plan brought back by undo catches up with. */
	readonly received: Arrival | undefined;
	readonly history: History | undefined;
	/** It took over the decisions of a saved review. */
	readonly isResumed: boolean;
	readonly screen: Screen;
	/** The first row in view. Undefined until the reviewer scrolls. */
	readonly top: ScrollPosition | undefined;
	/** Where a failure has no hunk to show: the row of the page at which `@` puts the edit. */
	readonly pointer: number;
	/** The candidates' hunks of which a changed line has been in view. */
	readonly seen: ReadonlySet<Hunk>;
	readonly syntax: ReadonlyMap<PlanFile | Candidate, SyntaxResult>;
	/** Why a syntax check could not be made. */
	readonly syntaxNotes: readonly string[];
	readonly sideBySide: boolean;
	readonly prompt: Prompt | undefined;
	readonly isQuitting: boolean;
	/** The last search. */
	readonly query: string;
	readonly editing: Editing | undefined;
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
	| 'ask-comment'
	| 'undo'
	| 'next'
	| 'previous'
	| 'next-file'
	| 'previous-file'
	| 'move-on'
	| 'unfold'
	| 'down'
	| 'up'
	| 'wheel-down'
	| 'wheel-up'
	| 'half-page-down'
	| 'half-page-up'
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
	| 'edit-both-sides'
	| 'next-candidate'
	| 'previous-candidate'
	| 'apply-candidate'
	| 'apply-everywhere'
	| 'take-place'
	| 'ask-line'
	| 'copy-message'
	| 'toggle-layout'
	| 'show-details'
	| 'list-edits'
	| 'list-files'
	| 'accept-listed'
	| 'reject-listed'
	| 'ask-filter'
	| 'jump'
	| 'ask-search'
	| 'show-summary'
	| 'go-to-undecided'
	| 'go-to-fault'
	| 'show-help'
	| 'back'
	| 'submit'
	| 'cursor-left'
	| 'cursor-right'
	| 'word-left'
	| 'word-right'
	| 'cursor-start'
	| 'cursor-end'
	| 'erase-next'
	| 'erase-word'
	| 'erase-next-word'
	| 'erase-start'
	| 'write'
	| 'quit'
	| 'save'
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
	| ({readonly type: 'arrived'} & Arrival)
	/** What the store had for this edit set, not yet validated. */
	| {readonly type: 'loaded'; readonly saved: unknown}
	| {readonly type: 'edited'; readonly text: string}
	| {readonly type: 'changed-on-disk'; readonly paths: readonly string[]; readonly plan: Plan}
	| {readonly type: 'syntax-checked'; readonly subject: PlanFile | Candidate; readonly result: SyntaxResult}
	| {readonly type: 'syntax-off'; readonly note: string}
	/** The effect was carried out, or could not be. */
	| {readonly type: 'answered'; readonly notice?: Message};

export type Action = {readonly type: Command} | Event;
