import type { Scope } from '../../../core/lifetime/scope.js';
import type { Connection, NatsStatus, NatsSubscription } from './client.js';
import { confirm } from './confirmation.js';
import { type Calls, type Sender, SentLog } from './sent-log.js';
import { SocketWriter } from './socket-writer.js';
import { SubscriptionCheck } from './subscription-check.js';

/** How a side stands while its broker is shutting down. */
export type Readiness =
  /** A server that has calls to finish. */
  | 'serving'
  /** A server that has left its group, and is of no use until it has moved. */
  | 'out'
  | 'calling'
  | 'idle';

/** What a side hears of its connection. No method may throw. */
export interface ConnectionWatcher {
  dropped(): void;
  reconnected(): void;
  /** The broker is shutting down, and there is another. The side is to call `moveIfReady` as it gets ready. */
  prepareToMove(): void;
  readiness(): Readiness;
  /** Something is wrong that no call will fail of. */
  warn(error: Error): void;
  /** The error has a `cause` unless the connection's owner closed it. */
  closed(error: Error): void;
}

// The log of what may yet be refused is cut back after each so many messages.
const LOG_LENGTH = 1024;

const shared = new WeakMap<Connection, SharedConnection>();

/** What all the sides on a connection share, as a client's stream of statuses cannot be stopped. */
export class SharedConnection {
  readonly writer: SocketWriter;
  readonly subscriptions: SubscriptionCheck;
  readonly #connection: Connection;
  readonly #watchers = new Set<ConnectionWatcher>();
  readonly #sent = new SentLog();
  // By the id of each subscription.
  readonly #onRevoked = new Map<number, (error: Error) => void>();
  #confirmedUpTo = 0;
  #isUp: boolean;
  #isMoving = false;
  // The client is making all its subscriptions anew.
  #isResubscribing = false;

  static of(connection: Connection): SharedConnection {
    if (!shared.has(connection)) shared.set(connection, new SharedConnection(connection));
    return shared.get(connection) as SharedConnection;
  }

  private constructor(connection: Connection) {
    this.#connection = connection;
    this.writer = new SocketWriter(connection);
    this.subscriptions = new SubscriptionCheck(connection);
    // Statuses tell only of changes, and no public member says whether it is down already.
    this.#isUp = connection.protocol?.connected !== false;
    void this.#follow();
    void connection
      .closed()
      .then((cause) =>
        this.#tell((watcher) => watcher.closed(closure(cause ?? this.#dropForGood))),
      );
  }

  get isUp(): boolean {
    return this.#isUp;
  }

  /** A client that may not reconnect gives no cause for closing when its broker hangs up. */
  get #dropForGood(): Error | undefined {
    const isForGood = !this.#isUp && this.#connection.options?.reconnect === false;
    return isForGood ? new Error('It dropped, and its reconnect option is false.') : undefined;
  }

  watch(watcher: ConnectionWatcher, sender: Sender, scope: Scope): void {
    this.#watchers.add(watcher);
    scope.add(() => {
      this.#watchers.delete(watcher);
      this.#sent.forgetSender(sender);
      this.moveIfReady();
    });
  }

  /**
   * A broker that is reloaded ends the subscriptions that it no longer permits. It names no queue
   * group as it does, so the client tells no subscription that has one.
   */
  watchForRevocation(subscription: NatsSubscription, denied: (error: Error) => void): void {
    const id = subscription.getID?.();
    if (id === undefined) return;
    this.#onRevoked.set(id, (error) => {
      if (subscription.isClosed?.()) return;
      subscription.unsubscribe();
      denied(error);
    });
    void subscription.closed?.then(() => this.#onRevoked.delete(id));
  }

  noteSent(subject: string, sender: Sender, calls: Calls): void {
    this.#sent.add(subject, sender, calls);
    if (this.#sent.position - this.#confirmedUpTo >= LOG_LENGTH) this.confirmSent();
  }

  /** No later refusal is then blamed on what has been sent so far. */
  confirmSent(): void {
    const { position } = this.#sent;
    if (position === this.#confirmedUpTo) return;
    this.#confirmedUpTo = position;
    void confirm(this.#connection).then(() => this.#sent.forgetUpTo(position));
  }

  /** Leaves a broker that is shutting down, once that fails no call that can be spared. */
  moveIfReady(): void {
    if (!this.#isMoving) return;
    // After the step under way, and before a caller who awaits it can make the next call.
    void Promise.resolve().then(() => {
      const all = new Set(Array.from(this.#watchers, (watcher) => watcher.readiness()));
      const mustWait = all.has('serving') || (all.has('calling') && !all.has('out'));
      if (!this.#isMoving || mustWait || all.size === 0 || this.#connection.isDraining()) return;
      this.#connection.reconnect?.().catch((error) => this.#tell((watcher) => watcher.warn(error)));
      this.#setUp(false);
    });
  }

  async #follow(): Promise<void> {
    for await (const status of this.#connection.status()) this.#hear(status);
  }

  #hear({ type, error }: NatsStatus): void {
    // Each failed attempt to reconnect may be told as a disconnect too.
    if (type === (this.#isUp ? 'disconnect' : 'reconnect')) this.#setUp(!this.#isUp);
    else if (type === 'ldm') this.#onLameDuck();
    else if (error?.operation === 'publish') this.#sent.refuse(error.subject ?? '', error);
    else if (error?.operation === 'subscription') this.#onRevoked.get(revokedId(error))?.(error);
    else if (error && /maximum subscriptions/i.test(error.message)) {
      if (this.#isResubscribing) this.#tell((watcher) => watcher.warn(error));
      else this.subscriptions.hearRefusal(error);
    }
  }

  #setUp(isUp: boolean): void {
    this.#isUp = this.#isResubscribing = isUp;
    this.#isMoving = false;
    if (isUp) void confirm(this.#connection).then(() => (this.#isResubscribing = false));
    this.#tell((watcher) => (isUp ? watcher.reconnected() : watcher.dropped()));
  }

  #onLameDuck(): void {
    if (this.#isMoving) return;
    const { options, reconnect } = this.#connection;
    const hasOther = knowsOtherBroker(this.#connection);
    this.#isMoving = hasOther && options?.reconnect !== false && reconnect !== undefined;
    if (this.#isMoving) this.#tell((watcher) => watcher.prepareToMove());
    else {
      const message =
        'The NATS broker is shutting down, and this connection cannot move to another. Calls that are under way when it drops will fail.';
      this.#tell((watcher) => watcher.warn(new Error(message)));
    }
    this.moveIfReady();
  }

  #tell(news: (watcher: ConnectionWatcher) => void): void {
    for (const watcher of Array.from(this.#watchers))
      if (this.#watchers.has(watcher)) news(watcher);
  }
}

/** A broker that is shutting down lists only the others of its cluster, and under `no_advertise` none. */
function knowsOtherBroker(connection: Connection): boolean {
  const { info, options } = connection;
  const given =
    connection.getServers?.().filter(({ gossiped }) => !gossiped) ?? [options?.servers].flat();
  return given.length > 1 || (!!info?.connect_urls?.length && !options?.ignoreClusterUpdates);
}

function closure(cause: Error | void): Error {
  const message = 'The NATS connection has closed. The outcome of a call under way is unknown.';
  return new Error(message, cause ? { cause } : {});
}

function revokedId({ message }: Error): number {
  return Number(/\(sid "(\d+)"\)/.exec(message)?.[1]);
}
