import { Lifetime } from '../lifetime/lifetime';
import type { Listener } from './listener';
import type { Callback } from './types';

/** The state that most listeners never need. It is made when one does, and is its lifetime too. */
export class ListenerDetails extends Lifetime {
  readonly listener: Listener;
  /** The listener's function, paused or not. */
  callback: Callback | undefined;
  /** What `off` or `remove` knows the listener by. */
  key: unknown;
  priority = 0;
  /** Orders equal priorities, ahead of arrival, by something outside the list. None counts as 0. */
  rank: (() => number) | undefined;

  constructor(listener: Listener, callback: Callback | undefined) {
    super();
    this.listener = listener;
    this.callback = this.key = callback;
    if (!callback) this.dispose();
  }

  /** Gives it a key other than its function, before it joins a list. */
  knowBy(key: unknown): void {
    if (this.active) this.key = key;
  }

  rankBy(rank: () => number): void {
    this.rank = rank;
  }

  override dispose(): void {
    this.callback = this.key = this.rank = undefined;
    super.dispose();
  }
}
