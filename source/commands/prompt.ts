import type {EditFormat} from '../edit.js';
import {instructionsFor} from '../formats/index.js';
import {print} from './print/streams.js';

/** Prints the instructions that teach a model to write a format. */
export async function promptCommand({format}: {format?: EditFormat}): Promise<number> {
	await print('stdout', instructionsFor(format));
	return 0;
}
