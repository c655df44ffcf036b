import {truncateSync} from 'node:fs';
import {PassThrough, Readable} from 'node:stream';
import iconv from 'iconv-lite';
import {expect, test} from 'vitest';
import {decodeText, openEditSet, readBytes} from '../../source/disk/input.js';
import {project} from './helpers.js';

async function chunksOf(source) {
	const chunks = [];
	for await (const chunk of openEditSet(source)) {
		chunks.push(chunk);
	}
	return chunks;
}

test.each([
	['utf-8', '', '--- é → 😀\n\ufeffend'],
	['utf-8', '\ufeff', '--- é → 😀\n'],
	['utf-16le', '\ufeff', '--- é → 😀\r\n'],
	['utf-16be', '\ufeff', '--- é → 😀\r\n'],
	['utf-16le', '', '--- é → 😀\r\n'],
	['utf-16be', '', '--- é → 😀\r\n'],
	['windows-1252', '', '--- crème café'],
	['shift_jis', '', '--- 画面の表示に関する設定です\n'],
	['utf-8', '', 'a'],
	['utf-8', '\ufeff', ''],
])('%s with mark %j reads as %j in chunks of any size', async (encoding, mark, text) => {
	const bytes = iconv.encode(mark + text, encoding);
	for (const size of [1, 2, 3, 5, 1000]) {
		const parts = [];
		for (let at = 0; at < bytes.length; at += size) {
			parts.push(bytes.subarray(at, at + size));
		}
		const chunks = await chunksOf(Readable.from(parts));
		expect(chunks.join('')).toBe(text);
		expect(chunks.every(chunk => chunk.isWellFormed())).toBe(true);
	}
});

test('text is given before the stream ends', async () => {
	const stream = new PassThrough();
	stream.write('first é\n');
	const chunks = openEditSet(stream)[Symbol.asyncIterator]();
	expect((await chunks.next()).value).toBe('first é\n');
	stream.end('second');
	expect((await chunks.next()).value).toBe('second');
});

test.each([
	['none', 'no such file'],
	['folder', 'is a folder'],
	['image', 'is binary'],
	['short', 'middle of a UTF-16 character'],
	['huge', 'limit of 50 MB'],
])('the file "%s" is refused: %s', async (name, cause) => {
	const {at} = project({'folder/a': '', image: '\0\0\0\x01', short: Buffer.from('fffe610062', 'hex'), huge: ''});
	truncateSync(at('huge'), 2 ** 33);
	await expect(chunksOf(at(name))).rejects.toMatchObject({name: 'FileError', message: expect.stringContaining(cause)});
});

test('an endless stream is refused at the limit', async () => {
	const block = Buffer.alloc(1024 * 1024, 'y\n');
	const endless = new Readable({read: () => endless.push(block)});
	await expect(chunksOf(endless)).rejects.toThrow('limit of 50 MB');
});

const readText = async (file: string, encoding?: string) =>
	(await decodeText(file, await readBytes(file), encoding)).text;

test('a whole file is read with its mark, or in a named encoding', async () => {
	const {at} = project({marked: '\ufeffa', czech: Buffer.from([0xe8]), image: '\0\0\0\x01'});
	expect(await readText(at('marked'))).toBe('\ufeffa');
	expect(await readText(at('czech'), 'cp1250')).toBe('č');
	await expect(readText(at('image'))).rejects.toThrow('binary');
});

test('a long text is cut at line ends, so that only the part around a wide character holds any', async () => {
	const ascii = 'a line of plain text\n'.repeat(10_000);
	const text = `${ascii}→ 😀\n${ascii}`;
	const chunks = await chunksOf(Readable.from([Buffer.from(text)]));
	expect(chunks.join('')).toBe(text);
	expect(chunks.map(chunk => [chunk.includes('→'), chunk.endsWith('\n')])).toEqual([
		[false, true],
		[true, true],
		[false, true],
	]);
	expect(chunks[1].length).toBeLessThan(40_000);
});
