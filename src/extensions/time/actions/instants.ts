import { checkDuration, checkFunction, checkObject } from '../../../support/arguments/checks.js';
import { describe } from '../../../support/errors/describe.js';
import { type Action, action, irreversible, recipeOf } from './action.js';
import { cue } from './cue.js';

/**
 * Waits.
 *
 * @example
 * ```ts
 * sequence(delay(250), call(explode));
 * ```
 */
export function delay(duration: number): Action {
  checkDuration('duration', duration);
  return action({
    duration,
    plan: (start, placement) => [cue(start + duration * placement.scale, placement, () => {})],
    reversed: () => delay(duration),
  });
}

/**
 * Calls `callback` with the target, and takes no time. If it throws, the run ends.
 *
 * @example
 * ```ts
 * call((enemy: Enemy) => enemy.fire());
 * ```
 */
export function call<Target = unknown>(callback: (target: Target) => unknown): Action<Target> {
  checkFunction('callback', callback);
  return action({
    duration: 0,
    plan: (start, placement) => [
      cue(start, placement, ({ host, target }) => host.watch(callback(target as Target))),
    ],
    reversed: () => call(callback),
  });
}

/** Something that has these properties, and can take these values in them. */
export type Settable<Values> = {
  -readonly [Key in keyof Values]:
    (Values[Key] extends boolean ? boolean : Values[Key]) | null | undefined;
};

/**
 * Sets properties of any type, and takes no time.
 *
 * @example
 * ```ts
 * set({ x: 0, visible: true });
 * ```
 */
export function set<Values extends object>(values: Values): Action<Settable<Values>> {
  checkObject('values', values);
  const copy = { ...values } as Record<string, unknown>;
  const keys = Object.keys(copy);
  const assign = call((target: object) => {
    const missing = keys.find((key) => !(key in Object(target)));
    if (missing !== undefined)
      throw new TypeError(`The target has no ${describe(missing)} to set.`);
    Object.assign(target, copy);
  });
  return action({
    ...recipeOf(assign),
    needs: new Map(keys.filter((key) => typeof copy[key] === 'number').map((key) => [key, 'sets'])),
    reversed: irreversible('set', 'Use by, with a duration of 0.'),
  });
}
