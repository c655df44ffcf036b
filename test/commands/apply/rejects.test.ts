import {readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {saveRejects} from '../../../source/commands/apply/rejects.js';
import {project} from '../../disk/helpers.js';

test('the message is written as UTF-8, or the cause is named', () => {
	const {at} = project();
	saveRejects(at('rejects'), 'é');
	expect(readFileSync(at('rejects'), 'utf8')).toBe('é');
	expect(() => saveRejects(at('none/rejects'), '')).toThrow('no such file or folder');
});
