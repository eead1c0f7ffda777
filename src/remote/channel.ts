import type { Outbox } from './outbox';

/** What the parts of a link share. */
export interface Channel {
  readonly outbox: Outbox;
  /** For an error that has no call to fail. It never throws. */
  report(error: unknown): void;
  /** A call, either way, is no longer under way. */
  callEnded(id: number): void;
}
