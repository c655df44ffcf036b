// Seeded generators of the ways in which a change travels: as a mail, and as tool calls.
import {createPatch} from '../../source/api/helpers/create-patch.js';

type Random = {below(limit: number): number; pick<T>(items: T[]): T};

const hex = (byte: number) => `=${byte.toString(16).toUpperCase().padStart(2, '0')}`;

export function quotedPrintable(text: string, encoding: BufferEncoding = 'utf8') {
	const lines = Buffer.from(text, encoding).toString('latin1').split('\n');
	return lines
		.map(line => line.replace(/[^\t -<>-~]|[ \t]$/g, byte => hex(byte.charCodeAt(0))))
		.map(line => (line.match(/(?:=..|.){1,24}/g) ?? []).join('=\n'))
		.join('\n');
}

export const base64 = (text: string) =>
	`${Buffer.from(text)
		.toString('base64')
		.replace(/.{76}(?=.)/g, '$&\n')}\n`;

const part = (type: string, encoding: string, body: string) =>
	`Content-Type: ${type}\nContent-Transfer-Encoding: ${encoding}\n\n${body}`;

const parts = (type: string, boundary: string, ...bodies: string[]) =>
	`Content-Type: multipart/${type};\n boundary="${boundary}"\n\nA preamble.\n${bodies.map(body => `--${boundary}\n${body}\n`).join('')}--${boundary}--\n`;

const plain = 'text/plain; charset=UTF-8';

/** Each gives the last headers and the body of a mail with this message and patch. */
export const mailers: Record<string, (message: string, patch: string) => string> = {
	'8bit': (message, patch) => part(plain, '8bit', message + patch),
	'quoted-printable': (message, patch) => part(plain, 'quoted-printable', quotedPrintable(message + patch)),
	base64: (message, patch) => part(plain, 'BASE64', base64(message + patch)),
	'base64 attachment': (message, patch) =>
		parts(
			'mixed',
			'=_outer',
			part(plain, '8bit', message),
			part('application/octet-stream; name="a.patch"', 'base64', base64(patch)),
		),
	'attachment beside HTML': (message, patch) =>
		parts(
			'mixed',
			'outer',
			parts(
				'alternative',
				'inner',
				part(plain, 'quoted-printable', quotedPrintable(message)),
				part('text/html', '7bit', '<p>Hello</p>\n'),
			),
			part('text/x-patch', 'quoted-printable', quotedPrintable(patch)),
		),
};

const quotation =
	'I tried this first:\n\n    --- a/f\n    +++ b/f\n    @@ -1 +1 @@\n    -quoted\n    +quoted twice\n\nIt did not help.\n';

/** A diff as one mail, in any transfer encoding, with or without a diff quoted in its message. */
export function asMail(diff: string, random: Random) {
	const head = [
		random.pick([
			`From ${'1f'.repeat(20)} Mon Sep 17 00:00:00 2001\n`,
			'From a@example.org Mon Jan  1 10:00:00 2024\n',
			'',
		]),
		'From: A <a@example.org>\nSubject: [PATCH] =?UTF-8?q?Caf=C3=A9?=\n and more\nMIME-Version: 1.0\n',
	];
	const message = `${random.pick(['', 'Because x = 1.\n', quotation])}---\n`;
	return head.join('') + random.pick(Object.values(mailers))(message, diff + random.pick(['', '-- \n2.39.5\n\n']));
}

const callShapes: ((name: string, input: object) => string)[] = [
	(name, input) => JSON.stringify({name, arguments: input}),
	(name, input) => JSON.stringify({type: 'tool_use', id: 'call_1', name, input}, undefined, 2),
	(name, input) =>
		JSON.stringify({tool_calls: [{type: 'function', function: {name, arguments: JSON.stringify(input)}}]}),
	(name, input) => `<tool_call>${JSON.stringify({name, arguments: input})}</tool_call>`,
];

/** Calls that turn the file at `path` from `before` into `after`, which both end in a newline and have no CR. */
export function asToolCalls(before: string, after: string, path: string, random: Random) {
	const call = random.pick(callShapes);
	const edits = (): {old_string: string; new_string: string}[] =>
		JSON.parse(createPatch(before, after, {format: 'json', path})).edits;
	const ways = [
		() => [call('write_file', {path, content: after})],
		() => [call('Write', {file_path: path, content: after})],
		() => edits().map(edit => call('Edit', {file_path: path, ...edit, instruction: 'Change it.'})),
		() =>
			edits().map(edit =>
				call('editor', {
					command: 'str_replace',
					path,
					old_str: edit.old_string,
					new_str: edit.new_string,
					file_text: '',
					insert_text: '',
				}),
			),
		() => [
			call('shell', {command: ['apply_patch', createPatch(before, after, {format: 'envelope', path})], workdir: '.'}),
		],
	];
	return `${[call('read_file', {path, limit: 200}), ...random.pick(ways)()].join('\n')}\n`;
}
