import type { Lifetime } from '../../core/lifetime/lifetime.js';
import { lifetimeUnder } from '../../core/lifetime/owners.js';
import type { LifetimeOptions } from '../../core/lifetime/owners.js';
import { now } from '../../support/host/host.js';

const FALLBACK_FRAME = 16;

/** Calls `tick` with the real time between frames, while the result is active and not paused. */
export function startRealClock(tick: (dt: number) => void, options: LifetimeOptions): Lifetime {
  const clock = lifetimeUnder(options);
  let cancel: (() => void) | undefined;
  let last = 0;

  function frame(): void {
    const before = last;
    last = now();
    // Asked for first, so a tick that throws does not stop the clock.
    cancel = requestFrame(frame);
    // A clock can step back, as when fake timers are installed.
    tick(Math.max(last - before, 0));
  }

  clock.watch(({ running }) => {
    if (!running) {
      cancel?.();
      cancel = undefined;
    } else if (!cancel) {
      last = now();
      cancel = requestFrame(frame);
    }
  });
  return clock;
}

/** Returns a function that cancels the request. */
function requestFrame(frame: () => void): () => void {
  if (typeof requestAnimationFrame === 'function') {
    const request = requestAnimationFrame(frame);
    return () => cancelAnimationFrame(request);
  }
  const timer = setTimeout(frame, FALLBACK_FRAME);
  return () => clearTimeout(timer);
}
