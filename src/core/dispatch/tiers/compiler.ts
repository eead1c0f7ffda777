import { codeGeneration } from '../../../support/host/code-generation.js';
import type { Entry } from '../list/entry.js';
import type { Runnable } from '../list/tiering.js';
import { install } from './runner.js';
import { type RunnerMaker, tailoredSource } from './template.js';

let compiled = 0;

/** Gives the list a runner that is written for `head` alone. False if the host will not have it. */
export function compile(list: Runnable, head: Entry[], argumentCount: number): boolean {
  // The name makes each source distinct, or V8 would share type feedback between lists.
  const make = codeGeneration.evaluate?.(
    tailoredSource(
      `emit${compiled++}`,
      head.length,
      argumentCount,
      head.some(({ context }) => context !== undefined),
    ),
  );
  if (make) install(list, [{ make: make as RunnerMaker, sites: head }]);
  return make !== undefined;
}
