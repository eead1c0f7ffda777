import { abortWith } from '../support/host/abort.js';

/** An AbortController that is made only if its signal is read, as making one is slow. */
export class LazyAbort {
  #controller: AbortController | undefined;
  #aborted: { reason: unknown } | undefined;

  get signal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController();
      if (this.#aborted) abortWith(this.#controller, this.#aborted.reason);
    }
    return this.#controller.signal;
  }

  /** Some hosts throw from here what an abort listener throws. */
  abort(reason?: unknown): void {
    this.#aborted ??= { reason };
    abortWith(this.#controller, reason);
  }
}
