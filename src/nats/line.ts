import type { Scope } from '../lifetime/scope';
import { Batches } from './batches';
import type { Connection, NatsMessage, NatsSubscription } from './connection';
import { Monitor, type Watcher } from './monitor';
import { MAX_BYTES_A_CHARACTER, toUtf8 } from './wire/utf8';

/** How to subscribe. */
interface Hearing {
  queue?: string;
  /** Hears that the broker has refused the subscription. By default that is reported. */
  denied?: (error: Error) => void;
}

/** One side's use of a connection, which stays its owner's. */
export class Line {
  readonly connection: Connection;
  readonly #report: (error: unknown) => void;
  readonly #monitor: Monitor;
  readonly #batches = new Batches((subject, text) => this.tell(subject, text));
  #hasUnsent = false;

  constructor(connection: Connection, report: (error: unknown) => void) {
    this.connection = connection;
    this.#report = report;
    this.#monitor = Monitor.of(connection);
  }

  get isUp(): boolean {
    return this.#monitor.isUp && !this.connection.isClosed();
  }

  get canSubscribe(): boolean {
    return !this.connection.isDraining() && !this.connection.isClosed();
  }

  get #maxPayload(): number {
    return this.connection.info?.max_payload ?? Infinity;
  }

  watch(watcher: Watcher, scope: Scope): void {
    if (this.connection.isClosed()) watcher.closed(new Error('The NATS connection is closed.'));
    else this.#monitor.watch(watcher, scope);
  }

  /** While the connection is down it sends nothing, as the client might send it later, or never. */
  publish(subject: string, text: string, reply?: string): void {
    if (!this.isUp) return;
    const bytes = toUtf8(text);
    if (bytes.length > this.#maxPayload) {
      throw new RangeError(
        `The message has ${bytes.length} bytes, and the broker's max_payload is ${this.#maxPayload}. Send less, or raise that.`,
      );
    }
    this.#batches.send();
    this.connection.publish(subject, bytes, reply === undefined ? undefined : { reply });
    this.#hasUnsent = true;
  }

  /** As `publish`, but it may share a message with other results for the same link. */
  publishResult(link: string, subject: string, text: string): void {
    if (this.#batches.add(link, subject, text, this.#maxPayload / MAX_BYTES_A_CHARACTER))
      this.#hasUnsent = true;
    else this.publish(subject, text);
  }

  /** As `publish`, for what has no call to fail. A draining connection need not carry it. */
  tell(subject: string, text: string, reply?: string): void {
    try {
      this.publish(subject, text, reply);
    } catch (error) {
      if (!this.connection.isDraining()) this.#report(error);
    }
  }

  /** The client writes at the end of a microtask. This is for a thread that may stay busy. */
  writeNow(): void {
    if (this.#hasUnsent) void this.roundTrip();
  }

  /** Resolves with whether the broker has read all that was sent before. */
  async roundTrip(): Promise<boolean> {
    this.#batches.send();
    this.#hasUnsent = false;
    try {
      if (this.isUp) await this.connection.flush();
      return this.isUp;
    } catch {
      return false;
    }
  }

  subscribe(
    subject: string,
    receive: (message: NatsMessage) => void,
    { queue, denied = this.#report }: Hearing = {},
  ): NatsSubscription {
    return this.connection.subscribe(subject, {
      queue,
      // An error that reached the client would stop it from reading, for all who share it.
      callback: (refusal, message) => {
        try {
          if (refusal) denied(refusal);
          else receive(message);
        } catch (error) {
          this.#report(error);
        }
      },
    });
  }

  /** Unsubscribes, and resolves once what was on its way has been received. */
  async leave(subscription: NatsSubscription): Promise<void> {
    // It rejects for one that has ended already.
    if (this.isUp) await subscription.drain().catch(() => {});
    else subscription.unsubscribe();
  }
}
