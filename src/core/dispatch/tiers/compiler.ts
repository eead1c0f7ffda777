import { codeGeneration } from '../../../support/host/code-generation';
import type { Entry } from '../list/entry';
import type { Runnable } from '../list/tiering';
import { install } from './runner';
import { type RunnerMaker, tailoredSource } from './template';

let compiled = 0;

/** Gives the list a runner that is written for `head` alone. False if the host will not have it. */
export function compile(list: Runnable, head: Entry[], argumentCount: number): boolean {
  // The name makes each source distinct, or V8 would share type feedback between lists.
  const make = codeGeneration.evaluate?.(
    tailoredSource(`emit${compiled++}`, head.length, argumentCount),
  );
  if (make) install(list, [{ make: make as RunnerMaker, sites: head }]);
  return make !== undefined;
}
