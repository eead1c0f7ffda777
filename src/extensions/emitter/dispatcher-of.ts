import { refuse } from '../../support/arguments/checks';
import { EventDispatcher } from '../../events/event-dispatcher';
import { ANCHOR } from '../../core/handles/anchor';
import { Handle } from '../../core/handles/handle';
import { channelsOf } from './base';
import type { DispatcherEvents, EmitterOf } from './types';

const dispatchers = /* @__PURE__ */ new WeakMap<object, unknown>();

/**
 * The same listeners as an EventDispatcher, with priorities, scopes and the rest. It is always the same one.
 *
 * @example
 * ```ts
 * dispatcherOf(queue).on('idle', save, { priority: -1, scope });
 * ```
 */
export function dispatcherOf<Events>(
  emitter: EmitterOf<Events>,
): EventDispatcher<DispatcherEvents<Events>> {
  if (!(ANCHOR in Object(emitter)) || emitter instanceof Handle) {
    refuse('emitter', 'an EventEmitter from this copy of callwire', emitter);
  }
  const channels = channelsOf(emitter);
  if (!dispatchers.has(channels)) {
    // A dispatcher keeps all of its state in its anchor.
    dispatchers.set(channels, Object.assign(new EventDispatcher(), { [ANCHOR]: channels }));
  }
  return dispatchers.get(channels) as EventDispatcher<DispatcherEvents<Events>>;
}
