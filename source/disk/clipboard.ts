import {withoutBom} from '../text/lines.js';
import {utf8} from './encoding/codecs.js';
import {checkSize, codeOf, editSetLimit, FileError} from './errors.js';

const powershell = [
	'powershell.exe',
	'-NoProfile',
	'-Command',
	'[Console]::OutputEncoding = [Text.UTF8Encoding]::new($false); [Console]::Out.Write((Get-Clipboard -Raw))',
];

function pasteCommands(): string[][] {
	if (process.platform === 'darwin') {
		return [['pbpaste']];
	}
	if (process.platform === 'win32' || process.env.WSL_DISTRO_NAME) {
		return [powershell];
	}
	if (process.platform === 'android') {
		return [['termux-clipboard-get']];
	}
	return [
		...(process.env.WAYLAND_DISPLAY ? [['wl-paste', '--no-newline']] : []),
		['xsel', '--clipboard', '--output'],
		['xclip', '-selection', 'clipboard', '-o'],
	];
}

/** Not through tinyclip, which trims the text (a diff may end in a blank context line) and splits characters. */
export async function readClipboard(): Promise<string> {
	const {spawnSync} = await import('node:child_process');
	for (const [command, ...options] of pasteCommands()) {
		const {status, stdout, error} = spawnSync(command, options, {
			stdio: ['ignore', 'pipe', 'ignore'],
			// pbpaste takes its encoding from the locale.
			env: process.platform === 'darwin' ? {...process.env, LC_ALL: 'en_US.UTF-8'} : process.env,
			maxBuffer: editSetLimit,
			timeout: 10_000,
		});
		if (codeOf(error) === 'ENOBUFS') {
			checkSize('The text on the clipboard', Number.POSITIVE_INFINITY, editSetLimit);
		}
		if (status === 0) {
			return withoutBom(utf8.decode(stdout));
		}
	}
	throw new FileError(
		'Cannot read text from the clipboard. On Linux that needs a desktop session, and wl-clipboard, xsel or xclip.\nSave the edits to a file, or pipe them in.',
	);
}

/** False where there is no clipboard. */
export async function writeClipboard(text: string): Promise<boolean> {
	try {
		await (await import('tinyclip')).writeText(text);
		return true;
	} catch {
		return false;
	}
}
