import fs from 'node:fs';
import path from 'node:path';
import {expect, test} from 'vitest';
import {portEdit, settings, withNewPort} from '../commands/samples.js';
import {cli, Sandbox} from '../commands/sandbox.js';

test('the command works without its code cache, as on a Node other than the one that built it', async () => {
	using box = new Sandbox({'app.ini': settings, 'edits.txt': portEdit, 'package.json': '{"type": "module"}'});
	fs.cpSync(path.dirname(cli), box.path('dist'), {recursive: true, filter: file => !/\.(cache|tmp)$/.test(file)});
	const session = box.inTerminal('"$NODE" dist/cli.js app.ini edits.txt');
	await session.shows('port = 8080');
	session.press('y\r');
	expect(await session.exited).toMatchObject({exitCode: 0});
	expect(box.read('app.ini')).toBe(withNewPort);
});
