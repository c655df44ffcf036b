/** Trouble that the user can mend. It ends the command with exit code 2, and is printed as two lines at most. */
export class CommandError extends Error {
	readonly nextStep: string | undefined;

	constructor(cause: string, nextStep?: string) {
		super(cause);
		this.nextStep = nextStep;
	}
}
