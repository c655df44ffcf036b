const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs a synchronous job to its end. A signal that would have ended the process part-way is dropped. */
export function withoutInterruption<T>(job: () => T): T {
	const ignore = () => {};
	for (const signal of signals) process.on(signal, ignore);
	try {
		return job();
	} finally {
		for (const signal of signals) process.off(signal, ignore);
	}
}
