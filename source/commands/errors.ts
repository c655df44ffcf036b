/** Trouble that the user can mend. It ends the command with exit code 2, and is printed as two lines at most. */
export class CommandError extends Error {
	readonly nextStep: string | undefined;

	constructor(cause: string, nextStep?: string) {
		super(cause);
		this.nextStep = nextStep;
	}
}

/** Ctrl-C, before any review has begun. It ends the command with exit code 130, and no message. */
export class Interruption extends Error {}

export const helpHint = 'Run patchui help for the usage.';

const dashed = (name: string): string => `${name.length === 1 ? '-' : '--'}${name}`;

const rewordings: Array<[RegExp, (...parts: string[]) => string]> = [
	// The first only: yargs goes on with the same flag in camel case.
	[/^Unknown arguments?: ([^,]+)/, name => `There is no flag ${dashed(name)} here.`],
	[/^Not enough arguments following: (.+)/, name => `${dashed(name)} needs a value.`],
	[/^Argument unexpected for: (.+)/, name => `${dashed(name)} takes no value.`],
	[
		/Argument: (.+), Given: (.+), Choices: (.+)/,
		(name, given, choices) => `${dashed(name)} cannot be ${given}. It takes ${choices.replaceAll('"', '')}.`,
	],
];

/** A complaint of yargs, with flags spelled as they are typed. */
export function usageError(message: string): CommandError {
	const [cause = message] = rewordings.flatMap(([pattern, reword]) => {
		const match = pattern.exec(message);
		return match ? reword(...match.slice(1)) : [];
	});
	return new CommandError(cause, helpHint);
}
