import {describe, expect, test} from 'vitest';
import {applyEditsSync} from '../../../source/api/index.js';
import {code, doubted, fenced, merge, padding} from './harness.js';

const cart =
	code`
	import {price} from './prices.js';
	import {tax} from './tax.js';

	export class Cart {
	  constructor() {
	    this.items = [];
	  }

	  /** Puts an item in. */
	  add(item) {
	    // Duplicates are fine.
	    this.items.push(item);
	    this.notify('added');
	  }

	  remove(item) {
	    this.items = this.items.filter(other => other !== item);
	    this.notify('removed');
	  }

	  total() {
	    const net = this.items.reduce((sum, item) => sum + price(item), 0);
	    const gross = net + tax(net);
	    return gross;
	  }
	}

	export function describe(cart) {
	  return cart.items.join(', ');
	}
	` + padding;

const shop = code`
	import json


	class Shop:
	    def __init__(self, name):
	        self.name = name
	        self.stock = {}

	    def sell(self, item):
	        count = self.stock[item]
	        if count == 0:
	            raise KeyError(item)
	        self.stock[item] = count - 1
	        return count

	    def save(self, path):
	        text = json.dumps(self.stock)
	        write_file(path, text)


	class Depot:
	    def __init__(self, name):
	        self.name = name

	    def report(self):
	        lines = collect_lines(self.name)
	        header = make_header(lines)
	        footer = make_footer(lines)
	        return header + lines + footer


	def main():
	    shop = Shop("corner")
	    shop.save("stock.json")
	`;

const changed = (text: string, ...pairs: string[]) =>
	pairs.reduce((result, old, at) => {
		if (at % 2 === 1) {
			return result;
		}

		expect(result).toContain(old);
		return result.replace(old, pairs[at + 1]);
	}, text);

describe('certain', () => {
	test.each([
		'// ... existing code ...',
		'# ... existing code ...',
		'/* ... */',
		'{/* ... rest of the component ... */}',
		'// (other methods unchanged)',
		'...',
	])('a change between exact anchors, with %s for the rest', marker => {
		const snippet = `${marker}\n    this.items.push(item);\n    this.sort();\n    this.notify('added');\n${marker}\n`;
		expect(merge(cart, snippet).certain).toBe(changed(cart, 'push(item);\n', 'push(item);\n    this.sort();\n'));
	});

	test('a method stated anew, with another signature and no indentation', () => {
		const snippet = code`
			total(discount = 0) {
			  return sumOf(this.items) - discount;
			}
			`;
		expect(merge(cart, snippet).certain).toBe(
			cart.replace(
				/ {2}total\(\) \{.*?gross;\n/s,
				'  total(discount = 0) {\n    return sumOf(this.items) - discount;\n',
			),
		);
	});

	test('the unit of indentation becomes the file’s', () => {
		const snippet =
			"export function describe(cart) {\n\tif (cart.isEmpty) {\n\t\treturn '';\n\t}\n\treturn cart.items.join(', ');\n}\n";
		expect(merge(cart, snippet).certain).toBe(
			changed(cart, 'describe(cart) {\n', "describe(cart) {\n  if (cart.isEmpty) {\n    return '';\n  }\n"),
		);
	});

	test('lines that a new block goes around are indented with it', () => {
		const snippet = code`
			def save(self, path):
			    text = json.dumps(self.stock)
			    if text:
			        write_file(path, text)
			`;
		expect(merge(shop, snippet, 'a.py').certain).toBe(
			changed(shop, '        write_file(', '        if text:\n            write_file('),
		);
	});

	test('a function that a blank line and a shallower marker end', () => {
		const before = 'def a():\n    return 1\n\ndef b():\n    return 2\n';
		expect(merge(before, 'def a():\n    return 5\n\n# ...\n', 'a.py').certain).toBe(changed(before, '1', '5'));
	});

	test('a method belongs to the class that the snippet shows around it', () => {
		const snippet = code`
			class Depot:
			    def __init__(self, name):
			        self.city = city_of(name)
			        self.name = name

			    # ... existing code ...
			`;
		expect(merge(shop, snippet, 'a.py').certain).toBe(
			changed(
				shop,
				'Depot:\n    def __init__(self, name):\n',
				'Depot:\n    def __init__(self, name):\n        self.city = city_of(name)\n',
			),
		);
	});

	test.each(['// ... existing code ...\n', '\n'])('parts out of order, with %j between them', between => {
		const first = "export function describe(cart) {\n  return cart.items.join('; ');\n}\n";
		const second = 'constructor() {\n  this.items = new Set();\n}\n';
		expect(merge(cart, first + between + second).certain).toBe(changed(cart, "', '", "'; '", '= [];', '= new Set();'));
	});

	test('blocks that are collapsed to a marker stay', () => {
		const snippet = code`
			  remove(item) { /* ... existing code ... */ }

			  clear() {
			    this.items = [];
			  }

			  total() { ... }
			`;
		expect(merge(cart, snippet).certain).toBe(
			changed(cart, '  total() {', '  clear() {\n    this.items = [];\n  }\n\n  total() {'),
		);
	});

	test.each([
		['before the indentation', "-    this.notify('removed');\n+    this.notify('gone');\n"],
		['in its first column', "-   this.notify('removed');\n+   this.notify('gone');\n"],
		['with a space after them', "-     this.notify('removed');\n+     this.notify('gone');\n"],
	])('a diff’s signs %s', (_, lines) => {
		const snippet = `// ... existing code ...\n${lines}// ... existing code ...\n`;
		const after = changed(cart, "'removed'", "'gone'");
		expect(merge(cart, snippet).certain).toBe(after);
		expect(merge(after, snippet).result.status).toBe('already-applied');
	});

	test('the items of a list are no signs', () => {
		const before = `steps:\n- checkout\n- install\n- publish\n${padding}`;
		expect(merge(before, '- install\n- run tests\n- publish\n', 'a.yml').certain).toBe(
			changed(before, '- publish', '- run tests\n- publish'),
		);
	});

	test('a line that the file has is no marker', () => {
		const before = changed(cart, '// Duplicates are fine.', '// ... more checks ...');
		const snippet = "add(item) {\n  // ... more checks ...\n  this.items.unshift(item);\n  this.notify('added');\n}\n";
		expect(merge(before, snippet).certain).toBe(changed(before, 'push(', 'unshift('));
	});

	test('the lines of a new string are written as they are', () => {
		const snippet =
			'total() {\n  log(`net\n is\nnext`);\n  const net = this.items.reduce((sum, item) => sum + price(item), 0);\n  // ...\n';
		expect(merge(cart, snippet).certain).toBe(changed(cart, 'total() {\n', 'total() {\n    log(`net\n is\nnext`);\n'));
	});

	test('line endings, blank lines and spacing that the snippet does not change stay', () => {
		const before = changed(cart, 'net + tax(net);\n', 'net + tax(net);  \n\n').replaceAll('\n', '\r\n');
		const snippet =
			'total() {\n  const net = sumOf(this.items);\n  const gross = net + tax(net);\n  return gross;\n}\n';
		expect(merge(before, snippet).certain).toBe(before.replace(/this.items.reduce.*;/, 'sumOf(this.items);'));
	});
});

describe('a guess offers each reading', () => {
	test('new lines at an edge are added, or replace', () => {
		const {result, offered} = merge(cart, '// ...\n    this.items.push(item);\n    emit(this);\n// ...\n');
		expect(result.message).toMatch(doubted('snippet-inserts'));
		expect(offered).toEqual([
			changed(cart, 'push(item);\n', 'push(item);\n    emit(this);\n'),
			changed(cart, "this.notify('added');", 'emit(this);'),
		]);
	});

	test('a similar line at an edge is a change, or is new', () => {
		const {result, offered} = merge(cart, "import {tax, vat} from './tax.js';\n// ... existing code ...\n");
		expect(result.message).toMatch(doubted('snippet-similar-edge'));
		expect(offered).toEqual([
			changed(cart, '{tax}', '{tax, vat}'),
			changed(cart, 'import {tax}', "import {tax, vat} from './tax.js';\nimport {tax}"),
		]);
	});

	test('definitions that are left out with no marker stay, or go', () => {
		const snippet = 'export class Cart {\n  constructor() {\n    this.items = new Set();\n  }\n}\n';
		const {result, offered} = merge(cart, snippet);
		const after = changed(cart, '= [];', '= new Set();');
		expect(result.message).toMatch(doubted('snippet-keeps-lines'));
		expect(offered).toEqual([after, after.replace(/\n {2}\/\*\* Puts.*gross;\n {2}\}\n/s, '')]);
	});

	test('so do comments', () => {
		const {result, offered} = merge(cart, "add(item) {\n  this.items.push(item);\n  this.notify('added', item);\n}\n");
		const after = changed(cart, "'added'", "'added', item");
		expect(result.message).toMatch(doubted('snippet-keeps-lines'));
		expect(offered).toEqual([after, changed(after, '    // Duplicates are fine.\n', '')]);
	});

	test('so do lines that give way to a comment and to code that has none of their names', () => {
		const steps = ['open', 'read', 'parse', 'check', 'store'].map(step => `  await order.${step}(session);\n`).join('');
		const job = (body: string) =>
			`async function settle(order) {\n  const session = begin();\n${body}  return finish(session);\n}\n`;
		const added = '  // the five stages\n  metrics.count(1);\n';
		const {result, offered} = merge(job(steps) + padding, job(added));
		expect(result.message).toMatch(doubted('snippet-drops-lines'));
		expect(offered).toEqual([job(added) + padding, job(added + steps) + padding]);
		const rewritten = '  // the five stages\n  await runStages(order, session);\n';
		expect(merge(job(steps) + padding, job(rewritten)).certain).toBe(job(rewritten) + padding);
	});

	test('so does the end of a function that only indentation ends', () => {
		const snippet = 'def report(self):\n    check(self)\n    lines = collect_lines(self.name)\n';
		const after = changed(shop, 'report(self):\n', 'report(self):\n        check(self)\n');
		expect(merge(shop, snippet, 'a.py').offered).toEqual([after, after.replace(/ {8}header = .*footer\n/s, '')]);
	});

	test('several omissions can all be deletions at once', () => {
		const before = changed(cart, '    const gross', '    // Tax comes last.\n    const gross');
		const add = "add(item) {\n  this.items.push(item);\n  this.notify('added', item);\n}\n";
		const total = before
			.match(/total\(\).*?\n {2}\}\n/s)[0]
			.replace(/ *\/\/.*\n/, '')
			.replaceAll('\n  ', '\n');
		expect(merge(before, `${add}// ...\n${total}`).offered[1]).toBe(
			changed(cart, "'added'", "'added', item", '    // Duplicates are fine.\n', ''),
		);
	});

	test('a table that shows only a new member keeps the others first', () => {
		const before = `const limits = {\n  files: 10,\n  lines: 200,\n};\n${padding}`;
		expect(merge(before, 'const limits = {\n  bytes: 4096,\n};\n').offered[0]).toBe(
			changed(before, '200,\n', '200,\n  bytes: 4096,\n'),
		);
	});

	test('two places that fit equally', () => {
		const {result, offered} = merge(
			shop,
			'def __init__(self, name):\n    check(name)\n    self.name = name\n    # ...\n',
			'a.py',
		);
		expect(result.message).toMatch(doubted('snippet-elsewhere'));
		expect(offered.map(after => after.split('\n').indexOf('        check(name)')).sort()).toEqual([22, 5]);
	});

	test('a definition under a new name is the old one, or a copy', () => {
		const snippet = cart.match(/total\(\).*?\n {2}\}\n/s)[0].replace('total', '  grossTotal');
		const {result, offered} = merge(cart, snippet);
		expect(result.message).toMatch(doubted('snippet-renames'));
		expect(offered[0]).toBe(changed(cart, 'total()', 'grossTotal()'));
		expect(offered[1]).toMatch(/ total\(\).* grossTotal\(\)/s);
	});

	test('a new block around a marker', () => {
		const snippet =
			'def save(self, path):\n    try:\n        # ... existing code ...\n    except OSError:\n        warn(path)\n';
		const {result, offered} = merge(shop, snippet, 'a.py');
		expect(result.message).toMatch(doubted('snippet-wraps'));
		expect(offered[0]).toBe(
			changed(
				shop,
				'        text = ',
				'        try:\n            text = ',
				'        write_file(path, text)\n',
				'            write_file(path, text)\n        except OSError:\n            warn(path)\n',
			),
		);
	});

	test('a note about the edit is left out, or written', () => {
		const snippet = "this.items.push(item);\nthis.sort(); // Add this line\nthis.notify('added');\n";
		expect(merge(cart, snippet).offered).toEqual(
			['', ' // Add this line'].map(note => changed(cart, 'push(item);\n', `push(item);\n    this.sort();${note}\n`)),
		);
	});

	test('a comment that is all that a line gains is written, or left out', () => {
		const snippet =
			"add(item) {\n  // Duplicates are fine.\n  this.items.push(item); // at the end\n  this.notify('added', item);\n}\n";
		const after = changed(cart, "'added'", "'added', item");
		expect(merge(cart, snippet).offered).toEqual([changed(after, 'push(item);', 'push(item); // at the end'), after]);
	});

	test('a block with no marker is a part of the file, or all of it', () => {
		const before = "import a from 'a';\nfunction f() {\n  return 1;\n}\nexport default f;\n";
		const block = "import a from 'a';\nfunction f() {\n  return 2;\n}\n";
		const [result] = applyEditsSync(fenced(block), {'a.js': before});
		expect(result.message).toMatch(doubted('snippet-or-whole'));
		expect(result.candidates.map(({after}) => after)).toEqual([changed(before, '1', '2'), block]);
	});

	test.each([
		['snippet-balance', "this.items.push(item);\nif (item.isNew) {\nthis.notify('added');\n"],
		['snippet-duplicate', "    this.notify('removed');\n  }\n+ total() {\n+   return 0;\n+ }\n// ...\n"],
		[
			'snippet-stray-marker',
			"  this.notify('removed');\n}\n\nclear() {\n  // ... existing code ...\n}\n\ntotal() {\n// ...\n",
		],
		[
			'snippet-allusion',
			'total() {\n  const net = sumOf(..., true);\n  const gross = net + tax(net);\n  return gross;\n}\n',
		],
		[
			'snippet-sign',
			"    this.items.push(item);\n-   this.announce(item);\n+   emit(item);\n    this.notify('added');\n",
		],
		['snippet-drops-lines', 'total() {\n  // work out the sums like we did\n  return gross;\n}\n'],
	])('%s', (id, snippet) => {
		const {result} = merge(cart, snippet);
		expect(result).toMatchObject({reason: 'uncertain', message: expect.stringMatching(doubted(id))});
	});

	test('--fuzzy takes none of them', () => {
		const [result] = applyEditsSync(
			fenced('// ...\n    this.items.push(item);\n    emit(this);\n// ...\n'),
			{'a.js': cart},
			{fuzzy: 0.1},
		);
		expect(result.reason).toBe('uncertain');
	});
});

describe('code with no anchor', () => {
	const firstOffer = (reply: string, files) => {
		const [result] = applyEditsSync(reply, files);
		expect(result.message).toMatch(doubted('snippet-no-anchor'));
		return result.candidates[0].after;
	};

	test('an import goes with the imports, and a method after its siblings', () => {
		const snippet = "import {round} from './round.js';\n\nclear(quietly) {\n  this.items.length = 0;\n}\n";
		expect(firstOffer(fenced(snippet), {'a.js': cart})).toBe(
			changed(
				cart,
				'import {tax}',
				"import {round} from './round.js';\nimport {tax}",
				'gross;\n  }\n',
				'gross;\n  }\n\n  clear(quietly) {\n    this.items.length = 0;\n  }\n',
			),
		);
	});

	test.each([
		['Add this method after `sell` in `a.py`:', '    def save('],
		['In `a.py`, add this before `sell`:', '    def sell('],
	])('the prose places it: %s', (prose, next) => {
		const reply = `${prose}\n\n\`\`\`python\ndef clear(self):\n    self.stock.clear()\n\`\`\`\n`;
		expect(firstOffer(reply, {'a.py': shop})).toBe(
			changed(shop, next, `    def clear(self):\n        self.stock.clear()\n\n${next}`),
		);
	});

	test('a function is set apart as the file’s others are', () => {
		expect(firstOffer(fenced('def usage():\n    print("shop")\n', 'a.py'), {'a.py': shop})).toBe(
			`${shop}\n\ndef usage():\n    print("shop")\n`,
		);
	});

	test('anything else goes to the end', () => {
		expect(firstOffer(fenced('coverage\n', '.gitignore'), {'.gitignore': 'dist\nnode_modules\n'})).toBe(
			'dist\nnode_modules\ncoverage\n',
		);
	});
});
