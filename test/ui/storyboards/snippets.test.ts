import {expect, test} from 'vitest';
import {keys, storyboard} from '../storyboard.js';

const definition = (name: string, ...lines: string[]) =>
	`function ${name}(order) {\n${lines.map(line => `\t${line}\n`).join('')}}\n`;
const steps = (name: string) => Array.from({length: 14}, (_, index) => `${name}Step${index}(order);`);
const file = [
	definition('price', 'const net = order.net;', 'return net * 1.2;'),
	definition('pack', ...steps('pack')),
	definition('ship', 'checkAddress(order.address);', 'printLabel(order.label);', 'callCarrier(order.carrier);'),
].join('\n');
const marker = '// ... existing code ...';
const fenced = (code: string) => `shop.js\n\`\`\`js\n${code}\`\`\`\n\n`;
const newPrice = definition('price', 'const net = order.net;', 'return net * 1.25;');
const twoReadings = {
	files: {'shop.js': file},
	edits: fenced(
		`${newPrice}\n${marker}\n\nfunction ship(order) {\n\tcheckAddress(order.address);\n\tprintLabel(order.label, 2);\n\t${marker}\n\tnotify(order.customer);\n\t${marker}\n}\n`,
	),
};

test('all the hunks of a reading are on one page, and y goes to one that has not been in view', async () => {
	const review = storyboard({...twoReadings, rows: 14});
	expect(review.frame()).toMatch(
		/guess 1 of 2, line 3, 2 hunks[\s\S]*1\.25[\s\S]*⋯ 15 unchanged lines ⋯[\s\S]*↓ \d more lines/,
	);
	expect(await review.press('y')).toMatch(/\+ +notify[\s\S]*It also writes this, hunk 2 of 2/);
	await review.press('y\r');
	expect(review.disk['shop.js']).toMatch(/1\.25[\s\S]*address\);\n\tprintLabel\(order\.label, 2\);\n\tcallCarrier/);
});

test('Tab shows the other reading where it differs, with its own explanation', async () => {
	const review = storyboard({...twoReadings, rows: 14});
	const explanation = (frame: string) => frame.split('\n')[2];
	const first = review.frame();
	const second = await review.press(keys.tab);
	expect(second).toMatch(/guess 2 of 2[\s\S]*\+ +printLabel\(order\.label, 2\);\n +25 +26 +printLabel/);
	expect(explanation(second)).not.toBe(explanation(first));
	expect(await review.press('y')).toContain('Enter writes 2 hunks');
});

test('s takes a reading, and leaves its hunks to be decided one by one', async () => {
	const review = storyboard(twoReadings);
	expect(await review.press('s')).toContain('hunk 1 of 2 (edit 1.1)   ●○');
	await review.press('yn\r');
	expect(review.disk['shop.js']).toBe(file.replace('1.2;', '1.25;'));
});

test('e edits the hunk of a reading that is in view', async () => {
	const review = storyboard({...twoReadings, rows: 11, editor: text => text.replace('notify', 'tell')});
	await review.press('Ge', 'yy\r');
	expect(review.disk['shop.js']).toMatch(/1\.25[\s\S]*tell\(order/);
});

test('@ moves new code that has no anchor', async () => {
	const refund = definition('refund', 'return -order.net;');
	const review = storyboard({files: {'shop.js': file}, edits: fenced(`${marker}\n${refund}`)});
	expect(await review.press('@5\r')).toContain('This is the edit at the place that you chose');
	await review.press('y\r');
	expect(review.disk['shop.js']).toBe(file.replace('function pack', `${refund}\nfunction pack`));
});
