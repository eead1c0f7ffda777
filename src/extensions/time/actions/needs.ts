import { checkFinite } from '../../../support/arguments/checks.js';
import { describe } from '../../../support/errors/describe.js';

/** What an action first does with each numeric property: read it, or set it to a number. */
export type Needs = ReadonlyMap<string, 'reads' | 'sets'>;

export const NO_NEEDS: Needs = /* @__PURE__ */ new Map();

/** In a sequence, what an earlier step sets need not be a number before. */
export function joinNeeds(parts: readonly Needs[], order: 'in turn' | 'together'): Needs {
  const joined = new Map<string, 'reads' | 'sets'>();
  for (const [key, need] of parts.flatMap((needs) => Array.from(needs))) {
    if (!joined.has(key) || (order === 'together' && need === 'reads')) joined.set(key, need);
  }
  return joined;
}

export function checkTarget(target: unknown, needs: Needs): void {
  for (const [key, need] of needs) {
    if (need === 'reads' || !(key in Object(target))) readProperty(target, key);
  }
}

export function readProperty(target: unknown, key: string): number {
  const value = (target as Record<string, number> | undefined)?.[key] as number;
  if (!Number.isFinite(value)) checkFinite(`The target's ${describe(key)}`, value);
  return value;
}
