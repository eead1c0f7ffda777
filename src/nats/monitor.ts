import type { Scope } from '../lifetime/scope';
import type { Connection, NatsStatus } from './connection';

/** What a side hears of its connection. No method may throw. */
export interface Watcher {
  dropped(): void;
  reconnected(): void;
  /** The broker has refused to carry a message, for want of permission. */
  denied(subject: string, error: Error): void;
  /** The error has a `cause` unless the connection's owner closed it. */
  closed(error: Error): void;
}

const monitors = new WeakMap<Connection, Monitor>();

/** The state of a connection. A client's stream of statuses cannot be stopped, so all sides share one. */
export class Monitor {
  readonly #watchers = new Set<Watcher>();
  #isUp: boolean;

  static of(connection: Connection): Monitor {
    if (!monitors.has(connection)) monitors.set(connection, new Monitor(connection));
    return monitors.get(connection) as Monitor;
  }

  private constructor(connection: Connection) {
    // Statuses tell only of changes, and no public member says whether it is down already.
    this.#isUp = connection.protocol?.connected !== false;
    void this.#follow(connection);
    void connection
      .closed()
      .then((cause) => this.#tell((watcher) => watcher.closed(closure(cause))));
  }

  get isUp(): boolean {
    return this.#isUp;
  }

  watch(watcher: Watcher, scope: Scope): void {
    this.#watchers.add(watcher);
    scope.add(() => this.#watchers.delete(watcher));
  }

  async #follow(connection: Connection): Promise<void> {
    for await (const status of connection.status()) this.#hear(status);
  }

  #hear({ type, error }: NatsStatus): void {
    // Each failed attempt to reconnect may be told as a disconnect too.
    if (type === (this.#isUp ? 'disconnect' : 'reconnect')) {
      this.#isUp = !this.#isUp;
      this.#tell((watcher) => (this.#isUp ? watcher.reconnected() : watcher.dropped()));
    } else if (error?.operation === 'publish') {
      this.#tell((watcher) => watcher.denied(error.subject ?? '', error));
    }
  }

  #tell(news: (watcher: Watcher) => void): void {
    for (const watcher of Array.from(this.#watchers))
      if (this.#watchers.has(watcher)) news(watcher);
  }
}

function closure(cause: Error | void): Error {
  const message = 'The NATS connection has closed. The outcome of a call under way is unknown.';
  return new Error(message, cause ? { cause } : {});
}
