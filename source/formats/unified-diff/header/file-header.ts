// header   = git? ("--- " name "+++ " name)?
// git      = "diff --git " name " " name extended*
// extended = ("old mode" | "new mode" | "new file mode" | "deleted file mode") mode
//          | ("rename" | "copy") (" from" | " to") name | "index" hashes mode? | ("similarity" | "dissimilarity") ...

import type {Invalid} from '../../../edit.js';
import {type Extent, extentOf, malformed, type ParseContext, type Reader, unsupported} from '../../reply/context.js';
import {namingOfField} from '../../reply/file-names.js';
import type {Line} from '../../reply/line-queue.js';
import {type LineQueue, nextFilled} from '../../reply/line-queue.js';
import {isGitHeader, isHunkHeader} from '../../reply/markers.js';
import type {Naming} from '../../reply/preamble.js';
import {hunkHeaderOf} from '../hunk.js';
import {
	type HeaderSide,
	namesOfGitHeader,
	namingOfDepotPath,
	namingOfSides,
	sideOfHeader,
	stripParts,
	unquote,
} from './names.js';
import {binaryRefusal, isBinaryNotice} from './notices.js';

export type FileHeader = {
	extent: Extent;
	firstLine: string;
	naming: Naming;
	operation?: 'create' | 'delete';
	move?: {from: string; to: string; isCopy: boolean};
	wasExecutable?: boolean;
	isExecutable?: boolean;
	/** It is a `diff --git` header. */
	isGit: boolean;
	/** It has an `index` line, as git wrote it. */
	hasIndex: boolean;
	/** It has an `index` line with ids in it, or dates. */
	isToolMade: boolean;
	/** Undefined where the `index` line has none, or only zeros. */
	oldBlob?: string;
	newBlob?: string;
	/** It gives a name for only one side, or the same name twice for a file that only one side has. */
	isOneSided: boolean;
	/** A blank line follows each of its lines, as when Python's difflib is joined with line breaks. */
	isSpaced: boolean;
	/** One side is a symbolic link or a submodule. */
	isLink: boolean;
	refusal?: Invalid;
};

const extended =
	/^(old mode|new mode|new file mode|deleted file mode|(?:rename|copy) (?:from|to)|index|(?:dis)?similarity index) (.+)$/s;
const depotHeader = /^==== (\/\/[^#]+)#\d+ (?:.* )?====(?: \w+)?$/;

export function isEmptyBlob(id: string | undefined): boolean {
	return id !== undefined && /^(?:e69de29|473a0f4)/.test(id);
}

/** Reads Perforce's `==== //depot/a.c#3 (text) ====`, and takes no line. */
export function depotHeaderOf(line: Line, strip: number | undefined): FileHeader | undefined {
	const name = line.text.length < 2000 ? depotHeader.exec(line.text)?.[1] : undefined;
	const flags = {isGit: false, hasIndex: false, isToolMade: true, isOneSided: false, isSpaced: false, isLink: false};
	return name === undefined
		? undefined
		: {extent: line, firstLine: line.text, naming: namingOfDepotPath(name, strip), ...flags};
}

/** Reads the header that starts at the next line. */
export function* readFileHeader({lines, options: {strip}}: ParseContext, first: Line): Reader<FileHeader> {
	const fields = new Map<string, string>();
	const isGit = isGitHeader(first.text);
	const gitNames = isGit ? namesOfGitHeader(first.text) : [];
	let last = first;
	let before: HeaderSide | undefined;
	let after: HeaderSide | undefined;
	let isBinary = false;
	let isSpaced = false;
	if (isGit) {
		lines.skip();
	}
	while (!isBinary) {
		while (lines.lacks()) {
			yield;
		}
		const line = lines.peek();
		if (!line) {
			break;
		}
		if (line.text === '' && !after) {
			// Forgives a blank line within the header.
			while (lines.lacks(1)) {
				yield;
			}
			const next = lines.peek(1)?.text ?? '';
			isSpaced = before !== undefined && next.startsWith('+++ ');
			if (!isSpaced && (before || (next !== `--- ${gitNames[0]}` && next !== '--- /dev/null'))) {
				break;
			}
			lines.skip();
			continue;
		}
		if (line.text === '' && (before?.isAbsent || after?.isAbsent || isGit)) {
			while (lines.lacks(1)) {
				yield;
			}
			const next = lines.peek(1)?.text ?? '';
			if (isBinaryNotice(next) && !next.includes(' and ')) {
				lines.skip();
				continue;
			}
		}
		// A notice with names in it, under a header that is complete, is about another file.
		if (after && !(isBinaryNotice(line.text) && (isGit || !line.text.includes(' and ')))) {
			break;
		}
		const field = isGit && !before ? extended.exec(line.text) : undefined;
		if (field) {
			fields.set(field[1], field[2].trim());
		} else if (!before && /^---[ \t]+\S/.test(line.text)) {
			before = sideOfHeader(line.text);
		} else if (/^\+\+\+[ \t]+\S/.test(line.text)) {
			after = sideOfHeader(line.text);
		} else if (isBinaryNotice(line.text)) {
			isBinary = true;
		} else {
			break;
		}
		last = line;
		lines.skip();
	}

	const oldName = before?.name ?? (after?.name && gitNames[1] !== after.name ? undefined : gitNames[0]);
	const newName = after?.name ?? (before?.name && gitNames[0] !== before.name ? undefined : gitNames[1]);
	const index = fields.get('index');
	const oldMode = fields.get('old mode') ?? fields.get('deleted file mode');
	const newMode = fields.get('new mode') ?? fields.get('new file mode');
	const ids = /^([\da-f]{4,64})\.\.([\da-f]{4,64})(?: |$)/.exec(index ?? '');
	const [oldBlob, newBlob] = [ids?.[1], ids?.[2]].map(id => (id === undefined || /^0+$/.test(id) ? undefined : id));
	const modes = [oldMode, newMode, index?.split(' ')[1]];
	const header: FileHeader = {
		extent: extentOf(first, last),
		firstLine: first.text,
		naming: (oldName ?? newName) ? namingOfSides(oldName, newName, {strip, isGit}) : {path: undefined},
		hasIndex: index !== undefined && first.ending !== '\r\n',
		isGit,
		isToolMade: ids !== null || (before?.isDated === true && after?.isDated === true),
		oldBlob,
		newBlob,
		isOneSided: false,
		isSpaced,
		isLink: modes.includes('120000') || modes.includes('160000'),
		wasExecutable: isExecutable(oldMode),
		isExecutable: isExecutable(newMode),
	};
	const empty = before?.isEpoch !== after?.isEpoch ? yield* emptySide(lines) : undefined;
	if (before?.isAbsent || (before?.isEpoch && (empty === 'old' || empty === 'both')) || fields.has('new file mode')) {
		header.operation = 'create';
	} else if (
		after?.isAbsent ||
		(after?.isEpoch && (empty === 'new' || empty === 'both')) ||
		fields.has('deleted file mode')
	) {
		header.operation = 'delete';
	}
	header.isOneSided = header.operation !== undefined && (isGit || !oldName || !newName || oldName === newName);

	if (header.operation === 'create' && !header.isToolMade && !header.naming.likelyPaths && header.naming.path) {
		header.naming = namingOfField(header.naming.path);
	}

	const verb = fields.has('copy to') ? 'copy' : 'rename';
	const [from, to] = [fields.get(`${verb} from`), fields.get(`${verb} to`)];
	if (from !== undefined && to !== undefined) {
		// These names have no `a/` or `b/` to begin with.
		const pathOf = (name: string): string => stripParts(unquote(name), (strip ?? 1) - 1);
		header.move = {from: pathOf(from), to: pathOf(to), isCopy: verb === 'copy'};
		header.naming = {path: header.move.isCopy ? header.move.to : header.move.from};
	}

	if (isBinary) {
		header.refusal = binaryRefusal;
	} else if (modes.includes('120000')) {
		header.refusal = unsupported('Changes to symbolic links are not supported.');
	} else if (modes.includes('160000')) {
		header.refusal = unsupported('Changes to submodules are not supported.');
	} else if ((from === undefined) !== (to === undefined)) {
		header.refusal = malformed(`The header needs both "${verb} from" and "${verb} to".`);
	}
	return header;
}

/** The side that the next hunk gives no lines. Both, if no hunk follows. */
function* emptySide(lines: LineQueue): Reader<'old' | 'new' | 'both' | undefined> {
	const {line} = yield* nextFilled(lines);
	if (!line || !isHunkHeader(line.text)) {
		return 'both';
	}
	const {numbers} = hunkHeaderOf(line.text);
	if (numbers?.oldStart === 0 && numbers.oldCount === 0) {
		return 'old';
	}
	return numbers?.newStart === 0 && numbers.newCount === 0 ? 'new' : undefined;
}

function isExecutable(mode: string | undefined): boolean | undefined {
	return mode === undefined ? undefined : (Number.parseInt(mode, 8) & 0o100) !== 0;
}
