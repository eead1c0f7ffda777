import { asWork } from '../../../core/lifetime/drain/blame.js';
import { Drainable } from '../../../core/lifetime/drain/drainable.js';
import { Scope } from '../../../core/lifetime/scope.js';
import { runAll } from '../../../support/errors/throw-all.js';
import { reasonOf } from '../../../support/host/abort.js';
import { logError } from '../../../support/host/host.js';
import type { LinkContext } from './link-context.js';
import { brief, type Outbox } from './outbox.js';
import { LinkClosedError } from '../errors.js';
import { type Limits, toLimits } from '../limits.js';
import type { LinkOptions } from '../types.js';
import { FaultLog } from './fault-log.js';

export interface Part {
  end(reason: LinkClosedError): void;
}

/** One end of a link, whatever carries its messages: when it is ready, and how it ends. */
export abstract class Side implements LinkContext {
  abstract readonly outbox: Outbox;
  abstract readonly summary: object;
  readonly handlers = new Drainable();
  readonly report: (error: unknown) => void;
  readonly faults: FaultLog;
  readonly limits: Limits;
  readonly closed: Promise<LinkClosedError>;
  /** Holds what it listens to. */
  protected readonly listening = new Scope();
  readonly #onEnd: () => void;
  readonly #signal: AbortSignal | undefined;
  #onClosed!: (reason: LinkClosedError) => void;
  #ready!: Promise<void>;
  #onReady: { resolve(): void; reject(error: unknown): void } | undefined;
  #reason: LinkClosedError | undefined;

  /** `onEnd` hears at once that it has ended, by whatever route. */
  constructor(options: LinkOptions, onEnd: () => void, faults?: FaultLog) {
    this.report = reporterFor(options);
    this.faults = faults ?? new FaultLog(this.report);
    this.limits = toLimits(options.limits);
    this.#signal = options.signal;
    this.#onEnd = onEnd;
    this.closed = new Promise((resolve) => (this.#onClosed = resolve));
    this.markUnready();
  }

  get ready(): Promise<void> {
    return this.#ready;
  }

  /** Why it has ended, once it has. */
  get reason(): LinkClosedError | undefined {
    return this.#reason;
  }

  abstract open(): void;

  abstract setPaused(paused: boolean): void;

  /** Takes no new calls, and ends once those under way have been answered. */
  abstract stopIntake(): void;

  abstract callEnded(id: number): void;

  dispose(): void {
    const cause: unknown = this.#signal?.aborted
      ? reasonOf(this.#signal)
      : new Error('It was disposed.');
    this.close(cause, new Error('The other side disposed it.'));
  }

  /** `told` is the cause as the other side is to hear it. */
  close(cause: unknown, told = cause): void {
    if (this.#reason) return;
    const reason = (this.#reason = closedBy(cause));
    try {
      runAll([
        () => this.sayGoodbye(told),
        () => this.listening.dispose(),
        () => this.#onEnd(),
        () => this.#onReady?.reject(reason),
        () => this.#onClosed(reason),
        ...this.parts().map((part) => () => part.end(reason)),
      ]);
    } catch (error) {
      this.report(error);
    }
  }

  /** An abnormal end. If it rejects no promise, nobody else would hear of it. */
  protected fail(cause: unknown, isAwaited: boolean): void {
    if (this.#reason) return;
    this.close(cause);
    if (!isAwaited) this.faults.addEnding(cause);
  }

  /** Sends its last messages. */
  protected abstract sayGoodbye(told: unknown): void;

  /** What ends along with it. */
  protected abstract parts(): Part[];

  protected get isReady(): boolean {
    return this.#onReady === undefined;
  }

  protected markReady(): void {
    this.#onReady?.resolve();
    this.#onReady = undefined;
  }

  protected markUnready(): void {
    if (this.#onReady) return;
    this.#ready = new Promise((resolve, reject) => (this.#onReady = { resolve, reject }));
    // Nobody need wait for it.
    this.#ready.catch(() => {});
  }
}

/** For errors that have no call to fail. It never throws. */
export function reporterFor({ onError = logError }: LinkOptions): (error: unknown) => void {
  const handle = asWork(onError);
  return (error) => {
    try {
      handle(error);
    } catch (second) {
      logError(second);
    }
  };
}

export function closedBy(cause: unknown): LinkClosedError {
  return new LinkClosedError(`The link is closed. ${brief(cause).message}`, { cause });
}
