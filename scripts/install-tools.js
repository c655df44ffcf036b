import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import {root} from './build/paths.js';

const readJson = file => JSON.parse(fs.readFileSync(path.join(root, file), 'utf8'));

function isInstalled(name, lock) {
	const folder = `node_modules/${name}`;
	const manifest = `${folder}/package.json`;
	return fs.existsSync(path.join(root, manifest)) && readJson(manifest).version === lock.packages[folder]?.version;
}

/** Installs the locked packages, unless they are all there. Uses nothing but Node and npm. */
export function installTools() {
	const lock = readJson('package-lock.json');
	if (Object.keys(readJson('package.json').devDependencies).every(name => isInstalled(name, lock))) {
		return;
	}

	console.error('Installing packages with npm ci...');
	// Spelled out, because the npm that runs this script hands down its own flags, such as --global.
	const flags = '--global=false --prefix . --include=dev --ignore-scripts --dry-run=false --no-audit --no-fund';
	const {status} = spawnSync(`npm ci ${flags}`, {cwd: root, shell: true, stdio: ['ignore', 2, 2]});
	if (status !== 0) {
		process.exit(status ?? 1);
	}
}
