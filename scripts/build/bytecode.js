import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import process from 'node:process';
import {fileURLToPath} from 'node:url';
import v8 from 'node:v8';
import {Script} from 'node:vm';
import {dist} from './paths.js';

/** The two commonest formats, matching exactly, and a file that git's diff creates. */
const warmUp = {
	'a.js': 'function f() {\n\tconst a = 1;\n\treturn a;\n}\n',
	'b.js': 'one();\ntwo();\nthree();\n',
	'edits.md': [
		...['I changed this.', '', 'a.js', '```js', '<<<<<<< SEARCH', '\tconst a = 1;', '\treturn a;', '======='],
		...['\tconst a = 2;', '\treturn a;', '>>>>>>> REPLACE', '```', ''],
		...['diff --git a/b.js b/b.js', 'index 1234567..89abcde 100644', '--- a/b.js', '+++ b/b.js'],
		...['@@ -1,3 +1,3 @@ zero();', ' one();', '-two();', '+four();', ' three();'],
		...['diff --git a/lib/c.js b/lib/c.js', 'new file mode 100644', 'index 0000000..89abcde', '--- /dev/null'],
		...['+++ b/lib/c.js', '@@ -0,0 +1,2 @@', '+five();', '+six();', ''],
	].join('\n'),
};

/** As the launcher wraps a chunk. */
const wrapped = chunk => `(function(module,require,__filename){${chunk.contents}})`;

function bytecodeOfAll(chunk) {
	v8.setFlagsFromString('--no-lazy');
	const script = new Script(wrapped(chunk));
	v8.setFlagsFromString('--lazy');
	return script.createCachedData();
}

/**
 * A cache for each of `chunks`: its source, which the launcher compares, and its bytecode. Reading bytecode takes time
 * too, so a chunk that a small run of `command` loads gets only that of the functions which ran. The others get all.
 */
export function cachesOf(chunks, command) {
	const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'patchui-build-'));
	const copyOf = file => path.join(folder, path.relative(dist, file.path));
	try {
		fs.mkdirSync(path.join(folder, 'command'));
		for (const file of command) {
			fs.writeFileSync(copyOf(file), file.contents);
		}

		for (const [name, text] of Object.entries(warmUp)) {
			fs.writeFileSync(path.join(folder, name), text);
		}

		const recorder = fileURLToPath(new URL('keep-bytecode.cjs', import.meta.url));
		// V8 would refuse bytecode that was made under other flags.
		const env = {...process.env, NODE_OPTIONS: '', XDG_STATE_HOME: folder};
		spawnSync(process.execPath, ['--require', recorder, 'cli.cjs', 'edits.md', '--yes'], {cwd: folder, env});

		return chunks.map(chunk => {
			const ran = `${copyOf(chunk)}.ran`;
			const bytecode = fs.existsSync(ran) ? fs.readFileSync(ran) : bytecodeOfAll(chunk);
			return {path: `${chunk.path}.cache`, contents: Buffer.concat([Buffer.from(`${chunk.contents}\0`), bytecode])};
		});
	} finally {
		fs.rmSync(folder, {recursive: true});
	}
}
