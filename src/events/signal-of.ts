import type { Name } from '../core/dispatch/list/types.js';
import { showing } from '../core/dispatch/listeners-seam.js';
import type { EventDispatcherView } from './dispatcher-view.js';
import type { SignalView } from './types.js';

/** One name of a dispatcher, as a signal. */
export function signalOf(events: EventDispatcherView, name: Name): SignalView<unknown[]> {
  return showing<SignalView<unknown[]>>(
    { source: events, name },
    {
      get listenerCount() {
        return events.listenerCount(name);
      },
      on: (listener, options) => events.on(name, listener, options),
      once: (listener, options) => events.once(name, listener, options),
      off: (listener) => events.off(name, listener),
      next: (options) => events.next(name, options),
      stream: (options) => events.stream(name, options),
    },
  );
}
