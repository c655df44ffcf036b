import {undo} from '../disk/write/undo.js';
import {visible} from '../text/visible.js';
import {plural} from '../text/wording.js';
import {print} from './print/streams.js';

export async function undoCommand({directory = '.'}: {directory?: string}): Promise<number> {
	const {time, interrupted, files} = await undo(directory);
	const write = `the ${interrupted ? 'interrupted ' : ''}write of ${localTime(new Date(time))}`;
	const total =
		files.length > 0
			? `Undid ${write}: ${plural(files.length, 'file')}.`
			: `Every file was already as before ${write}. Run patchui undo again to go further back.`;
	await print('stdout', `${files.map(({path, action}) => `${action} ${visible(path)}\n`).join('')}${total}\n`);
	return 0;
}

function localTime(date: Date): string {
	const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
	return shifted.toISOString().slice(0, 19).replace('T', ' ');
}
