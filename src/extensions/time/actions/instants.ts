import { checkDuration, checkFunction } from '../../../support/arguments/checks.js';
import { type Action, action, irreversible } from './action.js';
import { cue, type Playback, targetOf } from './cue.js';
import { checkSettable } from './needs.js';
import { canWrite, readValues } from './values.js';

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
    plan: (start, placement) => [cue(start + duration * placement.scale, placement, () => {}, [])],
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
    isInert: false,
    plan: (start, placement) => [
      cue(start, placement, ({ host }) => host.watch(callback(targetOf(placement) as Target))),
    ],
    reversed: () => call(callback),
  });
}

type Widened<Value> = Value extends boolean
  ? boolean
  : Value extends string
    ? string
    : Value extends number
      ? number
      : Value;

/** As a constraint, it has the compiler read `'auto'` as that word, and not as any string. */
export type KeepingLiterals = Record<string, '' | 0>;

declare const takes: unique symbol;

/** For the compiler only: a property that can be given this value. No real property fits it. */
export interface Takes<Value> {
  readonly [takes]: (value: Value) => void;
}

/**
 * Something that has these properties, and can take these values in them. A type can only ask that a
 * property be no wider than the value. For one that is wider, `run` compares the two through `Takes`.
 */
export type Settable<Values> = {
  -readonly [Key in keyof Values]: Widened<Values[Key]> | null | undefined | Takes<Values[Key]>;
};

/** A target, along with what each of its properties can be set to. */
export type SetOn<Target> = Target & { [Key in keyof Target]-?: Takes<Target[Key]> };

/**
 * Sets properties of any type, and takes no time.
 *
 * @example
 * ```ts
 * set({ x: 0, visible: true });
 * ```
 */
export function set<Values extends object | KeepingLiterals>(
  values: Values,
): Action<Settable<Values>> {
  const { entries, optional } = readValues(values);
  const copy: Record<string, unknown> = { ...values, ...Object.fromEntries(entries) };
  const keys = Object.keys(copy);
  const required = entries.filter(([key]) => !optional.has(key));

  function assign(target: unknown, player: Playback): void {
    for (const [key] of required) checkSettable(target, key);
    for (const key of Reflect.ownKeys(copy) as string[]) {
      // A setter may have stopped the run, and destroyed the target.
      if (player.isOver) return;
      if (!optional.has(key) || canWrite(target, key)) (target as typeof copy)[key] = copy[key];
    }
  }

  return action({
    duration: 0,
    needs: new Map(
      required.map(([key, value]) => [key, typeof value === 'number' ? 'sets' : 'has']),
    ),
    plan: (start, placement) => [
      cue(start, placement, (player) => assign(targetOf(placement), player), keys),
    ],
    reversed: irreversible('set', 'Use by, with a duration of 0.'),
  });
}
