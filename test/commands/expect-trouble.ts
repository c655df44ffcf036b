import {expect} from 'vitest';
import type {Result} from './sandbox.js';

/** Exit code 2, and one or two lines on standard error that name the cause. */
export function expectTrouble({code, stdout, stderr}: Result, cause: string | RegExp): void {
	expect(stderr).toMatch(cause);
	expect(stderr).toMatch(/^patchui: .+\n(.+\n)?$/);
	expect(stderr).not.toContain('Unexpected error');
	expect({code, stdout}).toEqual({code: 2, stdout: ''});
}
