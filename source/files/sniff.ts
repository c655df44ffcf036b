import {type Codec, utf8, utf16be, utf16le} from './codec.js';

/** As far as git looks for a NUL. */
const headSize = 8000;

/** What the first bytes settle: an encoding by its BOM, UTF-16 by its NULs, or that this is not text. */
export function sniff(bytes: Buffer): Codec | 'binary' | undefined {
	const head = bytes.subarray(0, headSize);
	const start = head.toString('hex', 0, 4);
	if (start === 'fffe0000') return 'binary';
	if (start.startsWith('fffe')) return utf16le;
	if (start.startsWith('feff')) return utf16be;
	if (!head.includes(0)) return start.startsWith('efbbbf') ? utf8 : undefined;

	const units = head.subarray(0, head.length - (head.length % 2));
	const [little, big] = [utf16le, utf16be].map(codec => asciiShare(codec.decode(units)));
	if (Math.max(little, big) < 0.25) return 'binary';
	return little >= big ? utf16le : utf16be;
}

function asciiShare(text: string): number {
	if (text.length < 2 || /[\0-\x08\x0e-\x1a\x1c-\x1f]/.test(text)) return 0;
	return text.replace(/[^\0-\x7f]/g, '').length / text.length;
}
