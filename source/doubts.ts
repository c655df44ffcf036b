// Why an edit is only a guess: every reason that there is, with the sentence that the user reads.
//
// Readers, finders and the plan only collect these, by id; search for an id to see where it is raised. `decide`, in
// match/decide/decide.ts, turns any of them into a guess, which fails under --yes and waits for `y` in the review.
// Old text that is not in the file is no doubt but a miss: match/decide/drift.ts lists how much may differ before that.

type Rule = {
	/** `{}` stands for the doubt's detail. */
	sentence: string;
	/** Whether --fuzzy may take the guess all the same. */
	yieldsToFuzzy: boolean;
};

/** The doubt is about what the edit means, which no degree of similarity answers. */
const firm = (sentence: string): Rule => ({sentence, yieldsToFuzzy: false});

/** The doubt is only about how well the place fits. */
const soft = (sentence: string): Rule => ({sentence, yieldsToFuzzy: true});

const rules = {
	// The reply may be incomplete.
	'hunk-cut-short': firm('The diff stops in the middle of this hunk, so the reply may have been cut short.'),
	'envelope-cut-short': firm('The patch has no "*** End Patch" line, so the reply may have been cut short.'),
	'fence-unclosed': firm('The fence is never closed, so the reply may have been cut short.'),
	'reasoning-unclosed': firm('It stands in reasoning that never ends, so it may be only a draft.'),
	'fence-end-unclear': firm('The block holds fences of the same length as its own, so its end is unclear.'),

	// The new text may hold syntax that is not content.
	'ends-in-wrapper': firm('The last line ends in {}, which may close the diff and not belong in the file.'),
	'ends-in-fence': firm('The last new line may be the fence around the block.'),
	'new-file-fenced': firm('The new file is in a fence, which may not belong in it.'),
	'stray-marker': firm('"{}" in the new text may be a stray marker.'),
	'signed-new-lines': firm('The new lines have "+" or "-" before them, as in a diff.'),
	'numbered-new-lines': firm('Its new lines begin with line numbers.'),
	'numbered-file': firm('Every line has its number before it, which may not belong in the file.'),
	'path-repeated': firm('The first line repeats the path, and may not belong in the file.'),
	'file-has-markers': firm('The block has conflict or edit markers in it.'),
	'file-has-divider': firm('The block has a "=======" line, so it may be an edit that lost its other markers.'),
	'file-has-diff': firm('The block has a diff in it.'),
	'color-in-text': firm('Colour codes were taken out of the middle of a line, and may have been part of the file.'),
	'divider-unclear': firm('The block has several ======= lines, and the file does not show which is the divider.'),
	placeholder: firm('"{}" looks like a placeholder for lines that the edit would remove.'),

	// Signs may have been lost.
	'new-file-unsigned': firm('Some lines of the new file have no "+" before them.'),
	'new-file-spaced': firm('Every line of the new file has a space after its "+", which is taken off.'),
	'new-file-short': firm('The diff shows only a part of the new file.'),
	'stray-line': firm('"{}" follows this hunk but is in none, so it may have been wrapped or lost its sign.'),
	'anchor-unsigned': firm('The hunk before it has no + or - lines, but has lines that the file lacks.'),
	'deletion-adds-lines': firm('The patch deletes this file, but also adds lines to it.'),

	// It may not be meant as an edit, or not of this file.
	'not-a-file-name': firm('"{}" may not be the name of a file.'),
	'name-cut': firm('It creates a file whose name was taken from "{}", which may mean another.'),
	'file-in-sentence': firm(
		'Only a sentence names this new file, and the block may be something else than its content.',
	),
	'folder-unclear': firm('After "cd {}" it is not clear which folder its path counts from.'),
	'two-bases': firm(
		'Its path fits both from this folder and from the top of the git work tree. Pass -C . for the first, or -C {} for the second.',
	),
	'move-between-trees': firm(
		'It moves the file from one of the two compared folders to the other. Take both off with -p.',
	),
	'command-reverses': firm('The command around it takes the patch back. Pass --reverse with the patch alone.'),
	'newest-first': firm('An earlier commit in this log builds on this one. Print the log with --reverse.'),
	'dry-run': firm('The tool call asks only for a preview.'),
	'headerless-beside-diffs': firm('This diff has no header, so beside the others it may be only an illustration.'),
	'file-beside-edits': firm('Beside edits in another format, a whole file may be only an illustration.'),
	'file-given-twice': firm('Edit {} gives the whole file too, with other content.'),
	excerpt: firm('The block would drop much of the file, so it may be only an excerpt.'),
	'excerpt-without-end': firm('The block leaves off the {} of the file, so it may be only an excerpt.'),
	'excerpt-without-definition': firm(
		'The block uses `{}` but leaves out its definition, so it may be only an excerpt.',
	),
	'file-unbalanced': firm('The block’s brackets do not add up as the file’s do, so it may be only a part.'),

	// It does not say where it goes.
	'no-old-text': firm('Its old text is empty, so it does not say where in the file it goes.'),
	'no-context': firm('It only adds lines, and has no context to show where they go.'),
	'definition-missing': soft('The file has no `{}`, and no line that the hunk keeps shows its place.'),
	'anchor-missing': firm('It only adds lines, and the file has no `{}` to put them after.'),

	// Another place may be meant.
	'before-anchor': soft('The old text stands before its anchor, not after.'),
	'not-at-end': soft('The old text does not end the file, as the edit says it does.'),
	'context-elsewhere': soft('Its context stands exactly at line {}, but the lines that it removes differ there.'),
	'context-on-one-side': soft('It has context on one side only, as at the {} of a file, but is found elsewhere.'),
	'little-context': soft('Too little of its context is in the file to be sure of the place.'),
	'rival-place': soft('Its context differs from the file, and fits about as well at line {}.'),
	'target-changed': soft('Its context fits as well at line {}, where the lines that it removes differ.'),
	'out-of-order': soft('It fits best at a place that is out of order with the rest of the diff.'),
	'context-crosses': soft('Part of its context stands on the other side of this place, at line {}.'),
	'other-value': soft('Line {} has quite another value than in its context, so this may be a similar block.'),
	'sides-apart': soft('The lines above and below what it adds stand apart in the file, so it could go beside either.'),
	unsorted: soft('It adds to a sorted list, which it would put out of order here.'),
	'maybe-sibling': soft('Its context differs from the file, and nothing shows that this is not a similar block.'),
	'copy-of-target': soft('These lines are a copy: the ones that the diff was made of are gone.'),
	'partly-applied': soft('Some of what it adds already stands at line {}.'),
	'result-elsewhere': soft('Its new text already stands at {}, so it may have been applied there.'),

	// The place is known, but not what to write there.
	'indentation-unmapped': soft('Its indentation does not map onto the file’s.'),
	'unseen-at-insertion': soft('The file has lines just where it inserts that it does not show.'),
	'wrapped-statement': soft('It changes part of a statement that the file wraps differently.'),
	'part-of-line': soft(
		'Its old text is only part of a line in the file, and it does not say what becomes of the rest.',
	),
	'literal-indentation': soft('It has to be re-indented, and does not show whether its multi-line string is too.'),
	'in-json-string': firm('Its old text stands inside a JSON string, where its new text has to be escaped.'),

	// What would be written fails the audit: match/decide/audit/.
	'lines-miswritten': firm('Made here, it would not write `{}` where and as often as it says.'),
	'removes-unasked': firm('Made here, it would remove `{}`, which it does not ask for.'),
	'removal-undone': firm('Made here, it would not remove `{}`.'),
	'brackets-differ': firm('Made here, it would open or close other brackets than it does as written.'),
	'outside-anchor': firm('It names `{}`, but its old text stands in another block.'),
	'leaves-orphan': firm('It deletes what `{}` applies to, and does not quote that line.'),
	'sets-twice': firm('It adds a line beside `{}`, which sets the same name and which it does not quote.'),
	'cuts-block': firm('Its new lines would cut line {} off from the block that it is in.'),
	'lines-up-with-nothing': firm('Re-indented like its context, `{}` would line up with no line of its kind.'),
	nul: firm('Its new text has a NUL, which would make the file binary.'),

	// A snippet can be read in several ways. Each sentence says what its own reading does.
	'snippet-inserts': firm('The new lines are added beside "{}". They may instead replace lines there.'),
	'snippet-replaces': firm('The new lines replace those from "{}" on. They may instead be added beside them.'),
	'snippet-keeps-lines': firm('The snippet leaves out the lines from "{}" on, with no marker. They are kept.'),
	'snippet-drops-lines': firm('The snippet leaves out the lines from "{}" on, with no marker. They are deleted.'),
	'snippet-similar-edge': firm('A line at the snippet’s edge is taken for a change of "{}". It may be a new one.'),
	'snippet-not-similar': firm('The lines at the snippet’s edge are taken as new, though the file has similar ones.'),
	'snippet-wraps': firm('The new block "{}" is put around the lines that its marker may stand for.'),
	'snippet-renames': firm('A new definition is taken for an old one under another name.'),
	'snippet-weak': firm('Too few of the snippet’s lines are the file’s to be sure of its place.'),
	'snippet-elsewhere': firm('The snippet fits another place nearly as well.'),
	'snippet-in-block': firm('The lines are put in the block that the snippet shows, though another has some like them.'),
	'snippet-leaves-block': firm('The lines are matched outside the block that the snippet shows them in.'),
	'snippet-over-block': firm('The block replaces "{}", though it keeps nothing of it. It may be a new one.'),
	'snippet-beside-block': firm('The block is added as a new one. It may instead replace "{}".'),
	'snippet-marker-assumed': firm('"{}" is taken to stand for code that stays, and is not written.'),
	'snippet-deletes': firm('The words around the block may mean that these lines are to go.'),
	'snippet-no-anchor': firm('Nothing shows where the new code goes, so this is only a likely place.'),
	'snippet-balance': firm('This leaves the file’s brackets unbalanced.'),
	'snippet-duplicate': firm('"{}" would be defined twice.'),
	'snippet-indentation': firm('The snippet indents "{}" otherwise than the file does, which may not be meant.'),
	'snippet-sign': firm('The snippet removes "{}", which the file does not have there.'),
	'snippet-stray-marker': firm('"{}" stands in new code, where the file has no lines for it.'),
	'snippet-allusion': firm('"{}" may stand for code that the snippet leaves out.'),
	'snippet-note': firm('The comment in "{}" is written, though it may be only a note about the edit.'),
	'snippet-note-dropped': firm('The comment in "{}" is taken for a note about the edit, and is not written.'),
	'snippet-or-whole': firm('The block is merged as a snippet. It may instead be the whole file.'),
	'whole-or-snippet': firm('The block replaces the whole file. It may instead be only a snippet.'),
	'snippet-may-illustrate': firm(
		'The words before the block may mean that it is only an example, or one of several choices.',
	),
} satisfies Record<string, Rule>;

export type Doubt = {readonly id: keyof typeof rules; readonly detail?: string | number};

export const sentenceOf = ({id, detail}: Doubt): string => rules[id].sentence.replace('{}', () => String(detail));

export const yieldsToFuzzy = ({id}: Doubt): boolean => rules[id].yieldsToFuzzy;
