/** In characters. For less, loading `node:v8` costs more than it saves. */
const largeEditSet = 256 * 1024;
/** From this version on V8 has a quick compiler of its own, and the flags gain nothing. */
const firstQuickV8 = 12;

/**
 * A large edit set makes hundreds of functions hot at once, and is done within a second. V8 would spend half of that
 * time on inlining them into each other, at the run's expense where cores are few, and would copy the parsed edits
 * again at each small step by which its young heap grows.
 *
 * V8 then refuses the cached bytecode of chunks that are loaded later, so this is not for a run that opens the review.
 */
export async function tuneRuntimeFor(editSet: string): Promise<void> {
	if (editSet.length >= largeEditSet && Number.parseInt(process.versions.v8, 10) < firstQuickV8) {
		(await import('node:v8')).setFlagsFromString('--no-turbo-inlining --semi-space-growth-factor=8');
	}
}
