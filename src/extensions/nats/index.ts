/** @module callwire/nats */
export { connectNats } from './connect.js';
export { serveNats } from './serve.js';
export {
  LinkBusyError,
  LinkClosedError,
  OutcomeUnknownError,
  RemoteError,
  UnreachableError,
} from '../links/errors.js';
export type { LinkLimits } from '../links/limits.js';
export type {
  Codec,
  IncomingCall,
  NatsHeaders,
  NatsLink,
  NatsLinkOptions,
  NatsService,
  NatsServiceOptions,
  ServiceInfo,
} from './types.js';

// The other types in this entry's signatures, which a library's own declarations may have to name.
export type { RemoteCommands } from '../links/types.js';
export type { HandlerLike } from '../../commands/map/types.js';
export type { GenericParameters } from '../../support/functions/generic-types.js';
export type { NoMisspeltGuard } from '../../commands/map/misspelt-guards.js';
export type { CommandMap } from '../../commands/map/command-map.js';
export type { SchemaIssue } from '../../commands/map/errors.js';
export type { StandardSchema, Verdict } from '../../commands/map/schema.js';
export type {
  CommandArguments,
  CommandName,
  CommandObject,
  CommandResult,
  CommandSet,
  HandlerOf,
  ListedName,
  Middleware,
  RegisterOptions,
  UnknownCommands,
} from '../../commands/map/types.js';
export type {
  ListenerOptions,
  ListenerSubscription,
  PriorityOptions,
} from '../../core/dispatch/types.js';
export type { EventDispatcherView } from '../../events/dispatcher-view.js';
export type {
  EventListenerLike,
  EventMap,
  EventName,
  UnknownEvents,
} from '../../events/event-map.js';
export type {
  NextOptions,
  SignalListenerLike,
  SignalView,
  StreamOptions,
} from '../../events/types.js';
export type { FitsEach } from '../../events/unions.js';
export type { AnyEventListener, EventPattern, MatchedName } from '../../events/wildcard-types.js';
export type { Cleanup, DisposeOptions, Scope, ScopeOptions } from '../../core/lifetime/scope.js';
export type { Subscription } from '../../core/lifetime/subscription.js';
export type { LifetimeOptions } from '../../core/lifetime/owners.js';
export type { OneWay } from '../links/calls/one-way.js';
export type {
  CallOptions,
  CommandsOf,
  EventsOf,
  Expose,
  Link,
  LinkOptions,
} from '../links/types.js';
export type { NatsConnectionLike } from './connection/client.js';
export type { MustBe } from '../../events/event-map.js';
