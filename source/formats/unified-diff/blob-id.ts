/** The start of the SHA-1 by which git knows a text. Written out, since the library loads none of Node's modules. */
export function blobId(text: string): string {
	const encoder = new TextEncoder();
	const content = encoder.encode(text);
	const header = encoder.encode(`blob ${content.length}\0`);
	const length = header.length + content.length;
	const bytes = new Uint8Array(Math.ceil((length + 9) / 64) * 64);
	bytes.set(header);
	bytes.set(content, header.length);
	bytes[length] = 0x80;
	const view = new DataView(bytes.buffer);
	view.setBigUint64(bytes.length - 8, BigInt(length) * 8n);

	const state = Int32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0);
	const words = new Int32Array(80);
	for (let offset = 0; offset < bytes.length; offset += 64) {
		let [a, b, c, d, e] = state;
		for (let step = 0; step < 80; step++) {
			words[step] =
				step < 16
					? view.getInt32(offset + step * 4)
					: rotate(words[step - 3] ^ words[step - 8] ^ words[step - 14] ^ words[step - 16], 1);
			const next = (rotate(a, 5) + mix(step, b, c, d) + e + words[step]) | 0;
			e = d;
			d = c;
			c = rotate(b, 30);
			b = a;
			a = next;
		}
		for (const [at, value] of [a, b, c, d, e].entries()) {
			state[at] += value;
		}
	}
	return (state[0] >>> 0).toString(16).padStart(8, '0').slice(0, 7);
}

function rotate(word: number, bits: number): number {
	return (word << bits) | (word >>> (32 - bits));
}

function mix(step: number, b: number, c: number, d: number): number {
	if (step < 20) {
		return ((b & c) | (~b & d)) + 0x5a827999;
	}
	if (step < 40) {
		return (b ^ c ^ d) + 0x6ed9eba1;
	}
	if (step < 60) {
		return ((b & c) | (b & d) | (c & d)) + 0x8f1bbcdc;
	}
	return (b ^ c ^ d) + 0xca62c1d6;
}
