import type { CallClient } from '../../links/calls/call-client.js';
import type { WireName } from '../../links/wire/messages.js';
import type { WatchedCalls } from '../liveness/server-watch.js';
import { callbacksLost, outcomeUnknown } from '../wire/failures.js';

/** Ends the calls of a link that no server will answer, and the kept callbacks that none will call. */
export class LostCalls implements WatchedCalls {
  readonly #client: CallClient;
  readonly #onCallbacksLost: (error: Error) => void;
  // The calls whose callbacks have been lost in this microtask, and are told of together.
  #names: WireName[] = [];

  constructor(client: CallClient, onCallbacksLost: (error: Error) => void) {
    this.#client = client;
    this.#onCallbacksLost = onCallbacksLost;
  }

  ids(): number[] {
    return this.#client.openIds();
  }

  has(id: number): boolean {
    return this.#client.isOpen(id);
  }

  isPending(id: number): boolean {
    return this.#client.nameOf(id) !== undefined;
  }

  isEmpty(): boolean {
    return this.#client.pending + this.#client.lent === 0;
  }

  lastId(): number {
    return this.#client.lastId;
  }

  lose(id: number, why?: string): void {
    const name = this.#client.nameOf(id);
    if (name !== undefined)
      this.#client.cancel(id, outcomeUnknown(name, why ?? 'its server has gone'));
    this.#endCallbacks(id, why ?? 'their server has gone, or has lost touch with this link');
  }

  /** No server can be told. */
  loseAll(why: string): void {
    for (const id of this.ids()) if (!this.isPending(id)) this.#endCallbacks(id, why);
    this.#client.endEach((name) => outcomeUnknown(name, why));
  }

  #endCallbacks(id: number, why: string): void {
    const name = this.#client.endCallbacks(id);
    if (name === undefined || this.#names.push(name) > 1) return;
    void Promise.resolve().then(() =>
      this.#onCallbacksLost(callbacksLost(this.#names.splice(0), why)),
    );
  }
}
