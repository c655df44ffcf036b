// Builds dist/: the command, the library and its types. With --clean, nothing of an earlier build is left.
import process from 'node:process';
import {buildCommand} from './build/command.js';
import {emitDeclarations} from './build/declarations.js';
import {buildLibrary} from './build/library.js';
import {licenseFile} from './build/licenses.js';
import {prune, publish} from './build/publish.js';
import {copyWasm} from './build/wasm.js';

const steps = await Promise.allSettled([buildCommand(), buildLibrary(), copyWasm(), emitDeclarations()]);
const built = steps.filter(step => step.status === 'fulfilled').map(step => step.value);
const failures = steps.filter(step => step.status === 'rejected').map(step => step.reason.message);
failures.push(...built.flatMap(({problems = []}) => problems));

const files = [...built.flatMap(({files}) => files), licenseFile(built.flatMap(({inputs = []}) => inputs))];
publish(files);

if (failures.length > 0) {
	console.error(failures.join('\n'));
	process.exitCode = 1;
} else {
	prune(files, {all: process.argv.includes('--clean')});
}
