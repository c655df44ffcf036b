import {type IPty, spawn} from '@lydell/node-pty';
import xterm from '@xterm/headless';

export type SessionOptions = {
	cwd: string;
	/** Added to a bare environment. */
	env?: Record<string, string>;
	columns?: number;
	rows?: number;
};

export type Exit = {exitCode: number; signal?: number};

/** It only ends a hang, with the screen in the message. */
const patience = 60_000;

/** A program in a real terminal: a pseudo-terminal, and an emulator that keeps its screen. */
export class TerminalSession {
	readonly terminal: xterm.Terminal;
	/** Resolves once all of its output is on the screen. */
	readonly exited: Promise<Exit>;
	/** Everything that it wrote. */
	output = '';
	readonly #child: IPty;
	readonly #watchers = new Set<() => void>();
	#hasExited = false;

	constructor([program, ...words]: readonly string[], {cwd, env, columns = 80, rows = 24}: SessionOptions) {
		this.terminal = new xterm.Terminal({cols: columns, rows, allowProposedApi: true});
		this.#child = spawn(program, words, {
			cwd,
			cols: columns,
			rows,
			env: {PATH: process.env.PATH ?? '', HOME: cwd, TERM: 'xterm-256color', LANG: 'C.UTF-8', ...env},
		});
		this.terminal.onData(answer => this.#child.write(answer));
		this.#child.onData(data => {
			this.output += data;
			this.terminal.write(data, () => this.#notify());
		});
		this.exited = new Promise(resolve => {
			this.#child.onExit(exit =>
				this.terminal.write('', () => {
					this.#hasExited = true;
					this.#notify();
					resolve(exit);
				}),
			);
		});
	}

	get pid(): number {
		return this.#child.pid;
	}

	get rows(): string[] {
		const {active} = this.terminal.buffer;
		return Array.from(
			{length: this.terminal.rows},
			(_, row) =>
				active
					.getLine(active.baseY + row)
					?.translateToString()
					.trimEnd() ?? '',
		);
	}

	get screen(): string {
		return this.rows.join('\n');
	}

	/** On the normal screen, with the cursor showing, wrapping on and pastes unmarked. */
	get isRestored(): boolean {
		const {buffer, modes} = this.terminal;
		const showsCursor = this.output.lastIndexOf('\u001B[?25h') >= this.output.lastIndexOf('\u001B[?25l');
		return buffer.active.type === 'normal' && showsCursor && modes.wraparoundMode && !modes.bracketedPasteMode;
	}

	press(keys: string): void {
		this.#child.write(keys);
	}

	resize(columns: number, rows: number): void {
		this.terminal.resize(columns, rows);
		this.#child.resize(columns, rows);
	}

	/** Waits until a whole frame shows this. */
	shows(expected: string | RegExp | ((screen: string) => boolean)): Promise<void> {
		const isShown = () => {
			if (typeof expected === 'function') {
				return expected(this.screen);
			}

			return typeof expected === 'string' ? this.screen.includes(expected) : expected.test(this.screen);
		};

		return new Promise((resolve, reject) => {
			const settle = (isMet: boolean) => {
				clearTimeout(timer);
				this.#watchers.delete(watch);
				return isMet ? resolve() : reject(new Error(`The screen never showed ${expected}:\n${this.screen}`));
			};

			const watch = () => {
				const isMet = !this.terminal.modes.synchronizedOutputMode && isShown();
				if (isMet || this.#hasExited) {
					settle(isMet);
				}
			};

			const timer = setTimeout(settle, patience, false);
			this.#watchers.add(watch);
			watch();
		});
	}

	async close(): Promise<void> {
		if (!this.#hasExited) {
			this.#child.kill('SIGKILL');
		}

		await this.exited;
	}

	#notify(): void {
		for (const watch of this.#watchers) {
			watch();
		}
	}
}
