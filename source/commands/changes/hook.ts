import {realpathSync} from 'node:fs';
import path from 'node:path';
import {type Agent, agents} from '../../agents/agents.js';
import {answerEvent} from '../../agents/events.js';
import {attempt} from '../../disk/errors.js';
import {readBytes} from '../../disk/input.js';
import {Workspace} from '../../disk/workspace.js';
import {topOf} from '../../git/repository.js';
import {visible} from '../../text/display/visible.js';
import {CommandError} from '../errors.js';
import type {Flags} from '../line/flags.js';
import {print} from '../print/streams.js';

const usage = `Usage: patchui hook install|remove ${Object.keys(agents).join('|')}`;

/** `patchui hook` */
export async function hookCommand(words: string[], {event, directory = '.'}: Flags): Promise<number> {
	if (event) {
		const answer = await answerEvent(async () => (await readBytes(process.stdin)).toString());
		// Any other exit code would harm the agent's turn.
		await print('stdout', answer ? `${JSON.stringify(answer)}\n` : '').catch(() => {});
		return 0;
	}

	const [action, name] = words;
	if (words.length !== 2 || (action !== 'install' && action !== 'remove')) {
		throw new CommandError('Say whether to install or remove the hooks, and for which agent.', usage);
	}

	if (!Object.hasOwn(agents, name)) {
		throw new CommandError(`There are no hooks for ${name}.`, usage);
	}

	const lines = await editSettings(action, agents[name], directory);
	await print('stdout', lines.map(line => `${visible(line)}\n`).join(''));
	return 0;
}

async function editSettings(action: 'install' | 'remove', agent: Agent, directory: string): Promise<string[]> {
	const {withHooks, withoutHooks} = await import('../../agents/settings.js');
	const top = topOf(directory);
	const workspace = new Workspace({root: top ?? directory});
	const {settings: file, title, prompt, end} = agent;
	const state = await workspace.load(file, {trusted: true});
	if (state.kind === 'refused' || (state.kind === 'text' && state.binary)) {
		throw new CommandError(state.kind === 'refused' ? state.message : `${file} is not text.`, 'Nothing was changed.');
	}

	const command = `${ownCommand()} hook --event`;
	const old = state.kind === 'text' ? state.text : '';
	const text = action === 'install' ? withHooks(old, agent, command) : withoutHooks(old, agent);
	const shown = path.relative('.', path.resolve(top ?? directory, file));
	if (text === old) {
		return [
			`${shown} has ${action === 'install' ? "patchui's hooks already" : 'no hooks of patchui'}. Nothing was changed.`,
		];
	}

	const isEmptied = /^\s*\{\s*\}\s*$/.test(text) && workspace.placeOf(file).linkTarget === undefined;
	const result = {from: state.kind === 'text' ? file : undefined, to: isEmptied ? undefined : file, text};
	if ((await workspace.commit([result], {undo: false})).kind === 'changed') {
		throw new CommandError(`${shown} changed while it was being edited.`, 'Run the command again.');
	}

	if (action === 'remove') {
		return [
			isEmptied ? `Removed ${shown}, which held only patchui's hooks.` : `Removed patchui's hooks from ${shown}.`,
		];
	}

	return [
		`Added hooks for ${prompt} and ${end} to ${shown}. Both run: ${command}`,
		agent.afterInstall ?? `They take effect when ${title} next starts.`,
		...(top ? [] : ['The hooks need git and a work tree, and this folder is in none yet.']),
	];
}

/** `patchui` where that will start this program, since the settings may be shared. Otherwise its whole path. */
function ownCommand(): string {
	// npx and npm scripts put such a folder on the PATH for one run only.
	const folders = (process.env.PATH ?? '').split(path.delimiter).filter(folder => path.basename(folder) !== '.bin');
	if (folders.some(folder => path.isAbsolute(folder) && attempt(() => realpathSync(path.join(folder, 'patchui'))))) {
		return 'patchui';
	}

	const quote = (word: string): string =>
		/^[\w@+=:,./-]+$/.test(word)
			? word
			: process.platform === 'win32'
				? `"${word}"`
				: `'${word.replaceAll("'", "'\\''")}'`;
	return [process.execPath, realpathSync(process.argv[1])].map(quote).join(' ');
}
