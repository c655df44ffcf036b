import {execFileSync} from 'node:child_process';
import {reportOf} from '../../source/plan/output/report.js';
import {Run} from '../../source/run/run.js';
import {applyUnattended} from '../../source/run/unattended.js';
import {tree} from '../disk/helpers.js';

export async function* chunksOf(...texts) {
	yield* texts;
}

/** What `patchui --yes` does, in this process. `outcomes` has each edit's reason for failing, or else its status. */
export async function apply(root, text, options = {}) {
	const run = new Run({editSet: chunksOf(text), isLive: false}, {root, unattended: true, noUndo: true, ...options});
	const {plan, decisions, ending, warnings} = await applyUnattended(run, await run.firstPlan());
	const {edits} = reportOf(plan, decisions, {heldBack: ending.kind === 'held-back'});
	return {edits, outcomes: edits.map(({reason, status}) => reason ?? status), warnings};
}

const env = {...process.env, GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1'};

/** The words are split at their spaces. */
export const git = (cwd, words, input = '') =>
	execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...words.split(' ')], {
		cwd,
		env,
		input,
		encoding: 'utf8',
		stdio: 'pipe',
	});

export function commitAll(root) {
	git(root, 'init -q');
	git(root, 'add -A');
	git(root, 'commit -qm files --allow-empty');
}

export const filesOf = root =>
	Object.fromEntries(Object.entries(tree(root)).filter(([name]) => !name.startsWith('.git/') && !name.endsWith('/')));
