export const mostEdits = 100_000;
export const deepestJson = 100;

/** The edit set is past one of the documented limits. */
export class LimitError extends Error {
	override name = 'LimitError';
}
