import type { Lifetime } from '../../core/lifetime/lifetime.js';
import { lifetimeUnder } from '../../core/lifetime/owners.js';
import { checkTimeout } from '../../support/arguments/checks.js';
import { type Frame, FrameTime } from './frame-time.js';
import type { StartOptions } from './types.js';

const FALLBACK_FRAME = 16;

/** Asks the host for frames, while its lifetime is active and not paused. */
export class RealClock {
  readonly lifetime: Lifetime;
  /** Undefined unless it is running. */
  frameTime: FrameTime | undefined;

  constructor(onFrame: (frame: Frame) => void, timeScale: () => number, options: StartOptions) {
    const { maxDelta = Infinity } = options ?? {};
    checkTimeout(maxDelta, 'maxDelta');
    let cancel: (() => void) | undefined;

    const request = (time: FrameTime): void => {
      cancel = requestFrame(() => {
        // Asked for first, so a tick that throws does not stop the clock.
        request(time);
        onFrame(time.take());
      });
    };

    this.lifetime = lifetimeUnder(options);
    this.lifetime.watch(({ running }) => {
      this.frameTime = running ? new FrameTime(timeScale(), maxDelta) : undefined;
      if (this.frameTime) request(this.frameTime);
      else cancel?.();
    });
  }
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
