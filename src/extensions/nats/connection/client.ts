// What is needed of a NATS client. It goes by shape, so the package imports none.
import { refuse } from '../../../support/arguments/checks.js';
import type { ReceivedHeaders } from '../wire/headers.js';

/** The result of `connect` or `wsconnect`, from version 3 of a NATS client. */
export interface NatsConnectionLike {
  publish(...args: never): void;
  subscribe(...args: never): unknown;
  status(): unknown;
  closed(): Promise<unknown>;
}

export interface NatsMessage {
  readonly subject: string;
  /** Empty if no answer is wanted. */
  readonly reply: string;
  readonly data: Uint8Array;
  readonly headers?: ReceivedHeaders | undefined;
  string(): string;
}

export interface NatsSubscription {
  /** Resolves when it has ended, by whatever route. */
  readonly closed?: Promise<unknown>;
  /** The number that the broker knows it by. */
  getID?(): number;
  isClosed?(): boolean;
  unsubscribe(): void;
  /** Unsubscribes, and resolves once the messages that were on their way have been delivered. */
  drain(): Promise<void>;
}

export interface NatsStatus {
  readonly type: string;
  readonly error?: Error & { readonly operation?: string; readonly subject?: string };
}

export interface Connection {
  readonly info?: {
    readonly max_payload: number;
    readonly server_id: string;
    readonly headers?: boolean;
    readonly connect_urls?: readonly string[];
  };
  /** This and `protocol` are not in the client's declared type, so both may be absent. */
  readonly options?: {
    readonly servers?: string | readonly string[];
    readonly inboxPrefix?: string;
    readonly noEcho?: boolean;
    readonly reconnect?: boolean;
    readonly ignoreClusterUpdates?: boolean;
  };
  readonly protocol?: { readonly connected?: boolean };
  publish(
    subject: string,
    bytes: Uint8Array,
    options: { reply: string | undefined; headers: { encode(): Uint8Array } | undefined },
  ): void;
  subscribe(
    subject: string,
    options: {
      queue: string | undefined;
      callback(error: Error | null, message: NatsMessage): void;
    },
  ): NatsSubscription;
  /** Writes to the socket before it returns, and resolves when the broker has read that far. */
  flush(): Promise<void>;
  status(): AsyncIterable<NatsStatus>;
  closed(): Promise<void | Error>;
  reconnect?(): Promise<void>;
  /** Only newer clients have this. An address that it was not given is gossiped. */
  getServers?(): readonly { readonly gossiped?: boolean }[];
  isClosed(): boolean;
  isDraining(): boolean;
}

const METHODS = ['publish', 'subscribe', 'flush', 'status', 'closed', 'isClosed'] as const;

export function toConnection(given: NatsConnectionLike): Connection {
  const connection = given as unknown as Connection;
  if (!METHODS.every((method) => typeof connection?.[method] === 'function'))
    refuse('connection', "the awaited result of a NATS client's connect", given);
  return connection;
}

/** Whether this is the broker's word that nobody was subscribed to what it answers. */
export function isNoResponders(message: NatsMessage): boolean {
  return message.data.length === 0 && message.headers?.code === 503;
}
