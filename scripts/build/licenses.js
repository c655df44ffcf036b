import fs from 'node:fs';
import path from 'node:path';
import {dist, root} from './paths.js';

/** The licence of every package that one of the bundles' `inputs` belongs to. */
export function licenseFile(inputs) {
	const folders = new Set(inputs.flatMap(input => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
	const notices = new Set([...folders].map(folder => noticeOf(path.join(root, folder))));
	return {
		path: path.join(dist, 'third-party-licenses.txt'),
		contents: `${[...notices].sort().join(`\n\n${'-'.repeat(80)}\n\n`)}\n`,
	};
}

function noticeOf(folder) {
	const {name, version, license, author} = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
	const file = fs.readdirSync(folder).find(entry => /^licen[cs]e/i.test(entry));
	const terms = file
		? fs.readFileSync(path.join(folder, file), 'utf8').trim()
		: `By ${author?.name ?? author ?? 'its authors'}. The package has no licence file; see https://spdx.org/licenses/${license}.html`;
	return `${name} ${version} (${license})\n\n${terms}`;
}
