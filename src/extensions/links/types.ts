import type { CommandMap } from '../../commands/map/command-map.js';
import type {
  CommandArguments,
  CommandName,
  CommandResult,
  CommandSet,
  UnknownCommands,
} from '../../commands/map/types.js';
import type { LifetimeOptions } from '../../core/lifetime/owners.js';
import type { DisposeOptions, Scope } from '../../core/lifetime/scope.js';
import type { AsyncUsable, Subscription } from '../../core/lifetime/subscription.js';
import type { EventDispatcherView } from '../../events/dispatcher-view.js';
import type { EventMap, UnknownEvents } from '../../events/event-map.js';
import type { GenericParameters } from '../../support/functions/generic-types.js';
import type { OneWay } from './calls/one-way.js';
import type { LinkClosedError } from './errors.js';
import type { LinkLimits } from './limits.js';

/** The commands of a CommandMap, as in `CommandsOf<typeof commands>`. */
export type CommandsOf<Map> = Map extends CommandMap<infer Commands> ? Commands : never;

/**
 * What the commands of the other side may be typed as: a map of them, and not a CommandMap. The
 * sentence is for the compiler's error.
 */
export type RemoteCommands<Commands> =
  | (CommandSet<Commands> &
      ([keyof CommandMap, string extends keyof Commands ? false : true] extends [
        keyof Commands,
        true,
      ]
        ? [never]
        : [unknown])[0])
  | 'For a CommandMap, write CommandsOf<typeof commands>';

/** The events of an EventDispatcher or its view, as in `EventsOf<typeof events>`. */
export type EventsOf<Dispatcher> = (
  Dispatcher extends { readonly view: infer View } ? View : Dispatcher
) extends { readonly '~events'?: infer Events }
  ? NonNullable<Events>
  : never;

/** What of an error leaves this side, besides its name, message, code, cause and errors. */
export interface Expose {
  stack?: boolean | undefined;
  /** Its own enumerable properties: all, or those named. One that cannot travel is left out. */
  fields?: boolean | readonly string[] | undefined;
}

/** What a transport tells its link. */
export interface Receiver {
  /** Something has arrived. The link passes over what is not meant for it. */
  message(data: unknown): void;
  /** Nothing more will arrive. The link says goodbye if it still can, and ends with this cause. */
  closed(cause: unknown): void;
}

/** Carries a link's messages, whole and in order. Those sent before the other side listens may be lost. */
export interface Transport {
  /** Starts listening, until `scope` is disposed. */
  open(receiver: Receiver, scope: Scope): void;
  /**
   * Takes its copy of `data` before it returns, or throws if it cannot. It may move `transfer`. A
   * promise that rejects ends the link.
   */
  send(data: unknown, transfer: readonly object[]): void;
}

/** What a side offers, and who may end the link. */
export interface LinkOptions extends LifetimeOptions {
  /** The CommandMap that the other side may call. */
  commands?:
    { dispatch(name: string | number, args: readonly unknown[]): Promise<unknown> } | undefined;
  /** The EventDispatcher, or its view, that the other side may listen to. */
  events?: Record<'on' | 'onAny' | 'onMatch', (...args: never) => unknown> | undefined;
  /** The names of `events` that it may hear. The default is all. */
  share?: readonly (string | number)[] | undefined;
  /** How many of its calls may be served at once, by default any number. It does not limit this side's calls. */
  concurrency?: number | undefined;
  /** Wraps each call that this side serves, its schema included. What it returns or throws is the call's answer. */
  around?:
    | {
        method(call: { readonly name: string | number }, next: () => Promise<unknown>): unknown;
      }['method']
    | undefined;
  /** How much the other side can make this one hold. Lower them for a side that you do not control. */
  limits?: LinkLimits | undefined;
  /** Milliseconds for each call that this side makes. The default is Infinity. */
  timeout?: number | undefined;
  /** What of an error leaves this side. The default depends on the transport. */
  expose?: Expose | undefined;
  /** Gets the errors that have no call to fail. The default is `console.error`. */
  onError?: ((error: unknown) => void) | undefined;
}

/** How one call may end early, and how long its callbacks last. */
export interface CallOptions {
  /** Rejects the call with its reason, and aborts the handler's signals. */
  signal?: AbortSignal | undefined;
  /** The same, with a TimeoutError, after so many milliseconds. The default is the link's. */
  timeout?: number | undefined;
  /** Keeps the call's callbacks and signals working until it ends, in place of until the answer. */
  scope?: Scope | undefined;
}

/**
 * The commands and events of the other side. While it is paused, that side's events are passed
 * over, and its calls wait.
 *
 * @example
 * ```ts
 * const link = connect<Commands, Events>(port(worker));
 * await link.execute('add', 1, 2);
 * ```
 */
export interface Link<Commands = UnknownCommands, Events extends EventMap<Events> = UnknownEvents>
  extends Subscription, AsyncUsable {
  /** The other side's events. One crosses only while it has a listener here. */
  readonly events: EventDispatcherView<Events>;
  /** Resolves when the two sides have met, and rejects if the link ends first. Calls need not wait for it. */
  readonly ready: Promise<void>;
  /** Resolves with the reason when the link has ended, and never rejects. */
  readonly closed: Promise<LinkClosedError>;
  /** How many of this side's calls have not settled. */
  readonly pending: number;
  /** Runs a command on the other side. The promise always settles. An instance arrives without its methods. */
  execute<Name extends CommandName<Commands>>(
    name: Name,
    ...args: OneWay<CommandArguments<Commands[Name]>> | GenericParameters<Commands[Name]>
  ): Promise<Awaited<CommandResult<Commands[Name]>>>;
  /** As `execute`, with options. */
  call<Name extends CommandName<Commands>>(
    name: Name,
    args: Readonly<OneWay<CommandArguments<Commands[Name]>>>,
    options?: CallOptions,
  ): Promise<Awaited<CommandResult<Commands[Name]>>>;
  /** Takes no new calls, and ends once those under way, both ways, have been answered. */
  disposeAsync(options?: DisposeOptions): Promise<void>;
}
