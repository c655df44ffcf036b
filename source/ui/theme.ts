import type {Tone} from '../review/state.js';
import type {ThemeName} from './theme-names.js';

export type {ThemeName};

/** Bits of colour: none, 16 colours, 256 colours, or true colour. */
export type Depth = 1 | 4 | 8 | 24;

/** The colours are SGR parameters. */
export type Style = {
	readonly color?: string;
	readonly background?: string;
	readonly bold?: boolean;
	readonly dim?: boolean;
	readonly inverse?: boolean;
	readonly underline?: boolean;
};

export type Token = 'keyword' | 'string' | 'number' | 'comment' | 'name' | 'type';

/** The looks of one kind of changed line. */
export type Tint = {
	readonly line: Style;
	/** The words that differ. */
	readonly mark: Style;
	/** The numbers and the sign. */
	readonly gutter: Style;
};

export type Theme = {
	readonly tones: Record<Tone, Style>;
	readonly accent: Style;
	readonly rule: Style;
	readonly selection: Style;
	readonly added: Tint;
	readonly removed: Tint;
	readonly expected: Tint;
	readonly found: Tint;
	/** Empty where there is no colour. */
	readonly syntax: Partial<Record<Token, Style>>;
	/** Changed lines are told apart by a background, if only in the gutter, which leaves their text free for syntax colour. */
	readonly hasTints: boolean;
};

/** In true colour, in the 256-colour table, and as one of the 16 colours if any of them will do. */
type Color = readonly [hex: string, index: number, basic?: number];

type Hue = {readonly text: Color; readonly line: Color; readonly mark: Color};

type Palette = Record<'text' | 'quiet' | 'rule' | 'accent' | 'selection' | Token, Color> &
	Record<'green' | 'red' | 'amber' | 'violet', Hue>;

const dark: Palette = {
	text: ['#e6edf3', 254],
	quiet: ['#8b949e', 246],
	rule: ['#484f58', 239],
	accent: ['#79c0ff', 111, 36],
	selection: ['#2d3645', 237],
	green: {text: ['#56d364', 114, 32], line: ['#14301f', 22], mark: ['#1c5f31', 22]},
	red: {text: ['#ff7b72', 210, 31], line: ['#3b1a1e', 52], mark: ['#80272b', 88]},
	amber: {text: ['#e3b341', 179, 33], line: ['#2f2714', 236], mark: ['#6e5310', 58]},
	violet: {text: ['#bc9cff', 147, 36], line: ['#252043', 236], mark: ['#51409a', 60]},
	keyword: ['#d2a8ff', 183, 35],
	string: ['#a5d6ff', 153, 36],
	number: ['#ffb77c', 216, 33],
	comment: ['#949ea9', 247],
	name: ['#79c0ff', 111],
	type: ['#f0d58c', 222],
};

const light: Palette = {
	text: ['#1f2328', 235],
	quiet: ['#656d76', 242],
	rule: ['#c2c9d1', 250],
	accent: ['#0550ae', 25, 34],
	selection: ['#dde7f3', 254],
	green: {text: ['#116329', 22, 32], line: ['#e0fbe6', 194], mark: ['#9fe9b1', 157]},
	red: {text: ['#b3202c', 124, 31], line: ['#ffebe9', 224], mark: ['#ffb9b5', 217]},
	amber: {text: ['#855a00', 94, 35], line: ['#fff8d4', 230], mark: ['#f5d564', 221]},
	violet: {text: ['#6639ba', 55, 34], line: ['#f3eeff', 255], mark: ['#d3bfff', 183]},
	keyword: ['#8234c9', 91, 35],
	string: ['#0a3069', 24, 34],
	number: ['#953800', 130, 34],
	comment: ['#656d76', 242],
	name: ['#0550ae', 25],
	type: ['#7a4d00', 94],
};

/** Blue and orange in place of green and red, on either background. */
const forColorBlindness: Record<'dark' | 'light', Partial<Palette>> = {
	dark: {
		green: {text: ['#6cb6ff', 75, 94], line: ['#112a4a', 17], mark: ['#1a529e', 25]},
		red: {text: ['#ffa04d', 215, 33], line: ['#3d240e', 236], mark: ['#85440c', 94]},
		amber: {text: ['#f0e68c', 229, 93], line: ['#2b2b2b', 236], mark: ['#5e5e5e', 240]},
	},
	light: {
		green: {text: ['#0550ae', 25, 34], line: ['#ddf1ff', 195], mark: ['#9fd3ff', 117]},
		red: {text: ['#9a4200', 94, 31], line: ['#fff0e0', 230], mark: ['#ffc58f', 215]},
		amber: {text: ['#5c5200', 58, 35], line: ['#f0f0f0', 255], mark: ['#cccccc', 251]},
	},
};

const tokens: readonly Token[] = ['keyword', 'string', 'number', 'comment', 'name', 'type'];

function parametersOf([hex, index, basic]: Color, depth: Depth, layer: 38 | 48): string | undefined {
	if (depth === 24) {
		return `${layer};2;${[1, 3, 5].map(at => Number.parseInt(hex.slice(at, at + 2), 16)).join(';')}`;
	}

	if (depth === 8) {
		return `${layer};5;${index}`;
	}

	return depth === 4 && layer === 38 ? basic?.toString() : undefined;
}

/**
 * FORCE_COLOR decides, then COLORTERM, and else Node's guess from the terminal's name. Node 20 overlooks COLORTERM
 * inside tmux, knows only xterm's name for 256 colours, and takes `CI` to mean few colours, though a person is here.
 */
export function depthOf(
	{CI: _, ...environment}: NodeJS.ProcessEnv,
	guess: (environment: NodeJS.ProcessEnv) => number,
): Depth {
	const hasTrueColor =
		environment.FORCE_COLOR === undefined && /^(?:truecolor|24bit)$/.test(environment.COLORTERM ?? '');
	const named = environment.FORCE_COLOR === undefined && environment.TERM?.includes('256color') ? 8 : 4;
	return hasTrueColor ? 24 : (Math.max(named, guess(environment)) as Depth);
}

/** A theme whose name says "light" is always so. The others are if `hasLightBackground`. */
export function createTheme(name: ThemeName, depth: Depth, hasLightBackground = false): Theme {
	const isOnLight = hasLightBackground || name.startsWith('light');
	const ground = isOnLight ? 'light' : 'dark';
	const palette = {...(isOnLight ? light : dark), ...(name.endsWith('colorblind') ? forColorBlindness[ground] : {})};
	const hasTints = depth >= 8;
	const ink = (color: Color): Style => ({color: parametersOf(color, depth, 38)});
	const faint = (color: Color): Style => (hasTints ? ink(color) : {dim: true});
	// A tinted row sets its own text colour, so that it stays legible on a terminal of the other shade.
	const on = (color: Color): Style => ({...ink(palette.text), background: parametersOf(color, depth, 48)});
	// The 256 colours have no shade faint enough to lie behind whole lines.
	const tint = ({text, line, mark}: Hue): Tint =>
		hasTints
			? {line: depth === 24 ? on(line) : {}, mark: on(mark), gutter: {...on(line), ...ink(text)}}
			: {line: ink(text), mark: {...ink(text), inverse: true}, gutter: ink(text)};
	const syntax = tokens.map(token => [token, token === 'comment' ? faint(palette[token]) : ink(palette[token])]);

	return {
		tones: {
			plain: {},
			quiet: faint(palette.quiet),
			good: ink(palette.green.text),
			warning: ink(palette.amber.text),
			bad: ink(palette.red.text),
		},
		accent: ink(palette.accent),
		rule: faint(palette.rule),
		selection: hasTints ? on(palette.selection) : {},
		added: tint(palette.green),
		removed: tint(palette.red),
		expected: tint(palette.amber),
		found: tint(palette.violet),
		syntax: depth === 1 ? {} : Object.fromEntries(syntax),
		hasTints,
	};
}
