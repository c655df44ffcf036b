import {chmodSync, readFileSync} from 'node:fs';
import {describe, expect, test, vi} from 'vitest';
import {readClipboard, writeClipboard} from '../../source/disk/clipboard.js';
import {project} from './helpers.js';

/** Leaves only these scripts on the PATH. */
function withTools(tools, files = {}) {
	const folders = project({...tools, ...files});
	for (const name of Object.keys(tools)) {
		chmodSync(folders.at(name), 0o755);
	}
	vi.stubEnv('PATH', folders.root);
	vi.stubEnv('WAYLAND_DISPLAY', '');
	vi.stubEnv('WSL_DISTRO_NAME', '');
	return folders;
}

describe.runIf(process.platform === 'linux')('the clipboard', () => {
	test('is read exactly, with the blanks at its ends', async () => {
		const text = ` ${'→'.repeat(100_000)}\n \n`;
		withTools({xclip: '#!/bin/sh\n/bin/cat "$PATH/content"'}, {content: text});
		expect((await readClipboard()) === text).toBe(true);
	});

	test('is written', async () => {
		const {at} = withTools({xclip: '#!/bin/sh\n/bin/cat > "$PATH/content"'});
		expect(await writeClipboard('é\n')).toBe(true);
		expect(readFileSync(at('content'), 'utf8')).toBe('é\n');
	});

	test('may be absent', async () => {
		withTools({});
		await expect(readClipboard()).rejects.toThrow('pipe them in');
		expect(await writeClipboard('a')).toBe(false);
	});
});
