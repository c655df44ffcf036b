import type {Hunk} from '../plan/types.js';
import type {Settings} from './state.js';

export type GeneratedKind = 'lock file' | 'minified file' | 'generated file';

const lockFilePattern =
	/(?:^|\/)(?:[^/]+\.lock|[^/]+\.lockfile|[^/]+[-.]lock\.(?:json|ya?ml|hcl|toml)|npm-shrinkwrap\.json|go\.(?:work\.)?sum|Package\.resolved|pylock\.toml)$/;
const minifiedNamePattern = /[.-]min\.(?:[cm]?js|css)$|\.(?:[cm]?js|css)\.map$/;
const minifiablePattern = /\.(?:[cm]?js|css)$/;

/** Code that a person wrote stays far below this mean length of a line, and a minifier's far above it. */
const minifiedLineLength = 500;

function hasMinifiedText({file, changes}: Hunk): boolean {
	const {store} = file;
	if (file.state.kind === 'text') {
		return store.content.length > minifiedLineLength * Math.max(1, store.end);
	}

	const lines = changes.flatMap(({added}) => added);
	return lines.reduce((sum, id) => sum + store.text(id).length, 0) > minifiedLineLength * Math.max(1, lines.length);
}

/** Why nobody reads this hunk's file line by line, if so. */
export function generatedKindOf(path: string, hunk: Hunk, {isGenerated}: Settings): GeneratedKind | undefined {
	if (lockFilePattern.test(path)) {
		return 'lock file';
	}

	if (minifiedNamePattern.test(path) || (minifiablePattern.test(path) && hasMinifiedText(hunk))) {
		return 'minified file';
	}

	return isGenerated?.(path) ? 'generated file' : undefined;
}
