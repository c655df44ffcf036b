import {backportsIn} from './history.js';
import {printTable, tally} from './table.js';
import {external, isInstalled, jsdiff, patchui, programs, wiggle} from './tools.js';

const kinds = {context: 'The context differs', words: 'The changed lines differ too'};

const legend = `right: what the maintainer committed, but for white space where the changed lines differ.
missed: the tool said that a hunk failed. wrong: it reported success with another result.`;

function judge({kind, after}, {ok, text}) {
	const comparable = result => (kind === 'words' ? result.replaceAll(/\s+/g, '') : result);
	if (!ok) {
		return 'missed';
	}

	return comparable(text) === comparable(after) ? 'right' : 'wrong';
}

function newest(repository, limit) {
	const cases = [];
	for (const item of backportsIn(repository)) {
		if (cases.push(item) >= limit) {
			break;
		}
	}

	console.log(`${repository}: ${cases.length} backports`);
	return cases;
}

/** With `list`, names each case on which patchui is not right: the original commit, its copy, and the file. */
export function printBackports(repositories, {limit, list}) {
	const cases = repositories.flatMap(repository => newest(repository, limit));
	const tools = {
		'patchui, unattended': work => patchui(work),
		'patchui, every first guess': work => patchui(work, {fuzzy: 0}),
		'GNU patch': isInstalled(programs.patch) && (work => external(work, programs.patch)),
		'jsdiff, fuzzFactor 2': work => jsdiff(work, {fuzzFactor: 2}),
		wiggle: isInstalled(programs.wiggle) && wiggle,
	};
	const groups = Object.keys(kinds).map(kind => cases.filter(item => item.kind === kind));

	function cell(name, group) {
		const verdicts = group.map(item => judge(item, tools[name](item)));
		for (const [index, verdict] of verdicts.entries()) {
			if (list && name.startsWith('patchui') && verdict !== 'right') {
				console.log(`${name}: ${verdict}: ${group[index].id}`);
			}
		}

		const right = verdicts.filter(verdict => verdict === 'right').length;
		return group.length === 0 ? '' : `${tally(verdicts)} (${Math.round((100 * right) / group.length)}%)`;
	}

	printTable('Real backports: right / missed / wrong (the share that is right)', [
		['Tool', ...Object.values(kinds).map((title, index) => `${title} (${groups[index].length})`)],
		...Object.keys(tools).map(name => [
			name,
			...groups.map(group => (tools[name] ? cell(name, group) : 'not installed')),
		]),
	]);
	console.log(`\n${legend}`);
}
