// Takes a fresh clone to a built one.
import process from 'node:process';
import {installTools} from './install-tools.js';

installTools();
if (process.stderr.isTTY) {
	console.error('Building patchui…');
}

await import('./build.js');
