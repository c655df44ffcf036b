import {type ChildProcessWithoutNullStreams, spawn} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {buffer, text} from 'node:stream/consumers';
import {fileURLToPath} from 'node:url';
import {onTestFinished} from 'vitest';
import {TerminalSession} from '../terminal/session.js';

export const repository = fileURLToPath(new URL('../..', import.meta.url));
export const cli = path.join(repository, 'dist', 'cli.js');

export type Files = Record<string, string | Uint8Array>;
export type Result = {code: number | null; stdout: string; stderr: string; bytes: Buffer};
type Options = {input?: string | Uint8Array; env?: NodeJS.ProcessEnv; cwd?: string};

/** A folder to run the built command in, with a state folder of its own. Declare it with `using`. */
export class Sandbox {
	readonly home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'patchui-test-')));
	readonly root = path.join(this.home, 'project');
	readonly env: NodeJS.ProcessEnv = {
		...process.env,
		NO_COLOR: undefined,
		XDG_STATE_HOME: path.join(this.home, 'state'),
	};

	constructor(files: Files = {}) {
		fs.mkdirSync(this.root);
		this.write(files);
	}

	path(name: string): string {
		return path.join(this.root, name);
	}

	write(files: Files): void {
		for (const [name, content] of Object.entries(files)) {
			fs.mkdirSync(path.dirname(this.path(name)), {recursive: true});
			fs.writeFileSync(this.path(name), content);
		}
	}

	read(name: string, encoding: BufferEncoding = 'utf8'): string {
		return fs.readFileSync(this.path(name), encoding);
	}

	has(name: string): boolean {
		return fs.existsSync(this.path(name));
	}

	/** In a session of its own, so that it has no terminal even when the tests do. */
	spawn(program: string, words: string[], {env, cwd = '.'}: Options = {}): ChildProcessWithoutNullStreams {
		const child = spawn(program, words, {cwd: this.path(cwd), env: {...this.env, ...env}, detached: true});
		// The command may rightly end before it has read everything.
		child.stdin.on('error', () => {});
		return child;
	}

	async execute(program: string, words: string[], options: Options = {}): Promise<Result> {
		const child = this.spawn(program, words, options);
		child.stdin.end(options.input);
		const [bytes, stderr, [code]] = await Promise.all([buffer(child.stdout), text(child.stderr), once(child, 'close')]);
		return {code, stdout: bytes.toString(), stderr, bytes};
	}

	/** Runs patchui. A string is split at its spaces. */
	run(words: string | string[], options?: Options): Promise<Result> {
		const list = typeof words === 'string' ? words.split(' ').filter(Boolean) : words;
		return this.execute(process.execPath, [cli, ...list], options);
	}

	/** Runs a shell script in a real terminal, where `patchui` is the built command. */
	inTerminal(script: string, ...words: string[]): TerminalSession {
		const env = {NODE: process.execPath, CLI: cli, XDG_STATE_HOME: path.join(this.home, 'state')};
		const shell = ['/bin/sh', '-c', `patchui() { "$NODE" "$CLI" "$@"; }; ${script}`, 'sh', ...words];
		const session = new TerminalSession(shell, {cwd: this.root, env, columns: 100});
		onTestFinished(() => session.close());
		return session;
	}

	[Symbol.dispose](): void {
		fs.rmSync(this.home, {recursive: true, force: true});
	}
}

/** Every file under a folder. Latin-1 keeps each byte, and lets a difference be read. */
export function readTree(folder: string): Record<string, string> {
	const names = fs.existsSync(folder) ? fs.readdirSync(folder, {recursive: true, encoding: 'utf8'}) : [];
	return Object.fromEntries(
		names
			.filter(name => fs.statSync(path.join(folder, name)).isFile())
			.map(name => [name, fs.readFileSync(path.join(folder, name), 'latin1')]),
	);
}
