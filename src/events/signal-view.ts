import type { Entry } from '../core/dispatch/list/entry.js';
import type { ListenerList } from '../core/dispatch/list/listener-list.js';
import { enlist } from '../core/dispatch/listener.js';
import { showing } from '../core/dispatch/listeners-seam.js';
import { stream } from './stream.js';
import type { SignalView } from './types.js';
import { next } from './waiting.js';

/**
 * The view of a list. It subscribes through `source`, so that an override of `on` hears of it. `next`
 * and `stream` go to the list itself, as a subclass is apt to mean something else by those.
 */
export function signalView<Args extends unknown[], Result>(
  list: ListenerList,
  source: Pick<SignalView<Args, Result>, 'on' | 'once' | 'off'>,
): SignalView<Args, Result> {
  const subscribe = (entry: Entry): Entry => enlist(list, entry);
  return showing<SignalView<Args, Result>>(
    { source: list },
    {
      get listenerCount() {
        return list.count;
      },
      on: source.on.bind(source),
      once: source.once.bind(source),
      off: source.off.bind(source),
      next: (options) => next(subscribe, options),
      stream: (options) => stream(subscribe, options),
    },
  );
}
