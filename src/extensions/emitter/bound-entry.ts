import { Entry } from '../../core/dispatch/list/entry.js';
import type { Callback } from '../../core/dispatch/list/types.js';

/** An entry whose function is called with a `this`. */
export class BoundEntry extends Entry {
  /** The function as it was subscribed, or the wrapper that has been shown for it. */
  raw: Callback;
  /** What the user knows it by, which differs if `raw` is a wrapper. */
  readonly listener: Callback;
  readonly context: unknown;

  constructor(
    raw: Callback,
    listener: Callback,
    context: unknown,
    once: boolean,
    arrival?: number,
  ) {
    super(raw.bind(context), once, arrival);
    this.raw = raw;
    this.listener = listener;
    this.context = context;
  }

  showAs(wrapper: Callback): void {
    this.raw = wrapper;
  }

  override get key(): unknown {
    return this.listener;
  }
}

/** The function as it was subscribed, through either API. */
export function rawOf(entry: Entry): unknown {
  return entry instanceof BoundEntry ? entry.raw : entry.key;
}
