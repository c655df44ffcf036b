import type {Draft} from '../../document/draft.js';
import type {Doubt} from '../../doubts.js';
import {mapped} from '../../text/arrays.js';
import {isEllipsis, looksLikePlaceholder} from '../../text/code/placeholder.js';
import {lineHash} from '../../text/hash.js';
import {isBlank} from '../../text/lines.js';
import {Pattern, type Run} from '../query.js';

/** A comment that the file already has is content. */
export const placeholderAmong = (draft: Draft, lines: readonly string[]): string | undefined =>
	lines.find(line => looksLikePlaceholder(line) && !draft.byHash.has(lineHash(line)));

export const placeholderDoubt = (placeholder: string): Doubt => ({id: 'placeholder', detail: placeholder.trim()});

/**
 * A placeholder that alone replaces some lines stands for them, and they are kept. That is certain when kept lines
 * bound it on both sides and the edit has another purpose; any other placeholder beside a removal is a doubt.
 */
export function resolvePlaceholders(
	draft: Draft,
	pattern: Pattern,
	{keep = true} = {},
): {pattern: Pattern; doubt?: Doubt} {
	const removes = (run: Run): boolean => pattern.removedBy(run).some(line => !isBlank(line));
	const placeholders = mapped(pattern.runs, run => placeholderAmong(draft, pattern.addedBy(run)));
	if (placeholders.every(found => found === undefined) || !pattern.runs.some(removes)) {
		return {pattern};
	}

	const {solid} = pattern.old;
	const real: Run[] = [];
	let doubtful: string | undefined;
	for (const [index, run] of pattern.runs.entries()) {
		const placeholder = placeholders[index];
		const alone = placeholder !== undefined && pattern.addedBy(run).filter(line => !isBlank(line)).length === 1;
		const bounded = solid[0] < run.start && solid[solid.length - 1] >= run.end;
		if (!alone || isEllipsis(placeholder)) {
			real.push(run);
		}

		if (placeholder !== undefined && !(alone && bounded && removes(run) && !isEllipsis(placeholder))) {
			doubtful ??= placeholder;
		}
	}

	if (real.length === 0 || !keep) {
		return {pattern, doubt: placeholderDoubt(placeholders.find(found => found !== undefined) as string)};
	}

	return {
		pattern: new Pattern(pattern.old.texts, pattern.new.texts, real, pattern.strict),
		doubt: doubtful === undefined ? undefined : placeholderDoubt(doubtful),
	};
}
