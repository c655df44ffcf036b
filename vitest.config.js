import {defineConfig} from 'vitest/config';

export default defineConfig({
	test: {
		include: ['test/**/*.test.{ts,tsx}'],
		maxWorkers: '100%',
		// Many tests start processes. The limit only ends a hang; speed is for the benchmark to judge.
		testTimeout: 120_000,
		hookTimeout: 120_000,
	},
});
