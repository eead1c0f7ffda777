import { anchor, real } from '../../../core/handles/anchor.js';
import { Handle } from '../../../core/handles/handle.js';
import { refuse } from '../../../support/arguments/checks.js';
import type { Cue, Placement } from './cue.js';
import { type Needs, NO_NEEDS } from './needs.js';

declare const target: unique symbol;

// Registered, so that an action runs on a scheduler from another copy of the package.
const RECIPE: unique symbol = /* @__PURE__ */ Symbol.for('callwire.recipe');

/** An action for any target. */
export class AnyAction extends Handle {
  /** How long it takes, in milliseconds; Infinity if it holds a `forever`. */
  readonly duration: number;
  readonly #recipe: Recipe;

  /** @internal */
  constructor(recipe: Recipe) {
    super();
    this.duration = recipe.duration;
    this.#recipe = recipe;
    anchor(this);
    Object.freeze(this);
  }

  /** @internal */
  [RECIPE](): Recipe {
    return real(this).#recipe;
  }

  /** @internal */
  override internalSummary(): object {
    return { properties: Array.from(recipeOf(this).needs.keys()) };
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

/** @internal Other actions, which start together. The plan goes on when the last of them has ended. */
export interface Parts {
  readonly actions: readonly AnyAction[];
  readonly start: number;
  readonly placement: Placement;
}

/** @internal */
export type Plan = Iterable<Cue | Parts>;

/** @internal What an action is made of. Nothing here calls into its parts, so depth costs no stack. */
export interface Recipe {
  readonly duration: number;
  readonly needs: Needs;
  /** Whether it has no callback, which could add a property to the target. */
  readonly isInert: boolean;
  /** The most branches that it has under way at once. */
  readonly lanes: number;
  /** Lists what happens, in order, when it starts at `start`. It is read lazily. */
  readonly plan: (start: number, placement: Placement) => Plan;
  /** The actions whose reverses `reversed` needs. */
  readonly parts: readonly AnyAction[];
  /** Throws if it has no reverse. */
  readonly reversed: (reverses: AnyAction[]) => AnyAction;
}

type Essentials = Pick<Recipe, 'duration' | 'plan' | 'reversed'>;

/** @internal */
export function action<Target>(recipe: Essentials & Partial<Recipe>): Action<Target> {
  return new AnyAction({
    needs: NO_NEEDS,
    isInert: true,
    lanes: 1,
    parts: [],
    ...recipe,
  }) as Action<Target>;
}

/** @internal An action that does something to one other. */
export function around<Target>(
  inner: AnyAction,
  recipe: Essentials & Partial<Recipe>,
): Action<Target> {
  return action({ ...recipeOf(inner), parts: [inner], ...recipe });
}

/** @internal */
export function recipeOf(action: AnyAction): Recipe {
  return action[RECIPE]();
}

export function checkAction(name: string, value: AnyAction): void {
  if (typeof value?.[RECIPE] !== 'function') refuse(name, 'an action', value);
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
