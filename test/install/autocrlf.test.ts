import {execFileSync} from 'node:child_process';
import {expect, test} from 'vitest';
import {readTree, repository, Sandbox} from '../commands/sandbox.js';

test('a checkout under autocrlf has the same bytes as any other, so it passes the same checks', () => {
	using box = new Sandbox();
	const [converted, plain] = ['true', 'false'].map(setting => {
		const words = ['-c', `core.autocrlf=${setting}`, 'checkout-index', '--all', `--prefix=${box.path(setting)}/`];
		execFileSync('git', words, {cwd: repository});
		return readTree(box.path(setting));
	});
	expect(Object.keys(plain).filter(name => converted[name] !== plain[name])).toEqual([]);
	expect(Object.values(plain).some(text => text.includes('\r\n'))).toBe(true);
});
