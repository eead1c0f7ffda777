import { CHANNELS } from '../../core/handles/anchor.js';
import { EventDispatcher } from '../../events/event-dispatcher.js';
import { refuse } from '../../support/arguments/checks.js';
import { channelsOf } from './base.js';
import type { DispatcherEvents, EmitterOf } from './types.js';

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
  if (!(CHANNELS in Object(emitter)) || emitter instanceof EventDispatcher) {
    refuse('emitter', 'an EventEmitter from this copy of callwire', emitter);
  }
  const channels = channelsOf(emitter);
  if (!dispatchers.has(channels)) {
    // A dispatcher keeps all of its state in its anchor.
    dispatchers.set(channels, Object.assign(new EventDispatcher(), { [CHANNELS]: channels }));
  }
  return dispatchers.get(channels) as EventDispatcher<DispatcherEvents<Events>>;
}
