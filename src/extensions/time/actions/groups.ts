import {
  type Action,
  action,
  type AnyAction,
  checkAction,
  type Recipe,
  recipeOf,
  type TargetOfAll,
} from './action.js';
import { delay } from './instants.js';
import { joinNeeds } from './needs.js';

/**
 * Runs actions one after another. Only the last may hold a `forever`.
 *
 * @example
 * ```ts
 * sequence(by(250, { x: 50 }), delay(100), call(arrive));
 * ```
 */
export function sequence<Actions extends AnyAction[]>(
  ...actions: Actions
): Action<TargetOfAll<Actions>> {
  return inTurn(actions);
}

/**
 * Starts actions together, and ends with the longest.
 *
 * @example
 * ```ts
 * parallel(by(250, { y: -20 }), to(500, { opacity: 0 }));
 * ```
 */
export function parallel<Actions extends AnyAction[]>(
  ...actions: Actions
): Action<TargetOfAll<Actions>> {
  return together(actions);
}

function inTurn<Target>(parts: AnyAction[]): Action<Target> {
  const recipes = recipesOf(parts);
  if (parts.slice(0, -1).some(({ duration }) => duration === Infinity)) {
    throw new RangeError('forever must end its sequence, as nothing after it would run.');
  }
  return action({
    duration: parts.reduce((total, { duration }) => total + duration, 0),
    needs: joinNeeds(recipes, 'in turn'),
    isInert: recipes.every(({ isInert }) => isInert),
    lanes: recipes.reduce((most, { lanes }) => Math.max(most, lanes), 1),
    *plan(start, placement) {
      // Counted from `start`, which may be large enough to round each sum.
      let elapsed = 0;
      for (const part of parts) {
        yield { actions: [part], start: start + elapsed * placement.scale, placement };
        elapsed += part.duration;
      }
    },
    parts,
    reversed: (reverses) => inTurn(reverses.reverse()),
  });
}

function together<Target>(parts: AnyAction[]): Action<Target> {
  const recipes = recipesOf(parts);
  const duration = parts.reduce((longest, part) => Math.max(longest, part.duration), 0);
  // Backwards, the parts end together.
  const late = (reversed: AnyAction, index: number): AnyAction =>
    inTurn([delay(duration - (parts[index] as AnyAction).duration), reversed]);
  return action({
    duration,
    needs: joinNeeds(recipes, 'together'),
    isInert: recipes.every(({ isInert }) => isInert),
    lanes: recipes.reduce((total, { lanes }) => total + lanes, 0) || 1,
    plan: (start, placement) => [{ actions: parts, start, placement }],
    parts,
    reversed: (reverses) => together(reverses.map(late).reverse()),
  });
}

function recipesOf(actions: AnyAction[]): Recipe[] {
  actions.forEach((part, index) => checkAction(`actions[${index}]`, part));
  return actions.map(recipeOf);
}
