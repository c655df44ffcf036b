import {sha1} from '@noble/hashes/legacy.js';
import {bytesToHex} from '@noble/hashes/utils.js';

/** The id by which git knows a text that is stored as UTF-8. */
export function blobIdOf(text: string): string {
	const encoder = new TextEncoder();
	const content = encoder.encode(text);
	return bytesToHex(
		sha1
			.create()
			.update(encoder.encode(`blob ${content.length}\0`))
			.update(content)
			.digest(),
	);
}
