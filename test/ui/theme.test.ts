import {expect, test} from 'vitest';
import {createTheme} from '../../source/ui/theme.js';

function luminance(parameters = '') {
	const [red, green, blue] = parameters
		.split(';')
		.slice(2)
		.map(channel => ((Number(channel) / 255 + 0.055) / 1.055) ** 2.4);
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
