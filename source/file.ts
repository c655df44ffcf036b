/** What the engine is told about a path. The command fills it from disk, the library from its arguments. */
export type FileState = TextFile | MissingFile | RefusedFile;

export type TextFile = {
	kind: 'text';
	/** The whole content, with U+FEFF first where the file has a byte-order mark. */
	text: string;
	/** Equal for two paths that are one file, through a symlink or a hard link. */
	identity?: string;
	/** Permission bits. */
	mode?: number;
	readOnly?: boolean;
	/** It can be moved or deleted, but its text is not for editing or showing. */
	binary?: boolean;
	/** Why these new characters cannot be written to the file, if they cannot. */
	whyUnencodable?: (characters: string) => string | undefined;
};

export type MissingFile = {kind: 'missing'; whyUnencodable?: TextFile['whyUnencodable']};

export type RefusedFile = {kind: 'refused'; reason: 'unsafe-path' | 'unsupported' | 'read-only'; message: string};

/** What the accepted hunks make of one file. Several results may name one path: a deletion, then a creation. */
export type FileResult = {
	/** The path that it was read from, or undefined for a new file. */
	from: string | undefined;
	/** The path that it ends up at, or undefined once deleted. */
	to: string | undefined;
	text: string;
	/** Set where an edit changes the executable bits. */
	executable?: boolean;
	/** For a new file that is a copy: the path whose encoding and mode it takes. */
	copyOf?: string;
};
