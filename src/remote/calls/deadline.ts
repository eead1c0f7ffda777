import { afterMessages } from '../../host/after-messages';
import { now } from '../../host/host';

/** Calls `onLate` after `ms`, and returns a function that stops it. */
export function setDeadline(ms: number, onLate: () => void): () => void {
  const startedAt = now();
  let isStopped = false;
  const check = (): void => void (isStopped || onLate());
  // If this thread has been busy, the answer may be waiting behind the timer.
  const timer = setTimeout(
    () => (now() - startedAt > ms + 1e-6 ? afterMessages(check) : check()),
    ms,
  );
  return () => {
    isStopped = true;
    clearTimeout(timer);
  };
}
