import {spawnSync} from 'node:child_process';
import {causeOf, codeOf, FileError} from '../disk/errors.js';

/** Git is missing, or it refused. */
export class GitError extends FileError {}

export type Attempt = {status: number | null; stdout: Buffer; stderr: string};

/** No hook or monitor runs, and no setting hides a change or refuses a file. */
const settings = [
	'core.hooksPath=/dev/null',
	'core.fsmonitor=false',
	'core.ignoreStat=false',
	'core.safecrlf=false',
].flatMap(setting => ['-c', setting]);

/** Reading never refreshes the user's index, and the user's way of reading paths is not ours. */
const variables = {
	GIT_OPTIONAL_LOCKS: '0',
	GIT_LITERAL_PATHSPECS: undefined,
	GIT_GLOB_PATHSPECS: undefined,
	GIT_NOGLOB_PATHSPECS: undefined,
	GIT_ICASE_PATHSPECS: undefined,
};

/** The user's own git, run in one folder and never through a shell. */
export class Git {
	readonly #folder: string;
	readonly #variables: NodeJS.ProcessEnv;
	readonly #options: readonly string[];

	constructor(folder: string, moreVariables: NodeJS.ProcessEnv = {}, options: readonly string[] = settings) {
		this.#folder = folder;
		this.#variables = moreVariables;
		this.#options = options;
	}

	with(moreVariables: NodeJS.ProcessEnv, moreSettings: readonly string[] = []): Git {
		const options = [...this.#options, ...moreSettings.flatMap(setting => ['-c', setting])];
		return new Git(this.#folder, {...this.#variables, ...moreVariables}, options);
	}

	in(folder: string): Git {
		return new Git(folder, this.#variables, this.#options);
	}

	/** Throws only if git cannot be started. */
	attempt(words: readonly string[], input: string | Buffer = ''): Attempt {
		const {error, status, stdout, stderr} = spawnSync('git', [...this.#options, ...words], {
			cwd: this.#folder,
			env: {...process.env, ...variables, ...this.#variables},
			input,
			maxBuffer: Number.POSITIVE_INFINITY,
			windowsHide: true,
		});
		// A git that fails early has not read its input, and says why itself.
		if (error && codeOf(error) !== 'EPIPE') {
			const isMissing = codeOf(error) === 'ENOENT';
			throw new GitError(
				isMissing ? 'git is not installed, or not on the PATH.' : `Cannot run git: ${causeOf(error)}.`,
			);
		}

		return {status, stdout, stderr: stderr.toString()};
	}

	run(words: readonly string[], input?: string | Buffer, goodCodes: readonly number[] = [0]): Buffer {
		const {status, stdout, stderr} = this.attempt(words, input);
		if (status === null || !goodCodes.includes(status)) {
			throw new GitError(`git ${words[0]} failed: ${complaintIn(stderr)}`);
		}

		return stdout;
	}

	line(words: readonly string[], input?: string | Buffer): string {
		return this.run(words, input).toString().replace(/\n$/, '');
	}
}

/** The line of git's error output that names the cause. */
export function complaintIn(stderr: string): string {
	const lines = stderr.split('\n').filter(Boolean);
	const line = lines.find(line => /^(fatal|error): /.test(line)) ?? lines[0] ?? 'it gave no reason.';
	return line.replace(/^(fatal|error): /, '');
}

/** The input of `-z --stdin`. */
export const joinFields = (fields: readonly string[]): string => fields.map(field => `${field}\0`).join('');

/** The output of `-z`. */
export const splitFields = (output: Buffer, encoding: BufferEncoding = 'utf8'): string[] =>
	output.toString(encoding).split('\0').slice(0, -1);

/** A path as git reads it where a line break or a colon would otherwise end it. */
export const quoted = (path: string): string =>
	`"${path.replace(/["\\\n\r]/g, character => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`)}"`;

/** For a look-up that the caller can do without. */
export function unlessGitFails<T>(lookUp: () => T): T | undefined {
	try {
		return lookUp();
	} catch (error) {
		if (error instanceof GitError) {
			return undefined;
		}

		throw error;
	}
}
