import {expect, test} from 'vitest';
import {instructionsFor} from '../../source/formats/index.js';
import {Sandbox} from './sandbox.js';

test('teaches search-replace unless told otherwise', async () => {
	using sandbox = new Sandbox();
	expect(await sandbox.run('prompt')).toMatchObject({code: 0, stdout: instructionsFor('search-replace')});
	expect(await sandbox.run('prompt --format json')).toMatchObject({code: 0, stdout: instructionsFor('json')});
	expect(await sandbox.run('prompt --format snippet')).toMatchObject({code: 0, stdout: instructionsFor('snippet')});
});

test('its example can be applied', async () => {
	using sandbox = new Sandbox({'src/greet.py': 'def greet(name):\n    print("Hello " + name)\n'});
	const {stdout} = await sandbox.run('prompt');
	expect(await sandbox.run('--yes -', {input: stdout})).toMatchObject({code: 0});
	expect(sandbox.read('src/greet.py')).toContain('Hello, {name}!');
});
