import {WriteStream} from 'node:tty';
import {expect, test} from 'vitest';
import {createTheme, depthOf} from '../../source/ui/theme.js';
import {themeNames} from '../../source/ui/theme-names.js';

/** Of one of the 256 colours past the first 16: a cube of six levels, then greys. */
function channelsOf(index: number) {
	const level = (step: number) => Math.floor((index - 16) / step) % 6;
	return [36, 6, 1].map(step => (index >= 232 ? 8 + (index - 232) * 10 : level(step) && 55 + level(step) * 40));
}

function luminance(parameters = '') {
	const values = parameters.split(';').slice(2).map(Number);
	const [red, green, blue] = (values.length === 1 ? channelsOf(values[0]) : values).map(
		channel => ((channel / 255 + 0.055) / 1.055) ** 2.4,
	);
	return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(...colors: Array<string | undefined>) {
	const [darker, lighter] = colors.map(luminance).sort((a, b) => a - b);
	return (lighter + 0.05) / (darker + 0.05);
}

test.each([
	['dark', false],
	['light', true],
	['colorblind', false],
	['colorblind', true],
] as const)('%s (on light: %s) has the contrast that WCAG asks of text', (name, isOnLight) => {
	const theme = createTheme(name, 24, isOnLight);
	for (const {line, mark, gutter} of [theme.added, theme.removed, theme.expected, theme.found]) {
		for (const style of [line, mark, gutter, ...Object.values(theme.syntax).map(token => ({...line, ...token}))]) {
			expect(contrast(style.color, style.background)).toBeGreaterThanOrEqual(4.5);
		}
	}
});

test('16 colours use only the basic codes, and no colour uses none', () => {
	const codesOf = (depth: 1 | 4) => JSON.stringify(createTheme('dark', depth)).match(/\d[\d;]*/g) ?? [];
	expect(codesOf(4).filter(code => !/^[39][0-7]$/.test(code))).toEqual([]);
	expect(codesOf(1)).toEqual([]);
});

test.each(themeNames)('in 256 colours, %s tints only the gutter and the changed words, legibly', name => {
	const {added, removed, expected, found} = createTheme(name, 8);
	for (const {line, mark, gutter} of [added, removed, expected, found]) {
		expect(line).toEqual({});
		expect(contrast(mark.color, mark.background)).toBeGreaterThanOrEqual(4.5);
		expect(contrast(gutter.color, gutter.background)).toBeGreaterThanOrEqual(4.5);
	}
});

test('light-colorblind is the colour-blind theme on a light background, whatever the terminal says', () => {
	expect(createTheme('light-colorblind', 24, false)).toEqual(createTheme('colorblind', 24, true));
	expect(createTheme('light-colorblind', 24)).not.toEqual(createTheme('light', 24));
});

test.each([
	[{TERM: 'tmux-256color', TMUX: 'socket', COLORTERM: 'truecolor'}, 24],
	[{TERM: 'xterm', COLORTERM: '24bit'}, 24],
	[{TERM: 'xterm-256color'}, 8],
	[{TERM: 'xterm-256color', CI: 'true'}, 8],
	[{TERM: 'xterm-256color', COLORTERM: 'truecolor', FORCE_COLOR: '2'}, 8],
	[{TERM: 'tmux-256color'}, 8],
	[{TERM: 'tmux-256color', FORCE_COLOR: '1'}, 4],
	[{TERM: 'vt100'}, 4],
])('the depth for %j is %i', (environment, depth) => {
	expect(depthOf(environment, WriteStream.prototype.getColorDepth)).toBe(depth);
});
