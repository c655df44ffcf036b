export type Agent = {
	title: string;
	/** The project's settings file, from the top of the work tree. */
	settings: string;
	/** The `hook_event_name` when a prompt is sent. */
	prompt: string;
	/** The `hook_event_name` at the end of a turn. */
	end: string;
	/** One second, in the unit of `timeout`. */
	second: number;
	afterInstall?: string;
};

/** All that differs between the agents. */
export const agents: Record<string, Agent> = {
	claude: {
		title: 'Claude Code',
		settings: '.claude/settings.local.json',
		prompt: 'UserPromptSubmit',
		end: 'Stop',
		second: 1,
	},
	codex: {
		title: 'Codex',
		settings: '.codex/hooks.json',
		prompt: 'UserPromptSubmit',
		end: 'Stop',
		second: 1,
		afterInstall: 'Codex runs a hook only once you trust it, and asks at its next start.',
	},
	gemini: {
		title: 'Gemini CLI',
		settings: '.gemini/settings.json',
		prompt: 'BeforeAgent',
		end: 'AfterAgent',
		second: 1000,
	},
};
