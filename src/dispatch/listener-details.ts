import { Lifetime } from '../lifetime/lifetime';
import type { Listener } from './listener';
import type { Callback } from './types';

/**
 * Orders equal priorities, ahead of arrival, by something outside the list. It is given all the
 * listeners of a list that have it, and numbers them. Any other listener counts as 0.
 */
export type Ranking = (listeners: Listener[]) => Map<Listener, number>;

/** The state that most listeners never need. It is made when one does, and is its lifetime too. */
export class ListenerDetails extends Lifetime {
  readonly listener: Listener;
  /** The listener's function, paused or not. */
  callback: Callback | undefined;
  /** What `off` or `remove` knows the listener by. */
  key: unknown;
  priority = 0;
  ranking: Ranking | undefined;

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

  rankBy(ranking: Ranking): void {
    this.ranking = ranking;
  }

  override dispose(): void {
    this.callback = this.key = this.ranking = undefined;
    super.dispose();
  }
}
