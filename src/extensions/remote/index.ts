/** @module callwire/remote */
export { connect } from './connect.js';
export { LinkBusyError, LinkClosedError, RemoteError } from '../links/errors.js';
export { serve } from './serve.js';
export { childProcess } from './transports/child-process.js';
export { frame } from './transports/frame.js';
export { port } from './transports/port.js';
export { webSocket } from './transports/web-socket.js';
export { transfer } from '../links/wire/transfer.js';
export type { LinkLimits } from '../links/limits.js';
export type {
  CallOptions,
  CommandsOf,
  EventsOf,
  Expose,
  Link,
  LinkOptions,
  Receiver,
  Transport,
} from '../links/types.js';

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
export type { ProcessLike } from './transports/child-process.js';
export type { FrameOptions, WindowLike } from './transports/frame.js';
export type { PortLike, PortOptions, SharedWorkerLike } from './transports/port.js';
export type { WebSocketLike } from './transports/web-socket.js';
export type { MustBe } from '../../events/event-map.js';
