import {parse} from 'jsonc-parser';
import {expect, test} from 'vitest';
import {agents} from '../../source/agents/agents.js';
import {withHooks, withoutHooks} from '../../source/agents/settings.js';

const command = 'patchui hook --event';
const group = timeout => ({hooks: [{type: 'command', command, timeout}]});

test.each([
	['claude', {UserPromptSubmit: [group(60)], Stop: [group(3600)]}],
	['codex', {UserPromptSubmit: [group(60)], Stop: [group(3600)]}],
	['gemini', {BeforeAgent: [group(60_000)], AfterAgent: [group(3_600_000)]}],
])('%s gets its own events and unit of time', (name, hooks) => {
	expect(withHooks('', agents[name], command)).toBe(`${JSON.stringify({hooks}, undefined, 2)}\n`);
});

test.each([
	'{}\n',
	'{"a":[1,2]}',
	'{\n  "permissions": {"allow": ["a", "b"]}\n}\n',
	'\uFEFF{\r\n\t"a": 1.50 // why\r\n}\r\n',
	'{\n  // Only a comment.\n}\n',
	'{\n    "hooks": {\n        "Stop": [{"hooks": [{"type": "command", "command": "say done"}]}], /* mine */\n        "Other": []\n    },\n    "z": 1\n}',
])('installing keeps %j as it was, and removing gives it back', settings => {
	const installed = withHooks(settings, agents.claude, command);
	const errors = [];
	const {hooks, ...rest} = parse(installed.replace('\uFEFF', ''), errors);
	const {hooks: oldHooks, ...oldRest} = parse(settings.replace('\uFEFF', ''));
	expect([errors, rest]).toEqual([[], oldRest]);
	expect(hooks).toEqual({...oldHooks, UserPromptSubmit: [group(60)], Stop: [...(oldHooks?.Stop ?? []), group(3600)]});
	expect(withHooks(installed, agents.claude, '/other/patchui hook --event')).toBe(installed);
	expect(withoutHooks(installed, agents.claude).replace(/^\{\s*\}/, '{}')).toBe(settings);
});

test('removing spares a hook that the user put beside ours', () => {
	const [ours, theirs] = [{command: "node '/a b/dist/cli.js' hook --event"}, {command: 'other hook --event'}];
	const settings = hooks => JSON.stringify({hooks: {Stop: [{hooks}]}});
	expect(withoutHooks(settings([ours, theirs, ours]), agents.claude)).toBe(settings([theirs]));
});

test.each([
	['{\n"a": }', 'is not valid JSON (line 2: value expected)'],
	['[]', 'is not a JSON object'],
	['{"hooks": []}', 'has "hooks" that are not an object'],
	['{"hooks": {"Stop": {}}}', 'has "Stop" hooks that are not a list'],
])('%j is refused', (settings, message) => {
	expect(() => withHooks(settings, agents.claude, command)).toThrow(message);
	expect(() => withoutHooks(settings, agents.claude)).toThrow(message);
});
