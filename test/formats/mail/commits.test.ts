import {expect, test} from 'vitest';
import {parse, parseEditSet} from '../../../source/formats/parse.js';
import {block, fence, summarise, text} from '../summarise.js';
import {base64, mailers, quotedPrintable} from '../transports.js';

const head = 'From: A <a@example.org>\nSubject: [PATCH v2] Hotter\nMIME-Version: 1.0\n';
const diff = text('--- a/f', '+++ b/f', '@@ -1,2 +1,2 @@', ' k', '-a', '+é = 1');
const hunk = 'hunk f:  k|-a|+é = 1';
const mail = (header: string, body: string) => `${head}${header}\n\n${body}`;
const quoted = mail('Content-Transfer-Encoding: quoted-printable', quotedPrintable(diff));

test.each([
	['with CRLF', quoted.replaceAll('\n', '\r\n')],
	['in a fence', `Apply this:\n${fence}\n${quoted}${fence}\n`],
	[
		'in Latin-1',
		mail(
			'Content-Type: text/plain; charset=ISO-8859-1\ncontent-transfer-encoding: Quoted-Printable',
			quotedPrintable(diff, 'latin1'),
		),
	],
	['with a list’s footer', mail('Content-Transfer-Encoding: base64', `${base64(diff)}\n______\nThe list\n`)],
	['flowed', mail('Content-Type: text/plain; format=flowed', diff.replace(' k', '  k').replace('= ', '= \n'))],
	[
		'with a whole mail attached',
		head + mailers['base64 attachment']('See this.\n', `From ${'1f'.repeat(20)} Mon Sep 17 00:00:00 2001\n${quoted}`),
	],
	['that quotes another', mail('To: B', `${diff.replace(/^(?=.)/gm, '> ')}\nBetter:\n\n${diff}`)],
])('a mail %s', (_, input) => {
	expect(summarise(input)).toEqual([hunk]);
});

test('mails with no mbox line between them each have their own encoding', () => {
	expect(parse(mail('To: B', diff) + quoted).map(({commit}) => commit)).toEqual([1, 2]);
	expect(summarise(mail('To: B', diff) + quoted)).toEqual([hunk, hunk]);
});

test('an edit stands where the mail spells it', () => {
	const [{row, range}] = parse(quoted);
	expect([row, quoted.slice(range.start, range.end)]).toEqual([8, '@@ -1,2 +1,2 @@\n k\n-a\n+=C3=A9 =3D 1']);
});

test.each([
	['base64', base64(diff).slice(0, -4), 'base64 is damaged'],
	['quoted-printable', `${diff}+cut sh=\n`, 'cut short'],
	['base64', base64(`${diff}+cut sh`), 'cut short'],
	['x-uuencode', 'begin 644 f', 'x-uuencode'],
	['quoted-printable', quotedPrintable(diff, 'latin1'), 'not UTF-8'],
])('%s that cannot be decoded fails, and says why', (encoding, body, why) => {
	expect(parse(mail(`Content-Transfer-Encoding: ${encoding}`, body))).toMatchObject([
		{reason: 'unsupported', message: expect.stringContaining(why)},
	]);
});

test('a reply that was sent by mail is read as a reply', () => {
	const reply = text('g.py', block('a = 1', 'a = 2'), `${fence}diff`, diff + fence);
	expect(summarise(head + mailers.base64('', reply))).toEqual(['block g.py: a = 1|=>|a = 2', hunk]);
});

test('a mail inside an edit is content', () => {
	expect(summarise(block('a', quoted))).toEqual([expect.stringContaining('=C3=A9 =3D 1')]);
});

test('Mercurial’s export has a message too', () => {
	const input = text('# HG changeset patch', '# User A', 'Hotter', '', '  @@', '  -x', 'diff -r 1a2b -r 3c4d f') + diff;
	expect(parse(input)).toMatchObject([{commit: 1, path: 'f', explanation: expect.stringMatching(/^Hotter/)}]);
});

const parts = (type: string, ...bodies: string[]) =>
	`Content-Type: multipart/${type}; boundary=${type}\n\n${bodies.map(body => `--${type}\n${body}\n`).join('')}--${type}--\n`;
const html = `Content-Type: text/html\n\n<pre>\n${diff}</pre>`;

test('HTML is passed over where it repeats the text, and fails where it is the only text', () => {
	expect(summarise(head + parts('alternative', `\n${diff}`, html))).toEqual([hunk]);
	expect(
		summarise(head + parts('alternative', '\nSee it.', parts('mixed', html, `Content-Type: text/x-patch\n\n${diff}`))),
	).toEqual([hunk]);
	expect(parse(head + html)).toMatchObject([{message: expect.stringContaining('HTML')}]);
});

test('a packed attachment gives a warning, and what follows the last part is read', () => {
	const packed = 'Content-Type: application/gzip\nContent-Transfer-Encoding: base64\n\nH4sIAAAA';
	expect(parseEditSet(head + parts('mixed', packed) + diff)).toMatchObject({
		edits: [{path: 'f'}],
		warnings: [{row: 10}],
	});
});

test('a commit that only quotes a diff has no edit, and says so', () => {
	const input = `From ${'1f'.repeat(20)} Mon Sep 17 00:00:00 2001\n${head}\n${diff.replace(/^(?=.)/gm, '    ')}`;
	expect(parseEditSet(input)).toMatchObject({edits: [], warnings: [{message: expect.stringContaining('no patch')}]});
});

test('a diff above the diffstat is a quotation, also in a mail without git’s first line', () => {
	const body = text(
		'Unlike this:',
		`${fence}diff`,
		diff.replace('+é', '+x') + fence,
		'---',
		' f | 2 +-',
		' 1 file changed',
		'',
	);
	expect(summarise(mail('To: B', body + diff))).toEqual([hunk]);
});
