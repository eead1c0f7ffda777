import type { Lifetime } from '../../core/lifetime/lifetime.js';
import { isObject } from '../../support/arguments/kinds.js';

// By the target, and not by the scheduler, as a scene node takes its runs from one stage to another.
const byHolder = /* @__PURE__ */ new WeakMap<object, Map<unknown, Map<PropertyKey, Lifetime>>>();

/** Gives a run its key, and stops the run that had it. A target that is no object is the scheduler's own. */
export function takeKey(run: Lifetime, key: PropertyKey, target: unknown, scheduler: object): void {
  const holder = isObject(target) ? target : scheduler;
  const byTarget = byHolder.get(holder) ?? new Map<unknown, Map<PropertyKey, Lifetime>>();
  const byKey = byTarget.get(target) ?? new Map<PropertyKey, Lifetime>();
  const earlier = byKey.get(key);
  byHolder.set(holder, byTarget.set(target, byKey.set(key, run)));
  run.watch(({ active }) => {
    if (active || byKey.get(key) !== run) return;
    byKey.delete(key);
    if (byKey.size === 0) byTarget.delete(target);
  });
  earlier?.dispose();
}
