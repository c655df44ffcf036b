import {type ApplyResult, streamEdits} from '../../source/api/index.js';

export const block = (search: string, replace: string, path = 'a.txt') =>
	`${path && `${path}\n`}<<<<<<< SEARCH\n${search}=======\n${replace}>>>>>>> REPLACE\n`;

export const envelope = (body: string) => `*** Begin Patch\n${body}*** End Patch\n`;

export const json = (path: string, oldText: string, newText: string) =>
	`${JSON.stringify({path, old_string: oldText, new_string: newText})}\n`;

export const wholeFile = (path: string, text: string) => `${path}\n\`\`\`\n${text}\`\`\`\n`;

export const gitMove = (verb: 'rename' | 'copy', from: string, to: string) =>
	`diff --git a/${from} b/${to}\n${verb} from ${from}\n${verb} to ${to}\n`;

export const outcomes = (results: ApplyResult[]) => results.map(result => (result.ok ? result.after : result.reason));

/** The files once the results are carried out in order, as the manual says to. */
export function written(files: Record<string, string>, results: ApplyResult[]) {
	const tree = new Map(Object.entries(files));
	for (const result of results) {
		if (!result.ok || result.status === 'already-applied') {
			continue;
		}
		if (result.deleted || result.movedTo) {
			tree.delete(result.path);
		}
		if (!result.deleted) {
			tree.set(result.movedTo ?? result.path, result.after);
		}
	}
	return Object.fromEntries(tree);
}

/** Cuts the text into chunks of these sizes, over and over. */
export async function* chunksOf(text: string, sizes: number[]) {
	for (let [at, turn] = [0, 0]; at < text.length; turn++) {
		const size = sizes[turn % sizes.length];
		yield text.slice(at, at + size);
		at += size;
	}
}

export async function streamed(...parameters: Parameters<typeof streamEdits>) {
	const results: ApplyResult[] = [];
	for await (const {result} of streamEdits(...parameters)) {
		results.push(result);
	}
	return results;
}
