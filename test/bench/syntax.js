import {spawnSync} from 'node:child_process';
import path from 'node:path';
import {transformSync} from 'esbuild';
import {checkSyntax} from '../../dist/syntax.js';
import {createRandom} from './random.js';
import {changedFiles} from './releases.js';
import {printTable} from './table.js';

const packages = [
	['webpack', '5.0.0', '5.90.0'],
	['rxjs', '7.0.0', '7.8.1'],
	['ra-ui-materialui', '4.0.0', '4.16.0'],
	['node-gyp', '7.0.0', '11.0.0'],
	['bootstrap', '5.0.0', '5.3.3'],
];

/** Compiled copies would count each change several times. */
const isCopy = name => /^dist[\\/].*\.[jt]s$|\.(?:min|rtl)\.|\.check\.js$/.test(name);

function succeeds(job) {
	try {
		return job();
	} catch {
		return false;
	}
}

const byEsbuild = loader => text =>
	succeeds(() => {
		const {warnings} = transformSync(text, {loader, logLevel: 'silent'});
		return !warnings.some(({id}) => id === 'css-syntax-error');
	});

const compilePython = 'import ast, sys; ast.parse(sys.stdin.buffer.read())';

/** For each extension, its language and another parser, which says whether damage has really broken a file. */
const referees = {
	'.js': ['JavaScript', byEsbuild('jsx')],
	'.ts': ['TypeScript', byEsbuild('ts')],
	'.tsx': ['TSX', byEsbuild('tsx')],
	'.css': ['CSS', byEsbuild('css')],
	'.json': ['JSON', text => succeeds(() => JSON.parse(text) !== undefined)],
	'.py': ['Python', text => spawnSync('python3', ['-c', compilePython], {input: text}).status === 0],
};

/** Each gives the line damaged, or as it is where it cannot be. */
const damages = {
	bracket(line, {pick}) {
		const at = pick([...line.matchAll(/[()[\]{}]/g)])?.index;
		return at === undefined ? line : line.slice(0, at) + line.slice(at + 1);
	},
	indentation: (line, {pick}) =>
		pick([` ${line}`, `  ${line}`, `    ${line}`, line.replace(/^ {2}/, ''), line.replace(/^ {4}/, '')]),
};

/** Damages one of the lines that the release added, trying until the referee rejects the file. */
function broken({before, after}, damage, parses, random) {
	const [oldLines, lines] = [new Set(before.split('\n')), after.split('\n')];
	const added = [...lines.keys()].filter(at => !oldLines.has(lines[at]));
	for (let attempt = 0; attempt < 10 && added.length > 0; attempt++) {
		const at = random.pick(added);
		const text = lines.with(at, damage(lines[at], random)).join('\n');
		if (text !== after && !parses(text)) {
			return {text, line: at + 1};
		}
	}

	return undefined;
}

/** Adds to `count` what the check makes of one real change, and of that change damaged. */
async function score(file, count, random) {
	const [language, parses] = referees[path.extname(file.name)];
	count.changes++;
	const alarm = await checkSyntax(file.name, file.before, file.after);
	if (alarm) {
		count.alarms++;
		console.error(`False alarm: ${file.name}:${alarm.line}: ${alarm.message}`);
	}

	// Without its referee, such as python3, a file has no damaged form.
	const kinds = language === 'Python' ? ['bracket', 'indentation'] : ['bracket'];
	for (const kind of parses(file.after) ? kinds : []) {
		const damaged = broken(file, damages[kind], parses, random);
		const fault = damaged && (await checkSyntax(file.name, file.before, damaged.text));
		count.damaged += damaged ? 1 : 0;
		count.caught += fault ? 1 : 0;
		count.near += fault && Math.abs(fault.line - damaged.line) <= 5 ? 1 : 0;
	}
}

export async function printSyntax() {
	const random = createRandom(1);
	const columns = ['changes', 'alarms', 'damaged', 'caught', 'near'];
	const counts = new Map(
		Object.values(referees).map(([language]) => [language, Object.fromEntries(columns.map(name => [name, 0]))]),
	);
	for (const [name, from, to] of packages) {
		for (const file of changedFiles(`${name}@${from}`, `${name}@${to}`)) {
			const [language] = referees[path.extname(file.name)] ?? [];
			if (language && !isCopy(file.name)) {
				await score(file, counts.get(language), random);
			}
		}
	}

	const total = Object.fromEntries(
		columns.map(name => [name, [...counts.values()].reduce((sum, count) => sum + count[name], 0)]),
	);
	printTable(`The syntax check, on ${packages.map(([name, from, to]) => `${name} ${from} to ${to}`).join(', ')}`, [
		['Language', 'Real changes', 'False alarms', 'Damaged', 'Caught', 'Within 5 lines'],
		...[...counts, ['All', total]].map(([language, count]) => [language, ...columns.map(name => String(count[name]))]),
	]);
	console.log(
		`\nCaught: ${((100 * total.caught) / total.damaged).toFixed(1)}%. The target is 98%, with no false alarm.`,
	);
}
