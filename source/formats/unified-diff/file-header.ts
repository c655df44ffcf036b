// header   = git? ("--- " name "+++ " name)?
// git      = "diff --git " name " " name extended*
// extended = ("old mode" | "new mode" | "new file mode" | "deleted file mode") mode
//          | ("rename" | "copy") (" from" | " to") name | "index" hashes mode? | ("similarity" | "dissimilarity") ...

import type {Invalid} from '../../edit.js';
import {type Extent, extentOf, malformed, type ParseContext, type Reader, unsupported} from '../reply/context.js';
import type {Line} from '../reply/line-queue.js';
import {isGitHeader} from '../reply/markers.js';
import type {Naming} from '../reply/preamble.js';
import {type HeaderSide, namesOfGitHeader, namingOfSides, sideOfHeader, stripParts, unquote} from './names.js';

export type FileHeader = {
	extent: Extent;
	naming: Naming;
	operation?: 'create' | 'delete';
	move?: {from: string; to: string; isCopy: boolean};
	wasExecutable?: boolean;
	isExecutable?: boolean;
	/** It has an `index` line, as git wrote it. */
	hasIndex: boolean;
	/** The `index` line says that the old file is empty. */
	wasEmpty: boolean;
	refusal?: Invalid;
};

const extended =
	/^(old mode|new mode|new file mode|deleted file mode|(?:rename|copy) (?:from|to)|index|(?:dis)?similarity index) (.+)$/s;
const emptyBlobs = /^(?:e69de29|473a0f4)/;

export const binaryRefusal = unsupported('Binary patches are not supported. Apply this one with git.');

/** Reads the header that starts at the next line. */
export function* readFileHeader({lines, options: {strip}}: ParseContext, first: Line): Reader<FileHeader> {
	const fields = new Map<string, string>();
	const isGit = isGitHeader(first.text);
	const gitNames = isGit ? namesOfGitHeader(first.text) : [];
	let last = first;
	let before: HeaderSide | undefined;
	let after: HeaderSide | undefined;
	let isBinary = false;
	if (isGit) {
		lines.skip();
	}
	while (!after && !isBinary) {
		while (lines.lacks()) {
			yield;
		}
		const line = lines.peek();
		if (!line) {
			break;
		}
		if (line.text === '' && isGit && !before) {
			// Forgives a blank line within the header.
			while (lines.lacks(1)) {
				yield;
			}
			if (lines.peek(1)?.text !== `--- ${gitNames[0]}` && lines.peek(1)?.text !== '--- /dev/null') {
				break;
			}
			lines.skip();
			continue;
		}
		const field = isGit && !before ? extended.exec(line.text) : undefined;
		if (field) {
			fields.set(field[1], field[2].trim());
		} else if (!before && /^---[ \t]+\S/.test(line.text)) {
			before = sideOfHeader(line.text);
		} else if (/^\+\+\+[ \t]+\S/.test(line.text)) {
			after = sideOfHeader(line.text);
		} else if (/^(?:GIT binary patch|Binary files )/.test(line.text)) {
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
	const header: FileHeader = {
		extent: extentOf(first, last),
		naming: (oldName ?? newName) ? namingOfSides(oldName, newName, {strip, isGit}) : {path: undefined},
		hasIndex: index !== undefined && first.ending !== '\r\n',
		wasEmpty: emptyBlobs.test(index ?? ''),
		wasExecutable: isExecutable(oldMode),
		isExecutable: isExecutable(newMode),
	};
	if (before?.isAbsent || fields.has('new file mode')) {
		header.operation = 'create';
	} else if (after?.isAbsent || fields.has('deleted file mode')) {
		header.operation = 'delete';
	}

	const verb = fields.has('copy to') ? 'copy' : 'rename';
	const [from, to] = [fields.get(`${verb} from`), fields.get(`${verb} to`)];
	if (from !== undefined && to !== undefined) {
		// These names have no `a/` or `b/` to begin with.
		const pathOf = (name: string): string => stripParts(unquote(name), (strip ?? 1) - 1);
		header.move = {from: pathOf(from), to: pathOf(to), isCopy: verb === 'copy'};
		header.naming = {path: header.move.isCopy ? header.move.to : header.move.from};
	}

	const modes = [oldMode, newMode, index?.split(' ')[1]];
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

function isExecutable(mode: string | undefined): boolean | undefined {
	return mode === undefined ? undefined : (Number.parseInt(mode, 8) & 0o100) !== 0;
}
