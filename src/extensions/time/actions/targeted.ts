import { checkFunction } from '../../../support/arguments/checks.js';
import {
  type Action,
  type AnyAction,
  around,
  checkAction,
  type Recipe,
  recipeOf,
} from './action.js';
import { cue, type Playback, targetOf } from './cue.js';
import type { SetOn } from './instants.js';
import { checkTarget, NO_NEEDS } from './needs.js';

/** The same, for a `set` of a property whose type is wider than the value. */
export function targeted<Target, Picked>(
  pick: (target: Target) => Picked,
  action: Action<SetOn<NoInfer<Picked>>>,
): Action<Target>;
/**
 * Runs an action on a part of the target. `pick` is asked for it when the step is reached.
 *
 * @example
 * ```ts
 * targeted((sprite: Sprite) => sprite.scale, to(200, { x: 2, y: 2 }));
 * ```
 */
export function targeted<Target, Picked>(
  pick: (target: Target) => Picked,
  action: Action<NoInfer<Picked>>,
): Action<Target>;
export function targeted(pick: (target: unknown) => unknown, inner: AnyAction): Action {
  checkFunction('pick', pick);
  checkAction('action', inner);
  return retarget(inner, (target) => pick(target), {
    reversed: ([reversed]) => targeted(pick, reversed as Action),
  });
}

/** @internal An action that runs `inner` on what `pick` makes of the target. */
export function retarget<Target>(
  inner: AnyAction,
  pick: (target: unknown, player: Playback) => unknown,
  recipe: Pick<Recipe, 'reversed'> & Partial<Recipe>,
): Action<Target> {
  return around(inner, {
    duration: inner.duration,
    needs: NO_NEEDS,
    isInert: false,
    plan(start, placement) {
      const picked: { target: unknown } = { target: undefined };
      const choose = (player: Playback): void => {
        picked.target = pick(targetOf(placement), player);
        if (!player.isOver) checkTarget(picked.target, recipeOf(inner).needs);
      };
      return [
        cue(start, placement, choose, []),
        { actions: [inner], start, placement: { ...placement, picked } },
      ];
    },
    ...recipe,
  });
}
