import {recordOf} from './file-set.js';
import {malformed, readEdits} from './read-edits.js';
import {resultsFor} from './results.js';
import type {ApplyResult, ApplySuccess} from './types.js';

export type ApplyPatchResult = {
	/** Every edit succeeded. */
	ok: boolean;
	/** The files that change: their new text, or null for one that is deleted or moved away. */
	files: Record<string, string | null>;
	rejected: ApplyResult[];
};

/** Applies an envelope or a unified diff. Without `allowRejects`, one failure changes nothing. */
export function applyPatch(
	patch: string,
	files: Record<string, string>,
	{allowRejects = false}: {allowRejects?: boolean} = {},
): ApplyPatchResult {
	const edits = readEdits(patch, ['envelope', 'unified-diff']);
	const empty = malformed(
		'unified-diff',
		1,
		{start: 0, end: patch.length},
		'The patch holds no envelope and no unified diff.',
	);
	const results = resultsFor(edits.length > 0 ? edits : [empty], recordOf(files, {}).planOptions);
	const rejected = results.filter(({ok}) => !ok);
	const latest = new Map<string, ApplySuccess | undefined>();
	for (const result of rejected.length === 0 || allowRejects ? results : []) {
		if (result.ok && result.status === 'applied') {
			latest.set(result.path, undefined);
			latest.set(result.movedTo ?? result.path, result.deleted ? undefined : result);
		}
	}

	const changed = [...latest]
		.map(([path, result]): [string, string | null] => [path, result?.after ?? null])
		.filter(([path, text]) => text !== (Object.hasOwn(files, path) ? files[path] : null));
	return {ok: rejected.length === 0, files: Object.fromEntries(changed), rejected};
}
