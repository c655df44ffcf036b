import {readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {decodeText, readBytes, writeTextFile} from '../../source/files/text-file.js';
import {project} from './helpers.js';

const readText = async (file: string, encoding?: string) =>
	(await decodeText(file, await readBytes(file), encoding)).text;

test('a whole file is read with its mark, or in a named encoding', async () => {
	const {at} = project({marked: '\ufeffa', czech: Buffer.from([0xe8]), image: '\0\0\0\x01'});
	expect(await readText(at('marked'))).toBe('\ufeffa');
	expect(await readText(at('czech'), 'cp1250')).toBe('č');
	await expect(readText(at('image'))).rejects.toThrow('binary');
});

test('a text file is written as UTF-8, or the cause is named', () => {
	const {at} = project();
	writeTextFile(at('rejects'), 'é');
	expect(readFileSync(at('rejects'), 'utf8')).toBe('é');
	expect(() => writeTextFile(at('none/rejects'), '')).toThrow('no such file or folder');
});
