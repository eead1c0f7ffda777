import type { Drainable } from '../../../core/lifetime/drain/drainable.js';
import type { Limits } from '../limits.js';
import type { Outbox } from './outbox.js';

/** What the parts of a link share. */
export interface LinkContext {
  readonly outbox: Outbox;
  readonly limits: Limits;
  /** Lets a draining scope wait for the handlers and callbacks that the other side has started. */
  readonly handlers: Drainable;
  /** For an error that has no call to fail. It never throws. */
  report(error: unknown): void;
  /** A call, either way, is no longer under way, or the callbacks that it kept have ended. */
  callEnded(id: number): void;
}
