import {undo} from '../disk/write/undo.js';
import {visible} from '../text/display/visible.js';
import {plural} from '../text/display/wording.js';
import {print} from './print/streams.js';

export async function undoCommand({directory = '.'}: {directory?: string}): Promise<number> {
	let inGit: string[] = [];
	const {time, interrupted, files} = await undo(directory, async record => {
		inGit = (await import('./changes/record.js')).restoreReview(record);
	});
	const write = `the ${interrupted ? 'interrupted ' : ''}${inGit.length > 0 ? 'review' : 'write'} of ${localTime(new Date(time))}`;
	const total =
		files.length + inGit.length > 0
			? `Undid ${write}${files.length > 0 ? `: ${plural(files.length, 'file')}` : ''}.`
			: `Every file was already as before ${write}. Run patchui undo again to go further back.`;
	const lines = [...files.map(({path, action}) => `${action} ${path}`), ...inGit, total];
	await print('stdout', lines.map(line => `${visible(line)}\n`).join(''));
	return 0;
}

function localTime(date: Date): string {
	const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
	return shifted.toISOString().slice(0, 19).replace('T', ' ');
}
