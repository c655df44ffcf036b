import type {Request} from '../../edit.js';
import {block} from './block.js';
import {hunk} from './hunk.js';
import {insertion} from './insertion.js';
import type {Kind} from './kind.js';
import {script} from './script.js';
import {snippet} from './snippet.js';
import {substitution} from './substitution.js';
import {wholeFile} from './whole-file.js';

const kinds: {[Name in Request['kind']]?: Kind<Request & {kind: Name}>} = {
	block,
	substitution,
	hunk,
	insertion,
	script,
	'whole-file': wholeFile,
	snippet,
};

/** Undefined for an edit that creates, deletes or moves a file or sets its mode, and for a malformed one. */
export const kindOf = ({kind}: Request): Kind<Request> | undefined => kinds[kind] as Kind<Request> | undefined;
