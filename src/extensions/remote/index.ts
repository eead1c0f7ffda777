export { connect } from './connect';
export { LinkBusyError, LinkClosedError, RemoteError } from './errors';
export { serve } from './serve';
export { childProcess } from './transports/child-process';
export { frame } from './transports/frame';
export { port } from './transports/port';
export { webSocket } from './transports/web-socket';
export { transfer } from './wire/transfer';
export type {
  CallOptions,
  CommandsOf,
  EventsOf,
  Expose,
  Link,
  LinkOptions,
  Receiver,
  Transport,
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
export type { OneWay } from './calls/one-way';
export type { ProcessLike } from './transports/child-process';
export type { FrameOptions, WindowLike } from './transports/frame';
export type { PortLike, PortOptions, SharedWorkerLike } from './transports/port';
export type { WebSocketLike } from './transports/web-socket';
