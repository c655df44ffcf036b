import {expect, test} from 'vitest';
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
