import {type DiffStrategy, strategyOf} from './helpers/diff-strategy.js';

export type {DiffResult, DiffStrategy} from './helpers/diff-strategy.js';
export {type InsertGroup, insertGroups} from './helpers/insert-groups.js';

/** One SEARCH/REPLACE block. */
export const searchReplaceDiffStrategy: DiffStrategy = strategyOf({format: 'search-replace', single: true});

/** Any number of SEARCH/REPLACE blocks. Those that fail are listed in `failParts`, and the rest are applied. */
export const multiSearchReplaceDiffStrategy: DiffStrategy = strategyOf({format: 'search-replace', partial: true});

/** A unified diff whose context has to match exactly. If one hunk fails, all do. */
export const unifiedDiffStrategy: DiffStrategy = strategyOf({format: 'unified-diff', exact: true});

/** A unified diff with all of the matcher's tolerance. Its hunks may begin with `@@ ... @@`. If one fails, all do. */
export const newUnifiedDiffStrategy: DiffStrategy = strategyOf({format: 'unified-diff'});
