import type { RunnerMaker } from './template.js';

/**
 * Identical copies of `copySource()`. An engine keeps type feedback by place in the source, so each
 * can inline listeners of its own. The build writes them in here: see scripts/build/copies.js.
 */
export declare const COPIES: readonly RunnerMaker[];
