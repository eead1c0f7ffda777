// The AbortSignal of React Native has no `reason`, and its `abort` ignores one.
import { hostError } from './host.js';

/** Why a signal has aborted. */
export function reasonOf(signal: AbortSignal): unknown {
  return signal.reason === undefined ? abortError() : signal.reason;
}

/** Aborts, and sees that the signal has its reason by the time that its listeners are called. */
export function abortWith(controller: AbortController | undefined, reason?: unknown): void {
  if (controller && !('reason' in controller.signal)) {
    Object.assign(controller.signal, { reason: reason === undefined ? abortError() : reason });
  }
  controller?.abort(reason);
}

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

function abortError(): Error {
  return hostError('AbortError', 'This operation was aborted');
}
