import {Resvg} from '@resvg/resvg-js';

const fontSize = 15;
const cell = {width: 9.03, height: 20};
const margin = 14;

const grounds = {
	dark: {
		background: '#0d1117',
		text: '#e6edf3',
		basic:
			'000000 cd3131 0dbc79 e5e510 2472c8 bc3fbc 11a8cd e5e5e5 666666 f14c4c 23d18b f5f543 3b8eea d670d6 29b8db ffffff',
	},
	light: {
		background: '#ffffff',
		text: '#1f2328',
		basic:
			'000000 cd3131 107c10 949800 0451a5 bc05bc 0598bc 555555 666666 cd3131 14ce14 b5ba00 0451a5 bc05bc 0598bc a5a5a5',
	},
};

const hex = channels => `#${channels.map(channel => channel.toString(16).padStart(2, '0')).join('')}`;

function colorOf(value, isRgb, ground) {
	if (isRgb) {
		return hex([value >> 16, (value >> 8) & 255, value & 255]);
	}
	if (value < 16) {
		return `#${ground.basic.split(' ')[value]}`;
	}
	if (value >= 232) {
		return hex(Array(3).fill(8 + (value - 232) * 10));
	}
	return hex([36, 6, 1].map(step => Math.floor((value - 16) / step) % 6).map(level => (level ? 55 + level * 40 : 0)));
}

function drawCell(data, x, y, ground) {
	const text = data.isFgDefault() ? ground.text : colorOf(data.getFgColor(), data.isFgRGB(), ground);
	const back = data.isBgDefault() ? ground.background : colorOf(data.getBgColor(), data.isBgRGB(), ground);
	const [ink, paper] = data.isInverse() ? [back, text] : [text, back];
	const width = cell.width * data.getWidth();
	const opacity = data.isDim() ? 0.55 : 1;
	const box = (left, top, across, down, fill) =>
		`<rect x="${left}" y="${top}" width="${across}" height="${down}" fill="${fill}" shape-rendering="crispEdges"/>`;
	const characters = data.getChars().trim();
	// Terminals draw these themselves, so that they join.
	const strokes = {'─': box(x, y + cell.height / 2, width, 1, ink), '│': box(x + width / 2, y, 1, cell.height, ink)};
	const escaped = characters.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
	const glyph = `<text x="${x}" y="${y + 15}" fill="${ink}" font-weight="${data.isBold() ? 700 : 400}">${escaped}</text>`;
	return {
		paper: paper === ground.background ? '' : box(x, y, width, cell.height, paper),
		ink: characters && `<g opacity="${opacity}">${strokes[characters] ?? glyph}</g>`,
	};
}

/** A PNG of an emulated terminal's screen, on a `dark` or a `light` background. */
export function pictureOf(terminal, shade = 'dark', zoom = 2) {
	const ground = grounds[shade];
	const cells = [];
	for (let row = 0; row < terminal.rows; row++) {
		const line = terminal.buffer.active.getLine(terminal.buffer.active.baseY + row);
		for (let column = 0; column < terminal.cols; column++) {
			cells.push(drawCell(line.getCell(column), margin + column * cell.width, margin + row * cell.height, ground));
		}
	}

	const width = Math.ceil(terminal.cols * cell.width) + 2 * margin;
	const height = terminal.rows * cell.height + 2 * margin;
	const svg = [
		`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="${fontSize}">`,
		`<rect width="100%" height="100%" rx="8" fill="${ground.background}"/>`,
		...cells.map(({paper}) => paper),
		...cells.map(({ink}) => ink),
		'</svg>',
	].join('');
	return new Resvg(svg, {fitTo: {mode: 'zoom', value: zoom}}).render().asPng();
}
