export type SignalHandlers = {
	/** Gives the terminal back. */
	restore(): void;
	/** The process is about to die of a signal. Only what is done at once gets done. */
	abandon?(): void;
	interrupt(): void;
	suspend(): void;
	/** The screen may be another size, or have been written over. */
	refresh(): void;
};

export type Signals = {
	/** Stops the process, and the others of its pipeline, as Ctrl-Z would. Returns when it is continued. */
	stop(): void;
	/** While another program has the terminal, the keys that send signals are meant for it. */
	yieldTo<Result>(run: () => Promise<Result>): Promise<Result>;
	/** A signal that ends the process waits for this. */
	holdDuring<Result>(run: () => Promise<Result>): Promise<Result>;
	release(): void;
};

const canStop = process.platform !== 'win32';

/** Until it is released, no signal and no exit leaves the terminal as the review set it. */
export function watchSignals(handlers: SignalHandlers): Signals {
	let isYielding = false;
	let isHolding = false;
	let held: NodeJS.Signals | undefined;

	function terminate(signal: NodeJS.Signals): void {
		if (isHolding) {
			held = signal;
			return;
		}

		release();
		try {
			handlers.abandon?.();
		} finally {
			handlers.restore();
			// Windows reports a closed console as SIGHUP, but cannot send one.
			process.kill(process.pid, canStop ? signal : 'SIGTERM');
		}
	}

	function stop(target: number): void {
		if (canStop) {
			process.off('SIGTSTP', onStop);
			process.kill(target, 'SIGTSTP');
			process.on('SIGTSTP', onStop);
		}
	}

	const onStop = (): void => (isYielding ? stop(process.pid) : handlers.suspend());
	const listeners: Record<string, () => void> = {
		SIGINT: () => isYielding || handlers.interrupt(),
		SIGTERM: () => terminate('SIGTERM'),
		SIGHUP: () => terminate('SIGHUP'),
		SIGWINCH: handlers.refresh,
		exit: handlers.restore,
		...(canStop && {SIGQUIT: () => isYielding || terminate('SIGQUIT'), SIGTSTP: onStop, SIGCONT: handlers.refresh}),
	};

	function release(): void {
		for (const [event, listener] of Object.entries(listeners)) {
			process.off(event, listener);
		}
	}

	for (const [event, listener] of Object.entries(listeners)) {
		process.on(event, listener);
	}

	return {
		stop: () => stop(0),
		async yieldTo<Result>(run: () => Promise<Result>): Promise<Result> {
			isYielding = true;
			try {
				return await run();
			} finally {
				isYielding = false;
			}
		},
		async holdDuring<Result>(run: () => Promise<Result>): Promise<Result> {
			isHolding = true;
			try {
				return await run();
			} finally {
				isHolding = false;
				if (held) {
					terminate(held);
				}
			}
		},
		release,
	};
}
