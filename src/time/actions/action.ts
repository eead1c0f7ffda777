import { refuse } from '../../arguments/checks';
import { Handle } from '../../handles/handle';
import type { Cue, Placement } from './cue';

declare const target: unique symbol;

/** An action for any target. */
export class AnyAction extends Handle {
  /** How long it takes, in milliseconds; Infinity if it holds a `forever`. */
  readonly duration: number;
  /** @internal The numeric properties that a target must have. */
  readonly properties: ReadonlySet<string>;
  /** @internal Lists what happens, in order, when it starts at `start`. It is read lazily. */
  readonly cues: (start: number, placement: Placement) => Iterable<Cue>;
  /** @internal Throws if it has no reverse. */
  readonly reversed: () => AnyAction;

  /** @internal */
  constructor(parts: Parts) {
    super();
    this.duration = parts.duration;
    this.properties = new Set(parts.properties);
    this.cues = parts.cues;
    this.reversed = parts.reversed;
    Object.freeze(this);
  }

  /** @internal */
  override internalSummary(): object {
    return { properties: [...this.properties], cues: undefined, reversed: undefined };
  }
}

/**
 * An immutable description of change over time, which can run on many targets at once.
 *
 * @example
 * ```ts
 * const fadeOut: Action<{ opacity: number }> = to(250, { opacity: 0 });
 * ```
 */
export interface Action<Target = unknown> extends AnyAction {
  /** For the compiler only: what a target must be. */
  readonly [target]: (target: Target) => void;
}

/** What a target must be for all of these actions. */
export type TargetOfAll<Actions extends readonly AnyAction[]> = Actions[number] extends {
  readonly [target]: (target: infer Target) => void;
}
  ? Target
  : never;

/** @internal */
interface Parts extends Pick<AnyAction, 'duration' | 'cues' | 'reversed'> {
  readonly properties?: Iterable<string>;
}

/** @internal */
export function action<Target>(parts: Parts): Action<Target> {
  return new AnyAction(parts) as Action<Target>;
}

export function checkAction(name: string, value: AnyAction): void {
  if (typeof value?.cues !== 'function') refuse(name, 'an action', value);
}

/** For what must know where an action ends. */
export function checkEnds(caller: string, value: AnyAction): void {
  checkAction('action', value);
  if (value.duration === Infinity)
    throw new RangeError(`${caller} needs an action that ends, and forever does not.`);
}

export function irreversible(name: string, cure: string): () => never {
  return () => {
    throw new TypeError(`${name} has no reverse. ${cure}`);
  };
}
