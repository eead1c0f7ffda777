import type { CallbackKind } from '../../core/lifetime/debug-seam.js';
import { recogniseAcrossCopies } from '../../support/errors/across-copies.js';
import { describe } from '../../support/errors/describe.js';
import type { LiveSubscription } from './types.js';

interface Details {
  readonly kind: CallbackKind;
  readonly callback?: string | undefined;
}

/** What a message says of a subscription, beyond its public fields. */
export const details = /* @__PURE__ */ new WeakMap<LiveSubscription, Details>();

function detailsOf(live: LiveSubscription): Details {
  return details.get(live) ?? { kind: live.kind };
}

/**
 * Thrown by `assertNone`. Its message lists the places, the most frequent first.
 *
 * @example
 * ```ts
 * if (error instanceof LeakError) console.log(error.live.length);
 * ```
 */
export class LeakError extends Error {
  override readonly name = 'LeakError';
  /** The subscriptions that had not ended. */
  readonly live: readonly LiveSubscription[];

  constructor(live: readonly LiveSubscription[]) {
    const lines = byPlace(live).map((group) => {
      const [{ name, place }] = group;
      const { kind, callback } = detailsOf(group[0]);
      const isNamed = name !== undefined && group.every((each) => each.name === name);
      const words = [kind, isNamed && describe(name), callback && `(${callback})`].filter(Boolean);
      return `\n  ${group.length} × ${words.join(' ')} at ${place}`;
    });
    const what = live.length === 1 ? 'subscription is' : 'subscriptions are';
    super(
      `${live.length} ${what} still active. Dispose each, or give it a scope:${lines.join('')}`,
    );
    this.live = live;
  }
}

recogniseAcrossCopies({ LeakError });

type FromOnePlace = [LiveSubscription, ...LiveSubscription[]];

/** Those of one kind and method from one place together, the largest group first. */
export function byPlace(live: readonly LiveSubscription[]): FromOnePlace[] {
  const groups = new Map<string, FromOnePlace>();
  for (const each of live) {
    const { kind, callback } = detailsOf(each);
    const key = `${kind} ${callback} ${each.place}`;
    if (!groups.get(key)?.push(each)) groups.set(key, [each]);
  }
  return Array.from(groups.values()).sort((a, b) => b.length - a.length);
}
