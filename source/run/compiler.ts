/** In characters. For less, loading `node:v8` costs more than it saves. */
const largeEditSet = 256 * 1024;

/**
 * A large edit set makes hundreds of functions hot at once, and is done within a second. V8 would spend half of that
 * time on inlining them into each other, at the run's expense where cores are few. Without that, they are ready sooner.
 *
 * V8 then refuses the cached bytecode of chunks that are loaded later, so this is not for a run that opens the review.
 */
export async function tuneCompilerFor(editSet: string): Promise<void> {
	if (editSet.length >= largeEditSet) {
		(await import('node:v8')).setFlagsFromString('--no-turbo-inlining');
	}
}
