import type { Entry } from '../list/entry';
import type { Runnable } from '../list/tiering';
import { install } from './runner';
import { type RunnerMaker, tailoredSource } from './template';

let compiled = 0;
let isForbidden = false;

/** Gives the list a runner that is written for `head` alone. False if the host will not have it. */
export function compile(list: Runnable, head: Entry[], argumentCount: number): boolean {
  if (isForbidden) return false;
  try {
    // The name makes each source distinct, or V8 would share type feedback between lists.
    const source = tailoredSource(`emit${compiled++}`, head.length, argumentCount);
    const make = new Function(`'use strict'; return ${source}`)() as RunnerMaker;
    install(list, [{ make, sites: head }]);
    return true;
  } catch (error) {
    // A full stack passes. Anything else means that code generation is forbidden here, and each
    // further try would be one more policy violation.
    isForbidden = !(error instanceof RangeError);
    return false;
  }
}
