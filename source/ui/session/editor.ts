import type {ChildProcess} from 'node:child_process';
import {mkdtemp, readFile, rm, writeFile} from 'node:fs/promises';
import {tmpdir} from 'node:os';
import {basename, join} from 'node:path';

export function configuredEditor(): string | undefined {
	return process.env.VISUAL?.trim() || process.env.EDITOR?.trim() || undefined;
}

/** The name comes from the edit set. Enough of it is kept for the editor to know the language. */
function harmlessName(path: string): string {
	return basename(path)
		.replace(/[^\w.-]/g, '_')
		.replace(/^[.-]*$|^-/, 'edit')
		.slice(-100);
}

/**
 * The command is the user's own and may have arguments, so a shell reads it, as it does for git. Ctrl-C reaches that
 * shell too, and dash would die of it while the editor goes on. With the trap, only the editor decides what it means.
 */
async function start(command: string, file: string, stdio: number[]): Promise<ChildProcess> {
	const {spawn} = await import('node:child_process');
	return process.platform === 'win32'
		? spawn(`${command} "${file}"`, {shell: true, stdio})
		: spawn('/bin/sh', ['-c', `trap : INT QUIT; ${command} "$@"`, command, file], {stdio});
}

function problemWith(child: ChildProcess, command: string): Promise<string | undefined> {
	return new Promise(resolve => {
		child.once('error', error => resolve(`${command} could not be started: ${error.message}.`));
		child.once('exit', (code, signal) => {
			if (code === 127) {
				resolve(`${command} was not found. Set $EDITOR to your editor.`);
			} else {
				resolve(
					code === 0 ? undefined : `${command} ended with ${signal ?? `status ${code}`}, so the edit is unchanged.`,
				);
			}
		});
	});
}

/** Lets the user edit a private copy of the text on the given terminal. */
export async function runEditor(
	text: string,
	fileName: string,
	terminal: {readonly input: number; readonly output: number},
): Promise<{text: string} | {problem: string}> {
	const command = configuredEditor() ?? (process.platform === 'win32' ? 'notepad' : 'vi');
	let folder: string | undefined;
	try {
		folder = await mkdtemp(join(tmpdir(), 'patchui-'));
		const file = join(folder, harmlessName(fileName));
		await writeFile(file, text, {mode: 0o600});
		const problem = await problemWith(
			await start(command, file, [terminal.input, terminal.output, terminal.output]),
			command,
		);
		return problem ? {problem} : {text: new TextDecoder('utf-8', {fatal: true}).decode(await readFile(file))};
	} catch (error) {
		return {problem: `The edit is unchanged: ${error instanceof Error ? error.message : String(error)}`};
	} finally {
		if (folder) {
			await rm(folder, {recursive: true, force: true});
		}
	}
}
