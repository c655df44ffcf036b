import {visible} from '../text/display/visible.js';
import {plural} from '../text/display/wording.js';

/** What the user did with one hunk, or said about it. */
export type Feedback = {
	/** Where the file is now, or was last. */
	path: string;
	action: 'reverted' | 'reworked' | 'commented';
	/** The user's reason or comment. */
	words?: string;
	/** What the agent did, as a noun with `your`, where that was more than changing lines. */
	subject?: string;
	/** What reverting that has led to. */
	result?: string;
	/** From 1, in the file as it is now: the first of the lines in `now`, or the line that follows the gap. */
	line?: number;
	/** The lines as the agent left them. */
	written: readonly string[];
	now: readonly string[];
};

/** What the agents take from a hook without cutting it or moving it to a file. */
const messageLimit = 10_000;

const firstWords = 'The user reviewed your changes.';
const longestLine = 400;
const longestWords = 2000;
/** How many lines a quote may have, in an item with the user's words and in one without. The first that fits is taken. */
const quoteLengths = [
	[200, 200],
	[40, 40],
	[40, 12],
	[12, 4],
	[4, 1],
	[4, 0],
];

const cut = (text: string, length: number): string =>
	text.length > length ? `${text.slice(0, length - 1).replace(/\p{Surrogate}$/u, '')}…` : text;

/** The agent prints the message on its own terminal too. */
const safe = (line: string): string => line.replace(/[^\t]+/g, visible);

function quote(label: string, lines: readonly string[], most: number): string[] {
	if (lines.length === 0 || most === 0) {
		return [];
	}

	const shown = lines.slice(0, most).map(line => cut(safe(line.slice(0, 2 * longestLine)), longestLine));
	const fence = '`'.repeat(Math.max(2, ...shown.flatMap(line => line.match(/`+/g) ?? []).map(run => run.length)) + 1);
	return [
		label,
		fence,
		...shown,
		fence,
		...(lines.length > most ? [`(and ${plural(lines.length - most, 'more line')})`] : []),
	];
}

function placeOf({path, line, now}: Feedback): string {
	if (line === undefined) {
		return visible(path);
	}

	const gap = line === 1 ? 'before line 1' : `after line ${line - 1}`;
	return `${visible(path)}, ${now.length === 0 ? gap : now.length === 1 ? `line ${line}` : `lines ${line}-${line + now.length - 1}`}`;
}

function describe(item: Feedback, most: number): string {
	const {action, words, subject = 'your change', result, written, now} = item;
	const verb = {reverted: 'reverted', reworked: 'reworked', commented: 'kept'}[action];
	const isGone = action !== 'commented' && now.length === 0 && written.length > 0;
	const heading = `${placeOf(item)}: the user ${verb} ${visible(subject)}.${result ? ` ${visible(result)}` : ''}`;
	const said = words ? [`${action === 'reverted' ? 'Reason' : 'Comment'}: ${cut(safe(words), longestWords)}`] : [];
	const quotes =
		action === 'commented'
			? quote(now.length > 0 ? 'It reads:' : 'You had removed:', now.length > 0 ? now : written, most)
			: [
					...quote(isGone ? 'These lines of yours are gone:' : 'You had written:', written, most),
					...quote(written.length > 0 ? 'It now reads:' : 'These lines are there again:', now, most),
				];
	return [heading, ...said, ...quotes].join('\n');
}

function pathsIn(feedback: readonly Feedback[]): string {
	const paths = [...new Set(feedback.map(({path}) => cut(visible(path), 200)))];
	return paths.length > 8
		? `${paths.slice(0, 8).join(', ')} and ${plural(paths.length - 8, 'more file')}`
		: paths.join(', ');
}

/** What the agent has to know after a review, as facts. */
export function messageOf(feedback: readonly Feedback[]): string {
	const changed = feedback.filter(({action}) => action !== 'commented');
	const opening =
		changed.length > 0
			? `${firstWords} What is on disk now differs from what you last saw in ${pathsIn(changed)}. Line numbers count in the files as they are now. Changes that are not named here are still in place.`
			: `${firstWords} All of them are still in place.`;
	// The user's own words are the last thing to be left out.
	const ordered = feedback.toSorted((a, b) => Number(Boolean(b.words)) - Number(Boolean(a.words)));
	const compose = (count: number, [withWords, without]: number[]): string => {
		const rest = ordered.slice(count);
		const closing = `The user also reverted, reworked or commented on ${plural(rest.length, 'more change')}, in ${pathsIn(rest)}.`;
		const parts = ordered.slice(0, count).map(item => describe(item, item.words ? withWords : without));
		return `${[opening, ...parts, ...(rest.length > 0 ? [closing] : [])].join('\n\n')}\n`;
	};

	// No item takes fewer than 40 characters.
	let count = Math.min(ordered.length, messageLimit / 40);
	const fits = (lengths: number[]): boolean => compose(count, lengths).length <= messageLimit;
	const worded = ordered.filter(({words}) => words).length;
	const shortest = compose(worded, [4, 0]).length <= messageLimit ? [4, 0] : [0, 0];
	const lengths = quoteLengths.find(fits) ?? shortest;
	while (!fits(lengths)) {
		count--;
	}

	return compose(count, lengths);
}

/** Whether the text is a message that `messageOf` gave. */
export const isMessage = (text: string): boolean => text === '' || text.startsWith(firstWords);

const restNote = '\n\nThe user also reverted, reworked or commented on other changes, which are not shown here.\n';

/** The message up to the last item that fits whole, or failing that, as far as it fits. */
function shortened(message: string, length: number): string {
	const ends = [...message.matchAll(/\n\n(?=.*: the user (?:reverted|reworked|kept) )/g)].slice(1);
	const end = ends.findLast(({index}) => index + restNote.length <= length)?.index;
	return message.length <= length || end === undefined ? cut(message, length) : message.slice(0, end) + restNote;
}

/** The messages of several reviews as one, the oldest first. Those that are too long for their share are cut. */
export function joinMessages(messages: readonly string[]): string {
	let room = messageLimit - messages.length;
	const shares = new Map<string, number>();
	for (const [index, message] of messages.toSorted((a, b) => a.length - b.length).entries()) {
		const share = Math.min(message.length, Math.floor(room / (messages.length - index)));
		shares.set(message, Math.min(share, shares.get(message) ?? share));
		room -= share;
	}

	return messages.length === 1
		? messages[0]
		: messages.map(message => shortened(message, shares.get(message) ?? 0)).join('\n');
}
