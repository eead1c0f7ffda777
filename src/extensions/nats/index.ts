export { connectNats } from './connect';
export { serveNats } from './serve';
export {
  LinkBusyError,
  LinkClosedError,
  OutcomeUnknownError,
  RemoteError,
  UnreachableError,
} from '../remote/errors';
export type {
  Codec,
  IncomingCall,
  NatsHeaders,
  NatsLink,
  NatsLinkOptions,
  NatsService,
  NatsServiceOptions,
  ServiceInfo,
} from './types';

// The other types in this entry's signatures, which a library's own declarations may have to name.
export type { CommandMap } from '../../commands/map/command-map';
export type { SchemaIssue } from '../../commands/map/errors';
export type { StandardSchema, Verdict } from '../../commands/map/schema';
export type {
  CommandArguments,
  CommandName,
  CommandObject,
  CommandResult,
  CommandSet,
  HandlerOf,
  ListedName,
  Middleware,
  UnknownCommands,
} from '../../commands/map/types';
export type {
  ListenerOptions,
  ListenerSubscription,
  PriorityOptions,
} from '../../core/dispatch/types';
export type { EventDispatcherView } from '../../events/dispatcher-view';
export type { EventListenerLike, EventMap, EventName, UnknownEvents } from '../../events/event-map';
export type {
  NextOptions,
  SignalListenerLike,
  SignalView,
  StreamOptions,
} from '../../events/types';
export type { FitsEach } from '../../events/unions';
export type { AnyEventListener, EventPattern, MatchedName } from '../../events/wildcard-types';
export type { Cleanup, DisposeOptions, Scope, ScopeOptions } from '../../core/lifetime/scope';
export type { Subscription } from '../../core/lifetime/subscription';
export type { LifetimeOptions } from '../../core/lifetime/owners';
export type { OneWay } from '../remote/calls/one-way';
export type { CallOptions, CommandsOf, EventsOf, Expose, Link, LinkOptions } from '../remote/types';
export type { NatsConnectionLike } from './connection/client';
