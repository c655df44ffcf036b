import {lstatSync, mkdirSync, readdirSync, readFileSync, unlinkSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {attempt, FileError} from '../errors.js';

const patience = 120_000;
const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
let ticketCount = 0;

/**
 * Lets one of a user's runs write at a time. A run puts a ticket named after its process in a folder, and holds the
 * lock if it then finds no ticket of another live process. Nobody ever takes over a name, so clearing away a dead
 * run's ticket cannot race, as it does with a single lock file.
 */
export class Lock {
	#holders = 0;
	#ticket: Promise<string | undefined> | undefined;

	/** Runs a job under the lock; re-entrant. Where there is no folder for tickets, `isLocked` is false. */
	async hold<T>(job: (isLocked: boolean) => T | Promise<T>): Promise<T> {
		this.#holders++;
		this.#ticket ??= acquire();
		let ticket: string | undefined;
		try {
			ticket = await this.#ticket;
			return await job(ticket !== undefined);
		} finally {
			if (--this.#holders === 0) {
				this.#ticket = undefined;
				if (ticket) {
					remove(ticket);
				}
			}
		}
	}
}

const remove = (ticket: string): boolean => attempt(() => unlinkSync(ticket));

async function acquire(): Promise<string | undefined> {
	const folder = ticketFolder();
	if (!folder) {
		return undefined;
	}
	// The time comes first, so that the run that has waited longest sorts first.
	const name = `${Date.now()}-${process.pid}-${startTime(process.pid) ?? ''}-${ticketCount++}`;
	const ticket = path.join(folder, name);
	const deadline = Date.now() + patience;

	for (;;) {
		if (!attempt(() => writeFileSync(ticket, ''))) {
			return undefined;
		}
		const others = readdirSync(folder).filter(other => other !== name && isLive(folder, other));
		if (others.length === 0) {
			return ticket;
		}
		if (Date.now() > deadline) {
			remove(ticket);
			const [, pid] = others[0].split('-');
			throw new FileError(
				`Another patchui (process ${pid}) is still writing.\nLet it finish or end it, then try again.`,
			);
		}
		if (others.some(other => other < name)) {
			remove(ticket);
		}
		await new Promise(resolve => setTimeout(resolve, 5 + Math.random() * 15));
	}
}

/** The first choice depends on no variable, so that runs with different environments meet. */
function ticketFolder(): string | undefined {
	const uid = process.getuid?.();
	const parents = uid === undefined ? [process.env.TEMP] : ['/tmp', process.env.TMPDIR];
	for (const parent of parents) {
		if (!parent) {
			continue;
		}
		const folder = path.join(parent, `patchui-lock-${uid ?? 'user'}`);
		attempt(() => mkdirSync(folder, 0o700));
		try {
			const stats = lstatSync(folder);
			if (stats.isDirectory() && (uid === undefined || stats.uid === uid)) {
				return folder;
			}
		} catch {}
	}
	return undefined;
}

/** Clears the ticket away if its process has ended. */
function isLive(folder: string, name: string): boolean {
	const [, pid, started] = name.split('-');
	const live = started ? startTime(Number(pid)) === started : attempt(() => process.kill(Number(pid), 0));
	if (!live) {
		remove(path.join(folder, name));
	}
	return live;
}

/** On Linux, tells a process from a later one with its number, and is undefined for one that is dead but not reaped. */
function startTime(pid: number): string | undefined {
	try {
		const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
		const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
		return fields[0] === 'Z' ? undefined : fields[19];
	} catch {
		return undefined;
	}
}

/** Runs a job to its end. A signal that would have ended the process part-way is dropped. */
export async function withoutInterruption<T>(job: () => Promise<T>): Promise<T> {
	const ignore = (): void => {};
	for (const signal of signals) {
		process.on(signal, ignore);
	}
	try {
		return await job();
	} finally {
		for (const signal of signals) {
			process.off(signal, ignore);
		}
	}
}
