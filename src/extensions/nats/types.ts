import type { UnknownCommands } from '../../commands/map/types.js';
import type { DisposeOptions } from '../../core/lifetime/scope.js';
import type { AsyncUsable, Subscription } from '../../core/lifetime/subscription.js';
import type { EventMap, UnknownEvents } from '../../events/event-map.js';
import type { SignalView } from '../../events/types.js';
import type { LinkLimits } from '../links/limits.js';
import type { Link, LinkOptions } from '../links/types.js';

/** Turns values into text and back, such as devalue does. Links and servers need the same one. */
export interface Codec {
  stringify(value: unknown): string;
  parse(text: string): unknown;
}

/** NATS headers, as plain strings. One that is undefined is left out. */
export type NatsHeaders = Readonly<Record<string, string | undefined>>;

/** A call, as `around` sees it. */
export interface IncomingCall {
  readonly name: string | number;
  /** By their names as the caller spelled them. */
  readonly headers: Readonly<Record<string, string>>;
}

/** What the NATS services API says of a service. */
export interface ServiceInfo {
  /** A semantic version, such as `1.4.0`. */
  version: string;
  description?: string | undefined;
}

/** How a link's calls travel, and who may end it. */
export interface NatsLinkOptions extends Pick<
  LinkOptions,
  'expose' | 'onError' | 'scope' | 'signal'
> {
  /** Milliseconds for each call. The default is 30,000. */
  timeout?: number | undefined;
  /** Is asked at each call. A header that cannot be sent fails that call. */
  headers?: (() => NatsHeaders | undefined) | undefined;
  /** For values that JSON would change, which are otherwise refused. */
  codec?: Codec | undefined;
}

/** What a server offers, and who may end it. */
export interface NatsServiceOptions extends Omit<LinkOptions, 'timeout' | 'around' | 'limits'> {
  /** How much its callers, and a broker that does not read, can make it hold. */
  limits?: Omit<LinkLimits, 'names'> | undefined;
  /** Wraps each call, its schema included. What it returns or throws is the call's answer. */
  around?: ((call: IncomingCall, next: () => Promise<unknown>) => unknown) | undefined;
  /** Has the service answer the NATS services API, so that its tools list it. */
  info?: ServiceInfo | undefined;
  /** For values that JSON would change, which are otherwise refused. */
  codec?: Codec | undefined;
}

/**
 * The commands and events of all the servers of a name.
 *
 * @example
 * ```ts
 * const link = connectNats<Commands, Events>(connection, 'photos');
 * await link.execute('resize', 'cat.jpg', 640);
 * ```
 */
export interface NatsLink<
  Commands = UnknownCommands,
  Events extends EventMap<Events> = UnknownEvents,
> extends Link<Commands, Events> {
  /** Resolves when the broker knows of this link. After each interruption it is a new promise. */
  readonly ready: Promise<void>;
  /** Emits when the connection has dropped, so events may have been missed, and when kept callbacks have ended. */
  readonly interrupted: SignalView;
}

/**
 * One of the servers of a name. While it is paused, the calls that it takes wait.
 *
 * @example
 * ```ts
 * const service = await serveNats(connection, 'photos', { commands });
 * process.once('SIGTERM', () => service.disposeAsync());
 * ```
 */
export interface NatsService extends Subscription, AsyncUsable {
  /** Leaves the group, and ends once the calls that it has taken have been answered. */
  disposeAsync(options?: DisposeOptions): Promise<void>;
}
