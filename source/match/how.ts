/** Every way in which an edit can come to its place, with the words that tell a reader. */
export const matchDescriptions = {
	exact: 'exact match',
	fragment: 'matched part of a line',
	'trim-eol': 'matched apart from trailing space',
	'indent-shift': 're-indented to fit the file',
	'inner-space': 'matched apart from spacing',
	typography: 'matched apart from quotes, dashes or accents',
	'blank-lines': 'matched apart from blank lines',
	rewrap: 'matched apart from line breaks',
	'line-numbers': 'line-number prefixes removed',
	unescaped: 'doubled escapes undone',
	entities: 'HTML entities decoded',
	elision: '"..." stands for unchanged lines',
	placeholder: 'lines under a placeholder kept',
	'drifted-context': 'some context differs from the file',
	similar: 'a guess by similarity',
	position: 'placed by position',
	edited: 'edited in the review',
} as const;

export type MatchKind = keyof typeof matchDescriptions;
