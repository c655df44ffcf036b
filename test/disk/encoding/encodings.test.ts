import {readFileSync} from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import {describe, expect, test} from 'vitest';
import {namedCodec} from '../../../source/disk/encoding/codecs.js';
import {openEditSet} from '../../../source/disk/input.js';
import {Workspace} from '../../../source/disk/workspace.js';
import {create, edit, move, project} from '../helpers.js';

const raw = text => Buffer.from(text, 'latin1');

/** Loads a file, after reading an edit set if there is one. */
async function open(bytes, {encoding = undefined, edits = ''} = {}) {
	const {root, at} = project({file: bytes, edits});
	const editSet = openEditSet(at('edits'), {encoding});
	let editText = '';
	for await (const chunk of editSet) {
		editText += chunk;
	}
	const workspace = new Workspace({root, encoding, editSet});
	const file = await workspace.load('file');
	return {file, workspace, at, editText, encode: text => Buffer.from(workspace.encode(edit('file', text)))};
}

const japanese = '; 画面の表示に関する設定です\n';
const chinese = '# 这是一个用于测试的配置文件，请不要修改其中的内容\n';

const samples = [
	['utf-8', 'café 😀\r\n'],
	['utf-8', '\ufeffcafé\n'],
	['utf-16le', '\ufeffGröße 😀\r\n'],
	['utf-16be', '\ufeffGröße\n'],
	['utf-16le', 'no mark, Größe\r\n'],
	['utf-16be', 'no mark\n'],
	['windows-1252', '// Café till, prices in €\n// naïve\n'],
	['windows-1252', 'Größe = 1\n'],
	['windows-1251', '// Это файл настроек программы, не изменяйте его\n'],
	['shift_jis', japanese],
	['euc-jp', japanese],
	['gbk', chinese],
	['gbk', '# 配置文件\n'],
	['euc-kr', '# 이것은 프로그램의 설정 파일입니다\n'],
];

describe.each(samples)('%s: %j', (encoding, text) => {
	test('is read as text, and an ASCII edit changes no other byte', async () => {
		const {file, encode} = await open(iconv.encode(`${text}n=1`, encoding));
		expect(file.text).toBe(`${text}n=1`);
		expect(file.whyUnencodable('n=22')).toBeUndefined();
		expect(encode(`${text}n=22`)).toEqual(iconv.encode(`${text}n=22`, encoding));
	});

	test('takes the bytes of an edit set in the same encoding', async () => {
		const added = [...text.replace('\ufeff', '')].slice(0, 6).join('');
		const {file, encode, editText} = await open(iconv.encode(text, encoding), {edits: iconv.encode(added, encoding)});
		expect(file.text).toContain(editText);
		expect(file.whyUnencodable(editText)).toBeUndefined();
		expect(encode(file.text + editText)).toEqual(iconv.encode(text + added, encoding));
	});
});

describe('reading loses nothing', () => {
	const bytes = fc.array(fc.oneof(fc.integer({min: 1, max: 255}), fc.constant(10)), {maxLength: 120, size: 'max'});

	test.each(['utf-8', 'windows-1252', 'shift_jis', 'gbk', 'gb18030', 'big5', 'euc-jp', 'euc-kr'])(
		'of any line of any bytes as %s',
		async name => {
			const codec = await namedCodec(name);
			const law = fc.property(bytes, numbers => {
				const input = Buffer.from(numbers);
				const lines = codec.decode(input).split('\n');
				expect(lines.map(line => codec.encode(line).toString('latin1'))).toEqual(input.toString('latin1').split('\n'));
			});
			fc.assert(law, {seed: 1, numRuns: 300});
		},
	);

	test('of any bytes, whatever is guessed', async () => {
		const law = fc.asyncProperty(bytes, async numbers => {
			const input = Buffer.from([0x23, ...numbers, 10]);
			const {file, encode} = await open(input);
			expect(encode(`${file.text}x`)).toEqual(Buffer.concat([input, raw('x')]));
		});
		await fc.assert(law, {seed: 1, numRuns: 60});
	});

	test('of a character that Shift-JIS spells in two ways', async () => {
		const input = Buffer.concat([iconv.encode(japanese, 'shift_jis'), raw('\x81\xe0 \x87\x90 \xed\x40 \xfa\x5c\n')]);
		const {file, encode} = await open(input);
		expect(file.text).toContain(japanese);
		expect(encode(`x${file.text}`)).toEqual(Buffer.concat([raw('x'), input]));
	});

	test('of UTF-8 with a stray byte', async () => {
		const {file} = await open(Buffer.concat([Buffer.from('é\n😀\n'), raw('\xff\n')]));
		expect(file.text).toBe('é\n😀\n\udcff\n');
		expect(file.whyUnencodable('ü')).toBeUndefined();
	});
});

describe('new text', () => {
	test('in an unsure encoding is limited to characters that the file has', async () => {
		const {file} = await open(raw('cr\xe8me\n'));
		expect(file.whyUnencodable('très')).toBeUndefined();
		expect(file.whyUnencodable('brûlée')).toMatch(/unsure.*"û".*--encoding/);
	});

	test('is written in a named encoding, if that can hold it', async () => {
		const {file, encode} = await open(raw('\xe8\n'), {encoding: 'windows-1250'});
		expect(file.text).toBe('č\n');
		expect(file.whyUnencodable('ř')).toBeUndefined();
		expect(encode('čř\n')).toEqual(raw('\xe8\xf8\n'));
		expect(file.whyUnencodable('😀')).toMatch(/cannot hold "😀".*--encoding/);
	});

	test('is written in a sure encoding, but not as a look-alike', async () => {
		const {file} = await open(iconv.encode(japanese, 'shift_jis'));
		expect(file.whyUnencodable('行の数')).toBeUndefined();
		expect(file.whyUnencodable('¥')).toContain('cannot hold');
	});

	test('with half a surrogate pair is refused', async () => {
		const {file} = await open('a\n');
		expect(file.whyUnencodable('😀')).toBeUndefined();
		for (const half of ['\ud83d', '\udc80']) {
			expect(file.whyUnencodable(half)).toContain('cannot hold');
		}
	});

	test('of a move or a copy takes the encoding of its origin, and of a new file UTF-8', async () => {
		const {workspace, at} = await open(raw('\xe9\n'));
		const results = [move('file', 'moved', 'éé'), {...create('copy', 'é'), copyOf: 'file'}, create('new', 'é')];
		await workspace.commit(results, {undo: false});
		expect(['moved', 'copy', 'new'].map(name => readFileSync(at(name), 'hex'))).toEqual(['e9e9', 'e9', 'c3a9']);
	});
});

describe('an edit set in a legacy code page', () => {
	test('gives its exact bytes to a legacy file, even where the guess is wrong', async () => {
		const {file, encode, editText} = await open(raw('\xe8aj\n'), {edits: raw('\xf8eka\n')});
		expect(file.whyUnencodable(editText)).toBeUndefined();
		expect(encode(file.text + editText)).toEqual(raw('\xe8aj\n\xf8eka\n'));
	});

	test.each(['plain\n', 'Größe\n', ''])('writes no guess to the UTF-8 file %j', async text => {
		const {file, editText} = await open(text, {edits: raw('\xf8eka\n')});
		expect(file.whyUnencodable(editText)).toMatch(/edit set is not UTF-8.*--encoding/);
	});

	test('writes no other code page into a sure one', async () => {
		const {file, editText} = await open(iconv.encode(japanese, 'shift_jis'), {edits: raw('caf\xe9\n')});
		expect(file.whyUnencodable(editText)).toContain('--encoding');
	});

	test('is converted for a UTF-8 file once its encoding is named', async () => {
		const {file, encode, editText} = await open('čaj\n', {edits: raw('\xf8eka\n'), encoding: 'cp1250'});
		expect(file.whyUnencodable(editText)).toBeUndefined();
		expect(encode(file.text + editText).toString()).toBe('čaj\nřeka\n');
	});

	test('that also has UTF-8 lines gives each kind of file its own', async () => {
		const edits = Buffer.concat([Buffer.from('naïve\n'), raw('cr\xe8me\n')]);
		const legacy = await open(raw('caf\xe9\n'), {edits});
		const modern = await open('café\n', {edits});
		const [utf8Line, legacyLine] = legacy.editText.split('\n');
		expect(legacy.encode(legacy.file.text + legacyLine)).toEqual(raw('caf\xe9\ncr\xe8me'));
		expect([legacy.file.whyUnencodable(legacyLine), modern.file.whyUnencodable(utf8Line)]).toEqual([
			undefined,
			undefined,
		]);
		expect(legacy.file.whyUnencodable(utf8Line)).toContain('--encoding');
		expect(modern.file.whyUnencodable(legacyLine)).toContain('--encoding');
	});
});

test.each([
	['a PNG', '\x89PNG\r\n\x1a\n\0\0\0\rIHDR'],
	['small 16-bit numbers', '\x01\0\x02\0\x03\0'],
	['UTF-16 that is cut short', '\xff\xfea\0b'],
	['UTF-32', '\xff\xfe\0\0a\0\0\0'],
])('%s is binary', async (_name, content) => {
	const {file, encode} = await open(raw(content));
	expect(file).toMatchObject({binary: true, text: ''});
	expect(() => encode('text')).toThrow('not a text file');
});

test.each(['klingon', 'utf-7', 'base64', 'utf-32', 'constructor'])('--encoding %s is refused', async encoding => {
	await expect(open('a', {encoding})).rejects.toThrow(`--encoding ${encoding} is not`);
});
