import {build} from 'esbuild';
import {expect, test} from 'vitest';
import {leanPackages} from '../../scripts/build/lean-packages.js';

test('the build fails if a file that it rewrites is no longer in the bundle', async () => {
	const building = build({
		stdin: {contents: ''},
		bundle: true,
		write: false,
		logLevel: 'silent',
		plugins: [leanPackages],
	});
	await expect(building).rejects.toThrow(/No bundled file matches .*string-width/);
});
