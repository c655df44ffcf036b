import {stripVTControlCharacters} from 'node:util';
import {spawn} from '@lydell/node-pty';
import {env, folder} from './scratch.js';

const patience = 30_000;
const endOfFrame = '\u001B[?2026l';

/** A program in a real terminal of 100 by 30. */
export function openTerminal([program, ...words], cwd = folder) {
	const child = spawn(program, words, {cwd, env, cols: 100, rows: 30});
	const exited = new Promise(resolve => child.onExit(resolve));
	let output = '';
	let onOutput = () => {};
	child.onData(data => {
		output += data;
		onOutput();
	});

	const shows = pattern =>
		new Promise((resolve, reject) => {
			const timer = setTimeout(() => {
				child.kill();
				reject(new Error(`The screen never showed ${pattern}:\n${stripVTControlCharacters(output)}`));
			}, patience);
			onOutput = () => {
				if (output.endsWith(endOfFrame) && pattern.test(stripVTControlCharacters(output))) {
					clearTimeout(timer);
					resolve();
				}
			};
		});

	const press = key => {
		output = '';
		child.write(key);
	};

	return {shows, press, exited};
}
