import {encodingCheck} from '../../disk/encoding/can-encode.js';
import {type Codec, isUtf16, namedCodec, utf8} from '../../disk/encoding/codecs.js';
import {type Decoded, decodeFile} from '../../disk/encoding/decode.js';
import {isExecutable, type Snapshot, sameContent, sameContentAndMode, withExecutable} from '../../disk/snapshot.js';
import {bytesOf, type ChangedFile} from '../../git/changed-files.js';
import type {Kept} from '../../git/entries.js';
import {planOfVersions, textWith, type Versions} from '../../plan/from-versions.js';
import {weaveOf} from '../../plan/output/new-text.js';
import type {Hunk, Plan, PlanFile} from '../../plan/types.js';
import {plural} from '../../text/display/wording.js';

/** A changed file in the plan. It has no codec if it is taken whole. */
export type Member = {changed: ChangedFile; versions: Versions; codec: Codec | undefined; file: PlanFile};

/** The changed files as a plan: the old text is the file, and the difference is the edit set. */
export type ChangeSet = {plan: Plan; members: Member[]};

export async function changeSetOf(files: readonly ChangedFile[], encoding: string | undefined): Promise<ChangeSet> {
	const named = encoding === undefined ? undefined : await namedCodec(encoding);
	const read: Array<Omit<Member, 'file'>> = [];
	for (const changed of files) {
		read.push(await readVersions(changed, named));
	}

	const {plan, files: planFiles} = planOfVersions(read.map(({versions}) => versions));
	return {plan, members: read.map((member, index) => ({...member, file: planFiles[index]}))};
}

/** One way to read both sides. Every codec is lossless, so any would do for the bytes; this is for the eye. */
function commonEncoding(before: Decoded, after: Decoded): Decoded | undefined {
	if (before.text === '' || after.text === '') {
		return before.text === '' ? after : before;
	}

	if (before.codec.name === after.codec.name) {
		return after.certainty === 'open' ? before : after;
	}

	if (isUtf16(before.codec) || isUtf16(after.codec)) {
		return undefined;
	}

	if (before.certainty === 'open' || after.certainty === 'open') {
		return before.certainty === 'open' ? after : before;
	}

	return {...after, codec: after.codec === utf8 || before.codec === utf8 ? utf8 : before.codec, certainty: 'unsure'};
}

function describe(state: Snapshot, decoded: Decoded | undefined): string {
	if (state.kind === 'symlink') {
		return `a symlink to ${state.target}`;
	}

	const kind = decoded ? (isUtf16(decoded.codec) ? 'a UTF-16 text' : 'a text') : 'a binary';
	return `${kind} file of ${plural(bytesOf(state).length, 'byte')}`;
}

async function readVersions(changed: ChangedFile, named: Codec | undefined): Promise<Omit<Member, 'file'>> {
	const {before, after, aligned} = changed;
	const [oldBytes, newBytes] = [aligned ?? bytesOf(before), bytesOf(after)];
	const old = before.kind === 'symlink' ? undefined : await decodeFile(oldBytes, {named});
	const now = after.kind === 'symlink' ? undefined : await decodeFile(newBytes, {named});
	const changesMode =
		before.kind !== 'symlink' && after.kind === 'file' && isExecutable(before) !== isExecutable(after);
	const common = {
		oldPath: before.kind === 'missing' ? undefined : changed.oldPath,
		newPath: after.kind === 'missing' ? undefined : changed.newPath,
		executable: changesMode ? isExecutable(after) : undefined,
	};

	const encoding = old && now && commonEncoding(old, now);
	if (encoding) {
		const {codec} = encoding;
		const oldText = old.codec === codec ? old.text : codec.decode(oldBytes);
		const newText = now.codec === codec ? now.text : codec.decode(newBytes);
		const whyUnencodable = encodingCheck({...encoding, text: oldText + newText}, () => undefined);
		return {changed, codec, versions: {...common, oldText, newText, whyUnencodable}};
	}

	const [was, is] = [describe(before, old), describe(after, now)];
	const change =
		before.kind === 'missing'
			? `Creates ${changed.newPath}, ${is}`
			: after.kind === 'missing'
				? `Deletes ${changed.oldPath}, ${was}`
				: `Changes ${changed.newPath} from ${was} to ${is}`;
	const description = sameContent(before, after) ? undefined : change;
	return {changed, codec: undefined, versions: {...common, oldText: '', newText: '', description}};
}

/** The file's hunks in a revision of the set's plan. */
export const hunksIn = (plan: Plan, {file}: Member): readonly Hunk[] => weaveOf(plan, file).writers;

/** The old file with the chosen hunks. */
export function fileWith(plan: Plan, member: Member, chosen: (hunk: Hunk) => boolean): Kept {
	const {changed, codec, file} = member;
	const {before, after} = changed;
	const hunks = hunksIn(plan, member);
	const isUndone = (test: (hunk: Hunk) => boolean): boolean => hunks.some(hunk => test(hunk) && !chosen(hunk));
	const path = isUndone(({operation}) => operation?.kind === 'move') ? changed.oldPath : changed.newPath;
	const takesOld = !hunks.some(chosen) || isUndone(({description}) => description !== undefined);
	const content = takesOld ? before : after;
	if (content.kind !== 'file' || after.kind !== 'file') {
		return {file: changed, path, state: content};
	}

	const isWhole = takesOld || !codec || hunks.some(({description}) => description !== undefined);
	const bytes = isWhole ? content.bytes : codec.encode(textWith(plan, file, chosen));
	// The file on disk lives on, with its owner and the bits of its mode that git does not know.
	const oldMode = isUndone(({operation}) => operation?.kind === 'mode');
	const state = {...after, bytes, mode: oldMode ? withExecutable(after.mode, isExecutable(before)) : after.mode};
	// As in a checkout, it parts from its hard links: nothing was reverted under their names.
	return {file: changed, path, state: sameContentAndMode(state, after) ? state : {...state, inode: undefined}};
}
