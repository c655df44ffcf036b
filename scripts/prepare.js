// Runs on `npm ci`, on `npm pack`, and in the temporary clone that npm makes to install from a git URL.
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import {root} from './build/paths.js';

const {_PACOTE_NO_PREPARE_: isGitClone, npm_config_global: isGlobal, npm_config_global_prefix: prefix} = process.env;

// `npm install --global git+...` passes --global on to the install that it runs in its clone. That links the clone,
// soon to be deleted, where the package belongs, and the package would then be unpacked through the link.
if (isGitClone && isGlobal === 'true' && prefix) {
	const link = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'patchui');
	const isLink = fs.lstatSync(link, {throwIfNoEntry: false})?.isSymbolicLink();
	if (isLink && fs.realpathSync(link) === fs.realpathSync(root)) {
		fs.unlinkSync(link);
		fs.mkdirSync(link);
	}
}

await import('./set-up.js');
