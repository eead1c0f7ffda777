import type { Connection } from './client.js';
import { confirm } from './confirmation.js';

type OnRefused = (error: Error) => void;

/**
 * Finds the subscriptions that a broker has refused for its `max_subscriptions`. It does not say
 * which, so each refusal is blamed on one of the latest.
 */
export class SubscriptionCheck {
  readonly #connection: Connection;
  #unconfirmed: OnRefused[] = [];
  #refusals: Error[] = [];
  #checking: Promise<void> | undefined;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Resolves when those so far have been checked. */
  get checked(): Promise<void> | undefined {
    return this.#checking;
  }

  add(onRefused: OnRefused): void {
    this.#unconfirmed.push(onRefused);
    this.#checking ??= this.#check();
  }

  hearRefusal(cause: Error): void {
    if (!this.#checking) return;
    const message = `The broker refused a subscription, as this connection has too many. Raise its max_subscriptions.`;
    this.#refusals.push(new Error(message, { cause }));
  }

  async #check(): Promise<void> {
    await undefined;
    while (this.#unconfirmed.length > 0) {
      const count = this.#unconfirmed.length;
      await confirm(this.#connection);
      if (this.#refusals.length === 0) this.#unconfirmed.splice(0, count);
      // If later subscriptions are still unconfirmed, more refusals may follow, so it is too early to blame any.
      else if (this.#unconfirmed.length === count) this.#blame();
    }
    this.#checking = undefined;
  }

  #blame(): void {
    const refusals = this.#refusals.splice(0);
    const blamed = this.#unconfirmed.splice(0).slice(-refusals.length);
    blamed.forEach((onRefused, index) => onRefused(refusals[index] as Error));
  }
}
