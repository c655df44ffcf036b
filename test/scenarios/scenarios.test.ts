/*
Each folder here is one run of the built command, in a copy of its `before/`:

	scenario.json  `why`, the `args`, the `exit` code and, where that is 1, the `failures` as "reason: message";
	               `leavesNothing` if no file is left, since git keeps no empty `after/`
	edits.txt      the edit set, which the arguments reach as ../edits.txt
	before/        the files at the start; left out if there are none
	after/         all the files at the end; left out if nothing may change

The inputs are invented, after bug reports against tools of this kind and shapes seen in models' replies. The expected
results are model-labelled.
*/
import fs from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {test} from 'vitest';
import {readTree, Sandbox} from '../commands/sandbox.js';

const here = fileURLToPath(new URL('.', import.meta.url));
const folders = fs.readdirSync(here, {withFileTypes: true}).filter(entry => entry.isDirectory());

test.concurrent.for(folders.map(folder => folder.name))('%s', async (name, {expect}) => {
	const part = (file: string) => path.join(here, name, file);
	const {why, args, exit, failures = [], leavesNothing} = JSON.parse(fs.readFileSync(part('scenario.json'), 'utf8'));
	using box = new Sandbox({'../edits.txt': fs.readFileSync(part('edits.txt'))});
	if (fs.existsSync(part('before'))) {
		fs.cpSync(part('before'), box.root, {recursive: true});
	}

	const {code, stdout, stderr} = await box.run(exit === 1 ? [...args, '--json'] : args);
	const expected = leavesNothing ? {} : readTree(part(fs.existsSync(part('after')) ? 'after' : 'before'));
	expect({code, files: readTree(box.root)}, `${why}\n${stdout}${stderr}`).toEqual({code: exit, files: expected});

	const failed = exit === 1 ? JSON.parse(stdout).edits.filter(({status}) => status === 'failed') : [];
	expect(
		failed.map(({reason, message}) => `${reason}: ${message}`),
		why,
	).toEqual(failures);
});
