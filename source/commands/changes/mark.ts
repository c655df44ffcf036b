import {readTurns, saveTurns, settled} from '../../agents/turns.js';
import {attempt} from '../../disk/errors.js';
import {Lock} from '../../disk/write/lock.js';
import {clearMark, setMark} from '../../git/mark.js';
import {openRepository} from '../../git/repository.js';
import {visible} from '../../text/display/visible.js';
import type {Flags} from '../line/flags.js';
import {print} from '../print/streams.js';

/** `patchui mark` */
export async function markCommand({clear, directory = '.'}: Flags): Promise<number> {
	const repository = openRepository(directory);
	if (clear) {
		const existed = await new Lock().hold(() => {
			saveTurns(repository, {turns: [], messages: [], undecided: []});
			return clearMark(repository);
		});
		await print('stdout', `${existed ? 'Dropped the mark.' : 'There is no mark.'} Changes count from HEAD.\n`);
		return 0;
	}

	const {unread} = await new Lock().hold(() => {
		const mark = setMark(repository);
		attempt(() => {
			const state = readTurns(repository);
			saveTurns(repository, {...state, turns: settled(state.turns), undecided: []});
		});
		return mark;
	});
	await print('stdout', 'Marked the files as reviewed. patchui changes shows what changes from now on.\n');
	await print(
		'stderr',
		unread.map(path => `patchui: Not marked: ${visible(path)} is too large, or cannot be read.\n`).join(''),
	);
	return 0;
}
