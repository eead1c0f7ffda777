import type { Scope } from '../../../core/lifetime/scope.js';
import { type Limits, MAX_SOCKET_BYTES } from '../../links/limits.js';
import type { FaultLog } from '../../links/side/fault-log.js';
import { MAX_BYTES_A_CHARACTER, toUtf8 } from '../wire/utf8.js';
import { Backlog } from './backlog.js';
import type { Connection, NatsMessage, NatsSubscription } from './client.js';
import { ResultBatches } from './result-batches.js';
import type { Calls, Sender } from './sent-log.js';
import { SharedConnection, type ConnectionWatcher } from './shared-connection.js';

/** How to subscribe. */
interface Hearing {
  queue?: string;
  /** Ends it at once. Added to a scope itself, a subscription would go on to hear what is on its way. */
  scope?: Scope;
  /** Hears that the broker has refused the subscription. By default that is reported. */
  denied?: (error: Error) => void;
}

/** What goes with a message. */
export interface Sending {
  readonly reply?: string | undefined;
  /** As they are on the wire. */
  readonly headers?: Uint8Array | undefined;
  readonly calls?: Calls;
}

/** A side, as its broker knows it. */
interface BrokerUser extends Sender {
  readonly limits: Limits;
  readonly faults: FaultLog;
  report(error: unknown): void;
}

const NOTHING_MORE: Sending = {};
const MAX_REPORTED = 1000;

/** The broker as one side deals with it, through a connection that stays its owner's. */
export class Broker {
  readonly connection: Connection;
  readonly shared: SharedConnection;
  readonly backlog: Backlog;
  readonly #owner: BrokerUser;
  readonly #batches = new ResultBatches((subject, text, calls) =>
    this.tell(subject, text, { calls }),
  );
  // The subjects whose refusal has been reported.
  readonly #reported = new Set<string>();
  #hasUnsent = false;
  #hasEnded = false;

  constructor(connection: Connection, owner: BrokerUser) {
    this.connection = connection;
    this.shared = SharedConnection.of(connection);
    this.backlog = new Backlog(connection, owner.limits.unsentBytes ?? MAX_SOCKET_BYTES);
    this.#owner = owner;
  }

  get isUp(): boolean {
    return this.shared.isUp && !this.connection.isClosed();
  }

  get canSubscribe(): boolean {
    return !this.connection.isDraining() && !this.connection.isClosed();
  }

  get maxPayload(): number {
    return this.connection.info?.max_payload ?? Infinity;
  }

  watch(watcher: ConnectionWatcher, scope: Scope): void {
    if (this.connection.isClosed())
      return watcher.closed(new Error('The NATS connection is closed.'));
    this.shared.watch(watcher, this.#owner, scope);
    scope.add(() => (this.#hasEnded = true));
  }

  /** While the connection is down it sends nothing, as the client might send it later, or never. */
  publish(subject: string, text: string, { reply, headers, calls } = NOTHING_MORE): void {
    if (!this.isUp) return;
    const bytes = toUtf8(text);
    const size = bytes.length + (headers?.length ?? 0);
    if (size > this.maxPayload) {
      throw new RangeError(
        `The message has ${size} bytes, and the broker's max_payload is ${this.maxPayload}. Send less, or raise that.`,
      );
    }
    this.#batches.send();
    this.connection.publish(subject, bytes, {
      reply,
      headers: headers && { encode: () => headers },
    });
    this.#hasUnsent = true;
    this.backlog.add(subject.length + size);
    if (!this.#hasEnded) this.shared.noteSent(subject, this.#owner, calls);
  }

  /** As `publish`, but it may share a message with other results for the same link. */
  publishResult(link: string, call: number, subject: string, text: string): void {
    const room = this.maxPayload / MAX_BYTES_A_CHARACTER;
    if (this.#batches.add({ link, call, subject, text }, room)) this.#hasUnsent = true;
    else this.publish(subject, text, { calls: call });
  }

  /** As `publish`, for what has no call to fail. A draining connection need not carry it. */
  tell(subject: string, text: string, sending?: Sending): void {
    try {
      this.publish(subject, text, sending);
    } catch (error) {
      if (!this.connection.isDraining()) this.#owner.report(error);
    }
  }

  /** Reports that the broker refuses a subject, once however often that is used. */
  reportRefusal(subject: string, error: Error): void {
    if (this.#reported.has(subject)) return;
    if (this.#reported.size === MAX_REPORTED) this.#reported.clear();
    this.#reported.add(subject);
    this.#owner.report(error);
  }

  /** The client writes at the end of a microtask. This is for a thread that may stay busy. */
  writeNow(): void {
    if (!this.#hasUnsent) return;
    this.#batches.send();
    this.#hasUnsent = false;
    if (this.isUp) this.shared.writer.write();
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

  /** As `roundTrip`, and any subscription that it has refused has been told. */
  async subscribed(): Promise<boolean> {
    const wasRead = await this.roundTrip();
    if (wasRead) await this.shared.subscriptions.checked;
    return wasRead && this.isUp;
  }

  subscribe(
    subject: string,
    receive: (message: NatsMessage) => void,
    { queue, scope, denied = this.#owner.report }: Hearing = {},
  ): NatsSubscription {
    const subscription = this.connection.subscribe(subject, {
      queue,
      // An error that reached the client would stop it from reading, for all who share it.
      callback: (refusal, message) => {
        try {
          if (refusal) denied(refusal);
          else receive(message);
        } catch (error) {
          this.#owner.faults.add(error);
        }
      },
    });
    this.shared.watchForRevocation(subscription, denied);
    if (this.isUp) this.shared.subscriptions.add((error) => this.#hasEnded || denied(error));
    scope?.add(() => subscription.unsubscribe());
    return subscription;
  }

  /** Unsubscribes, and resolves once what was on its way has been received. */
  async leave(subscription: NatsSubscription): Promise<void> {
    // It rejects for one that has ended already.
    if (this.isUp) await subscription.drain().catch(() => {});
    else subscription.unsubscribe();
  }
}
