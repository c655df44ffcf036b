import fc from 'fast-check';
import {expect, test} from 'vitest';
import {block, keys, storyboard} from '../storyboard.js';

/*
 * The oracle knows nothing of plans or decisions. Every line of a file has a number, and every new line a text of
 * its own, so the screen alone says what a hunk does: after any keys, it walks the stops, reads those that are
 * shown as accepted, and does to the original what their rows say.
 */

const shapes = ['replace', 'insert', 'delete', 'two-runs', 'ambiguous', 'guess', 'hopeless'] as const;
const region = 5;

function editFor(shape: (typeof shapes)[number], path: string, lines: string[], at: number): string {
	const [one, two, three] = lines.slice(at * region, at * region + 3);
	const fresh = (letter: string) => `fresh ${path} ${at}${letter}`;
	const texts = {
		replace: [two, `${fresh('a')}\n${fresh('b')}`],
		insert: [`${one}\n${two}`, `${one}\n${fresh('a')}\n${two}`],
		delete: [`${one}\n${two}\n${three}`, one],
		'two-runs': [`${one}\n${two}\n${three}`, `${fresh('a')}\n${two}\n${fresh('b')}`],
		ambiguous: ['twin', fresh('a')],
		guess: [`${one}\n${two}x\n${three}`, `${one}\n${fresh('a')}\n${three}`],
		hopeless: ['@@@@', fresh('a')],
	}[shape];
	return block(path, texts[0], texts[1]);
}

const strokes = [
	...'yyyyynnadAjjkkuus][vw*eE! G',
	...[keys.tab, keys.tab, keys.shiftTab, keys.down, keys.pageDown, keys.escape],
	...[
		'rno\r',
		'@4\r',
		'@9\r',
		'l \r',
		'lj \r',
		'gj\r',
		'gk\r',
		'/fresh\r',
		'@\r',
		'fy\r',
		'fjn\r',
		'gjy\r',
		'gkn\r',
		'ii',
		keys.paste('yy\r'),
	],
];

type Shown = {removed: Set<number>; added: Map<number, string[]>};

function readHunk(frame: string, {removed, added}: Shown): void {
	let lastOld = 0;
	for (const [, old, sign, text] of frame.matchAll(/^ ([ \d]{3}) [ \d]{3} ([-+ ]) (.*)$/gm)) {
		lastOld = Number(old) || lastOld;
		if (sign === '-') {
			removed.add(lastOld);
		} else if (sign === '+') {
			added.set(lastOld, [...(added.get(lastOld) ?? []), text.replaceAll('·', ' ')]);
		}
	}
}

test('the bytes written are exactly the hunks shown as accepted', async () => {
	const fileShapes = fc.array(fc.constantFrom(...shapes), {minLength: 1, maxLength: 3});
	const property = fc.asyncProperty(
		fc.tuple(fileShapes, fileShapes),
		fc.constantFrom('\n', '\r\n'),
		fc.array(fc.constantFrom(...strokes), {maxLength: 30, size: 'max'}),
		async (shapesOfFiles, ending, pressed) => {
			const paths = ['a.txt', 'b.txt'];
			const originals = paths.map(path =>
				Array.from({length: 3 * region}, (_, index) =>
					index % region === 3 ? 'twin' : `original ${path} number ${index} here`,
				),
			);
			const join = (lines: string[]) => lines.map(line => line + ending).join('');
			let editorRuns = 0;
			const review = storyboard({
				files: Object.fromEntries(paths.map((path, file) => [path, join(originals[file])])),
				edits: paths
					.flatMap((path, file) => shapesOfFiles[file].map((shape, at) => editFor(shape, path, originals[file], at)))
					.join(''),
				rows: 40,
				editor: text => text.replace('fresh', `fresh ${++editorRuns}`),
			});
			for (const stroke of pressed) {
				// Where a key that opens something does not apply, the Enter meant to close it would write.
				const opens = stroke.length > 1 && stroke.endsWith('\r');
				const before = review.controller.state;
				await review.press(opens ? stroke[0] : stroke);
				const {prompt, screen} = review.controller.state;
				if (opens && (prompt || screen.kind !== before.screen.kind)) {
					await review.press(stroke.slice(1));
				}
			}

			const shown = paths.map((): Shown => ({removed: new Set(), added: new Map()}));
			await review.press(keys.escape, 'g', keys.home, keys.enter);
			await review.press(review.controller.state.sideBySide ? 'v' : '');
			for (let frame = review.frame(); !frame.startsWith(' Summary'); frame = await review.press('j')) {
				if (frame.includes('── ✓ accepted')) {
					readHunk(frame, shown[paths.findIndex(path => frame.startsWith(` ${path}`))]);
				}
			}

			await review.press(keys.enter);
			review.close();
			for (const [file, {removed, added}] of shown.entries()) {
				const kept = originals[file].flatMap((line, index) => [
					...(removed.has(index + 1) ? [] : [line]),
					...(added.get(index + 1) ?? []),
				]);
				expect(review.disk[paths[file]]).toBe(join([...(added.get(0) ?? []), ...kept]));
			}
		},
	);
	await fc.assert(property, {seed: 4, numRuns: 30});
});
