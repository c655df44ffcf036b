/** `toLocaleString` would load the locale data, which takes longer than drawing a frame. */
export function formatNumber(value: number): string {
	return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
	return `${formatNumber(count)} ${count === 1 ? noun : nouns}`;
}
