import {expect, test} from 'vitest';
import {numberedEdit, numberedLines} from './samples.js';
import {Sandbox} from './sandbox.js';

test('eight runs at once lose no edit, and undo takes each back', async () => {
	// Long enough that the runs overlap between reading and writing.
	const original = numberedLines(50_000);
	using box = new Sandbox({'app.ini': original});
	const indexes = Array.from({length: 8}, (_, run) => run * 1000);
	const results = await Promise.all(indexes.map(index => box.run('app.ini - -y', {input: numberedEdit(index)})));
	expect(results.map(({code, stderr}) => [code, stderr])).toEqual(indexes.map(() => [0, '']));
	expect(box.read('app.ini').match(/.* = new;/g)).toEqual(indexes.map(index => `setting_${index} = new;`));

	for (const _ of indexes) {
		await box.run('undo');
	}
	expect(box.read('app.ini') === original).toBe(true);
});
