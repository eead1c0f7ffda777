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

function abortError(): Error {
  return hostError('AbortError', 'This operation was aborted');
}
