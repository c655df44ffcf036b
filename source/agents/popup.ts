import {spawn, spawnSync} from 'node:child_process';
import {attempt} from '../disk/errors.js';

/** A popup gets the environment of the tmux server, in which these may be other than in the user's shell. */
const passedOn = ['PATH', 'XDG_STATE_HOME', 'VISUAL', 'EDITOR', 'NO_COLOR'];

/** Tells the review which process is waiting for it. */
const hookVariable = 'PATCHUI_HOOK_PID';

/** The client that was last used among those that show this pane's session. Undefined outside tmux, or with none. */
export function attachedClient(): string | undefined {
	const {TMUX: server, TMUX_PANE: pane} = process.env;
	if (!server) {
		return undefined;
	}

	const format = '#{client_control_mode} #{client_activity} #{client_name}';
	const words = ['list-clients', ...(pane ? ['-t', pane] : []), '-F', format];
	const {stdout} = spawnSync('tmux', words, {encoding: 'utf8', timeout: 5000, stdio: ['ignore', 'pipe', 'ignore']});
	const clients = [...(stdout ?? '').matchAll(/^0 (\d+) (.+)$/gm)];
	return clients.sort((a, b) => Number(b[1]) - Number(a[1]))[0]?.[2];
}

/** Runs the review in a popup on that client, and waits for it. Resolves to whether the hook was told to end. */
export function reviewInPopup(client: string, folder: string): Promise<{isTerminated: boolean}> {
	const variables = passedOn.flatMap(name => (process.env[name] === undefined ? [] : `${name}=${process.env[name]}`));
	// With no word, since `changes` may also be the name of a file.
	const command = [`${hookVariable}=${process.pid}`, ...variables, process.execPath, process.argv[1], '-C', folder];
	// Given several words, tmux runs no shell. But it expands `#` in the folder, and ends its command at a word's last `;`.
	const options = ['-c', client, '-E', '-w', '95%', '-h', '95%', '-d', folder.replaceAll('#', '##')];
	const words = [...options, 'env', ...command].map(word => word.replace(/;$/, '\\;'));
	const popup = spawn('tmux', ['display-popup', ...words], {
		stdio: 'ignore',
	});

	return new Promise(resolve => {
		const signals = ['SIGTERM', 'SIGINT', 'SIGHUP'] as const;
		const finish = (isTerminated: boolean): void => {
			for (const signal of signals) {
				process.off(signal, close);
			}

			resolve({isTerminated});
		};

		const close = (): void => {
			spawnSync('tmux', ['display-popup', '-c', client, '-C'], {stdio: 'ignore', timeout: 5000});
			popup.kill();
			finish(true);
		};

		for (const signal of signals) {
			process.on(signal, close);
		}

		popup.on('error', () => finish(false)).on('exit', () => finish(false));
	});
}

/** In the popup: hangs up once the hook is gone, since one that is killed outright cannot close the popup itself. */
export function closeWithHook(): void {
	const hook = Number(process.env[hookVariable]);
	const isAlive = (): boolean => attempt(() => process.kill(hook, 0));
	// A hook in a sandbox has a number that means nothing out here.
	if (hook > 0 && isAlive()) {
		setInterval(() => isAlive() || process.kill(process.pid, 'SIGHUP'), 500).unref();
	}
}
