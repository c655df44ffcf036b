import {expect, test} from 'vitest';
import {EditParser, parse, parseEditSet} from '../../../source/formats/parse.js';
import {block, fence, summarise, text} from '../summarise.js';

const reasoning = text('<think>Perhaps:', fence, block('old', 'draft'), 'No.</think>');

test('drafts give way to the answer', () => {
	expect(summarise(reasoning + block())).toEqual(['block -: old|=>|new']);
});

test('drafts with no answer fail', () => {
	expect(summarise(reasoning)).toEqual(['invalid -: invalid-format at 1']);
});

test('a tag that is never closed hides nothing', () => {
	expect(summarise(text('<think>', block('old', 'end = "</think>";')))).toHaveLength(1);
});

test('tags in an edit are content', () => {
	expect(summarise(block('<think>', '</think>'))).toEqual(['block -: <think>|=>|</think>']);
});

const draft = block('old', 'draft');

test.each([
	['<thought>', '</thought>'],
	['<Reasoning effort="high">', '</Reasoning>'],
	['<scratchpad>', '</scratchpad>'],
	['<mm:think>', '</mm:think>'],
	['<planning>', '</PLANNING>'],
	['<|thinking|>', '<|/thinking|>'],
	['<|channel>thought', '<channel|>'],
	['<details><summary>Thought for 3 seconds</summary>', '</details>'],
	['► **THINKING**', '► **ANSWER**'],
	['<think>\nThe tag `</think>` ends this, as </think> does.', '</think>'],
	['', '[/THINK]'],
	['', '<|channel|>final<|message|>'],
	['', '...done thinking.'],
	['', 'no</think>'],
	['[THINK]', '[/THINK]'],
	['◁think▷', '◁/think▷'],
	['<|begin_of_thought|>', '<|end_of_thought|>'],
	['<|channel|>analysis<|message|>Perhaps:', 'No.<|end|><|start|>assistant<|channel|>final<|message|>'],
	[`${fence}thinking`, fence],
	['Thinking...', '...done thinking.'],
	['Sure. <think>', '</think>'],
	['', '</think>'],
	['', 'No, that is wrong.</think>Here it is:'],
])('drafts between %j and %j are left out', (opening, closing) => {
	const edits = parse(text(opening, 'draft.py', draft, `${fence}diff`, ' k', '-a', fence, closing, block()));
	expect(edits).toMatchObject([{index: 1, path: undefined, lines: ['old', '=======', 'new']}]);
});

test('leaving out what stands before a lone closing tag gives a warning, or a failure if nothing is left', () => {
	expect(parseEditSet(text(draft, '</think>', block())).warnings).toMatchObject([{row: 6}]);
	expect(summarise(text(draft, '</think>', 'It is fine as it is.'))).toEqual(['invalid -: invalid-format at 6']);
});

test('drafts that were handed out before the tag came are named by a failure', () => {
	const parser = new EditParser();
	expect(parser.push(text(draft, draft))).toHaveLength(2);
	expect(parser.push(text('</think>', block()))).toMatchObject([
		{message: expect.stringContaining('Edits 1 to 2')},
		{index: 4},
	]);
});

test.each([
	'This strips `</think>`.',
	'This strips everything up to </think>',
	'</think> is the tag.',
	`${fence}\n</think>\n${fence}`,
])('%j hides nothing', prose => {
	expect(summarise(text(block(), prose, block()))).toHaveLength(2);
});

test('an edit before the opening tag stays', () => {
	expect(summarise(text(block(), 'Wait. <think>', draft, '</think>'))).toEqual(['block -: old|=>|new']);
});

test('reasoning that never ends leaves its edits in doubt', () => {
	expect(summarise(text('<think>', draft))).toEqual(['block -: old|=>|draft ?']);
});

test('reasoning may be one line, and the answer may begin on its last', () => {
	const input = text(
		'<think>{"path": "f", "old_str": "a", "new_str": "draft"}</think>',
		'<think>',
		'</think>a.py',
		block(),
	);
	expect(summarise(input)).toEqual(['block a.py: old|=>|new']);
});

test('a closing tag in a fence that may have been left open gives a warning', () => {
	expect(parseEditSet(text(draft, fence, '</think>', block()))).toMatchObject({
		edits: {length: 2},
		warnings: [{row: 7}],
	});
});

test('a closing tag ends a fence that a draft has left open', () => {
	expect(summarise(text(fence, draft, '</think>', block()))).toEqual(['block -: old|=>|new']);
});

test.each(['<think>\n', ''])('an edit may begin right after the closing tag, with %j before', opening => {
	expect(summarise(`${opening}${draft}\n</think>${block()}`)).toEqual(['block -: old|=>|new']);
});

test('a closing tag in JSON is content', () => {
	expect(summarise(text(block(), '{"old_string": "a", "new_string": "Done.</think>"}'))).toHaveLength(2);
});
