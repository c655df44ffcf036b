import {expect, test} from 'vitest';
import {assignedName, definedName, isComment, isDecorator, isImport} from '../../../source/text/code/statements.js';

test.each([
	['export default async function load(path) {', 'load'],
	['    def show_value(self):', 'show_value'],
	['func (c *Client) Run(ctx context.Context) error {', 'Run'],
	['pub(crate) fn parse<T>(text: &str) -> T {', 'parse'],
	['internal fun <T> first(items: List<T>): T {', 'first'],
	['data class Log(', 'Log'],
	['case class Point(x: Int)', 'Point'],
	['const total = async (items) => {', 'total'],
	['export const load = (', 'load'],
	['  private readonly paint: (size: Size) => void = size => {', 'paint'],
	['  divide(number) {', 'divide'],
	['public static List<String> names(int count) {', 'names'],
	['static int *next(struct node *at) {', 'next'],
	["test('adds two numbers', () => {", "'adds two numbers'"],
	['.card > .title:hover {', '.card > .title:hover'],
])('%s defines %s', (line, name) => {
	expect(definedName(line)).toBe(name);
});

test.each([
	'if (ready) {',
	'} else {',
	'for (const item of items) {',
	'items.forEach(item => {',
	'withLock(this.mutex) {',
	'load(path);',
	'const total = 3;',
	'// function load() {',
	'type string',
])('%s defines nothing', line => {
	expect(definedName(line)).toBeUndefined();
});

test.each([
	['const limit = 3;', 'limit'],
	['  self.total = 0', 'self.total'],
	['  "dotenv": "^16",', '"dotenv"'],
	['  private val name: String,', 'name'],
	['\tIndex     int', 'Index'],
	["  case 'text':", "case 'text'"],
	['total == 3', undefined],
	['return total = 3', undefined],
])('%s assigns %s', (line, name) => {
	expect(assignedName(line)).toBe(name);
});

test('comments, decorators and imports are told from what resembles them', () => {
	expect(['// a', '# a', ' * a', '<!-- a -->', '#include <a>', '*at = 1', '--count;'].map(isComment)).toEqual([
		true,
		true,
		true,
		true,
		false,
		false,
		false,
	]);
	expect(['@Override', '#[test]', '@media print {'].map(isDecorator)).toEqual([true, true, false]);
	expect(['from a import b', "const a = require('a');", 'use a::b;', 'imported = 1'].map(isImport)).toEqual([
		true,
		true,
		true,
		false,
	]);
});
