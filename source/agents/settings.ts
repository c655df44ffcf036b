import {createScanner, type Node, type ParseError, parseTree, printParseErrorCode} from 'jsonc-parser';
import {FileError} from '../disk/errors.js';
import type {Agent} from './agents.js';

// jsonc-parser's own `modify` reformats the lines beside an insertion, and takes comments along with a removal.

/** In seconds. At the end of a turn the hook waits for a person. */
const timeouts = {prompt: 60, end: 3600};

const ownCommand = /(?:patchui[^\s/\\]*|dist[/\\]cli\.c?js)['"]? hook --event\b/;

const endOf = (node: Node): number => node.offset + node.length;
const childrenOf = (node: Node | undefined, type: Node['type']): Node[] => (node?.type === type && node.children) || [];

/** Of two equal keys the last counts, as in JSON.parse. */
const fieldOf = (object: Node | undefined, key: string): Node | undefined =>
	childrenOf(object, 'object').findLast(({children}) => children?.[0].value === key)?.children?.[1];

function parse(text: string, {settings, prompt, end}: Agent): Node {
	const refuse = (why: string): FileError => new FileError(`${settings} ${why}.\nNothing was changed. Mend it first.`);
	const errors: ParseError[] = [];
	const root = parseTree(text.replace(/^\uFEFF/, ' '), errors);
	if (errors.length > 0) {
		const [{error, offset}] = errors;
		const fault = printParseErrorCode(error).replace(/(?<=.)[A-Z]/g, ' $&');
		throw refuse(`is not valid JSON (line ${text.slice(0, offset).split('\n').length}: ${fault.toLowerCase()})`);
	}

	const hooks = fieldOf(root, 'hooks');
	if (root?.type !== 'object' || (hooks && hooks.type !== 'object')) {
		throw refuse(hooks ? 'has "hooks" that are not an object' : 'is not a JSON object');
	}

	const odd = [prompt, end].find(event => (fieldOf(hooks, event)?.type ?? 'array') !== 'array');
	if (odd) {
		throw refuse(`has "${odd}" hooks that are not a list`);
	}

	return root;
}

const ownHookIn = (groups: Node | undefined): Node | undefined =>
	childrenOf(groups, 'array')
		.flatMap(group => childrenOf(fieldOf(group, 'hooks'), 'array'))
		.find(hook => ownCommand.test(fieldOf(hook, 'command')?.value));

/** Adds a last member to an object, with a key, or to a list, in the text's own indentation and line endings. */
function append(text: string, parent: Node, value: unknown, key?: string): string {
	const ending = text.includes('\r\n') ? '\r\n' : '\n';
	const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
	const outer = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', parent.offset) + 1))?.[0] ?? '';
	const lines = `\n${key ? `"${key}": ` : ''}${JSON.stringify(value, undefined, unit)}`;
	const member = lines.replaceAll('\n', ending + outer + unit);

	const last = parent.children?.at(-1);
	const from = last ? endOf(last) : parent.offset + 1;
	const comments = text.slice(from, endOf(parent) - 1).trimEnd();
	const rest = text.slice(from + comments.length);
	const closing = last || /^[ \t]*\r?\n/.test(rest) ? '' : ending + outer;
	return text.slice(0, from) + (last ? ',' : '') + comments + member + closing + rest;
}

/** Takes a member out of its object or list, with its comma and the space before it. */
function without(text: string, member: Node): string {
	const siblings = member.parent?.children ?? [];
	const before = text.slice(0, member.offset);
	const start = before.trimEnd().length;
	// After a line comment, a line break has to stay.
	const needsBreak = /\/\/.*$/.test(before.slice(0, start)) && !/^[ \t]*\r?\n/.test(text.slice(endOf(member)));
	const scanner = createScanner(text, true);
	const previous = siblings.at(-1) === member ? siblings.at(-2) : undefined;
	scanner.setPosition(endOf(previous ?? member));
	scanner.scan();
	const comma = scanner.getTokenOffset();
	const rest =
		siblings.length > 1 && !previous
			? text.slice(endOf(member), comma) + text.slice(comma + 1)
			: text.slice(endOf(member));
	const head = needsBreak && before.slice(start).includes('\n') ? before : before.slice(0, start);
	return (previous ? head.slice(0, comma) + head.slice(comma + 1) : head) + rest;
}

/** The settings with a hook for both events. An event that has one of patchui's already is left as it is. */
export function withHooks(settings: string, agent: Agent, command: string): string {
	let text = settings.trim() === '' ? '{}\n' : settings;
	for (const moment of ['prompt', 'end'] as const) {
		const event = agent[moment];
		const group = {hooks: [{type: 'command', command, timeout: timeouts[moment] * agent.second}]};
		const root = parse(text, agent);
		const hooks = fieldOf(root, 'hooks');
		const groups = fieldOf(hooks, event);
		if (!hooks) {
			text = append(text, root, {[event]: [group]}, 'hooks');
		} else if (!groups) {
			text = append(text, hooks, [group], event);
		} else if (!ownHookIn(groups)) {
			text = append(text, groups, group);
		}
	}

	return text;
}

/** The settings without patchui's hooks, and without the lists and objects that held nothing else. */
export function withoutHooks(settings: string, agent: Agent): string {
	const events = settings.trim() === '' ? undefined : fieldOf(parse(settings, agent), 'hooks');
	const hook = ownHookIn(fieldOf(events, agent.prompt)) ?? ownHookIn(fieldOf(events, agent.end));
	if (!hook) {
		return settings;
	}

	const isAlone = (member: Node | undefined): boolean => member?.parent?.children?.length === 1;
	const group = hook.parent?.parent?.parent;
	const members = [hook, group, group?.parent?.parent, events?.parent] as Node[];
	return withoutHooks(without(settings, members.find(member => !isAlone(member)) ?? members[3]), agent);
}
