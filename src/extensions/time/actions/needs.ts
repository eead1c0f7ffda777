import { checkFinite } from '../../../support/arguments/checks.js';
import { describe } from '../../../support/errors/describe.js';

/** What an action first does with a property, and so what a target must have when the run begins. */
export type Need =
  /** It must be a number. */
  | 'reads'
  /** It must be there, and is given a number. */
  | 'sets'
  /** It must be there, and is given something else. */
  | 'has'
  /** It is given a number, after a callback that may have added it. */
  | 'sets later';

export type Needs = ReadonlyMap<string, Need>;

export const NO_NEEDS: Needs = /* @__PURE__ */ new Map();

interface Part {
  readonly needs: Needs;
  readonly isInert: boolean;
}

/** In a sequence, what an earlier step sets need not be a number before. */
export function joinNeeds(parts: readonly Part[], order: 'in turn' | 'together'): Needs {
  const joined = new Map<string, Need>();
  const callers = parts.flatMap(({ isInert }, index) => (isInert ? [] : [index]));
  const [first = Infinity, last = -Infinity] = [callers[0], callers.at(-1)];
  parts.forEach(({ needs }, index) => {
    const mayFollowCall = first < index || (order === 'together' && last > index);
    for (const [key, need] of mayFollowCall ? withoutPresence(needs) : needs) {
      const earlier = joined.get(key);
      if (!earlier || (order === 'together' && need === 'reads')) joined.set(key, need);
      else if (earlier === 'has') joined.set(key, need === 'sets later' ? 'sets' : need);
    }
  });
  return joined;
}

/** The same needs, for when what is set may be absent as the run begins. */
export function withoutPresence(needs: Needs): Needs {
  const kept = Array.from(needs).filter(([, need]) => need !== 'has');
  return new Map(kept.map(([key, need]) => [key, need === 'sets' ? 'sets later' : need]));
}

export function checkTarget(target: unknown, needs: Needs): void {
  for (const [key, need] of needs) {
    if (need === 'reads') readProperty(target, key);
    else if (need !== 'sets later') checkSettable(target, key);
  }
}

export function checkSettable(target: unknown, key: string): void {
  if (!(key in Object(target))) throw new TypeError(`The target has no ${describe(key)} to set.`);
}

export function readProperty(target: unknown, key: string): number {
  const value = (target as Record<string, number> | undefined)?.[key] as number;
  if (!Number.isFinite(value)) checkFinite(`The target's ${describe(key)}`, value);
  return value;
}
