import type { Action } from '../time/actions/action.js';
import { call } from '../time/actions/instants.js';
import type { SceneNode } from './scene-node.js';

/**
 * The action that disposes the node that it runs on.
 *
 * @example
 * ```ts
 * spark.run(sequence(to(200, { opacity: 0 }), removeSelf()));
 * ```
 */
export function removeSelf(): Action<SceneNode> {
  return call((node: SceneNode) => node.dispose());
}
