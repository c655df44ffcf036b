import {pathLineOf} from '../reply/file-names.js';

/** The lines in a fence that none of them can close, under the path. */
export function writeFenced(lines: readonly string[], path: string | undefined): string {
	const longest = lines.reduce((most, line) => Math.max(most, /^\s*(`*)/.exec(line)?.[1].length ?? 0), 2);
	const fence = '`'.repeat(longest + 1);
	return [...(path === undefined ? [] : [pathLine(path)]), fence, ...lines, fence, ''].join('\n');
}

/** Labelled, where the path alone could be taken for prose. */
function pathLine(path: string): string {
	const readsBack = (text: string): boolean => {
		const line = pathLineOf(text);
		return line?.kind === 'sure' && line.names[0] === path;
	};
	return [path, `File: ${path}`].find(readsBack) ?? `<path>${path}</path>`;
}
