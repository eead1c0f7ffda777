/** @module callwire */
export { bind } from './bind/bind.js';
export { bindMethod } from './bind/bind-method.js';
export {
  _1,
  _2,
  _3,
  _4,
  _5,
  _6,
  _7,
  _8,
  _9,
  _rest,
  type Placeholder,
} from './bind/placeholders.js';

export { Scope } from './core/lifetime/scope.js';
export { whenIdle, type IdleOptions } from './core/lifetime/drain/when-idle.js';
export type { Subscription } from './core/lifetime/subscription.js';
export type { LifetimeOptions } from './core/lifetime/owners.js';

export { STOP, type Stop } from './core/dispatch/list/stop.js';
export type {
  EachResult,
  ListenerOptions,
  ListenerSubscription,
  PriorityOptions,
} from './core/dispatch/types.js';

export { ClearedError, StreamOverflowError } from './events/errors.js';
export { EventDispatcher } from './events/event-dispatcher.js';
export { Signal } from './events/signal.js';
export type { EventDispatcherView } from './events/dispatcher-view.js';
export type {
  EmitArguments,
  EventArguments,
  EventDispatcherOptions,
  EventListener,
  EventListenerLike,
  EventMap,
  EventName,
  EventTuple,
  HeardName,
  UnknownEvents,
} from './events/event-map.js';
export type {
  NextOptions,
  SignalListener,
  SignalListenerLike,
  SignalOptions,
  SignalView,
  StreamOptions,
} from './events/types.js';

export { listen } from './events/adapters/listen.js';
export { toObservable } from './events/adapters/observable.js';
export { onWeak } from './events/adapters/weak.js';

export { Delegate } from './delegates/delegate.js';
export { MulticastDelegate } from './delegates/multicast-delegate.js';

export { CallbackManager } from './checks/callback-manager.js';
export {
  CallbackPlanError,
  CallbacksFailedError,
  DuplicateCallbackError,
} from './checks/errors.js';
export { formatReport } from './checks/format-report.js';
export { toHealthJson, type HealthJson } from './checks/health-json.js';
export type {
  CallbackCall,
  CallbackManagerOptions,
  CallbackOptions,
  CallbackReport,
  CallbackResult,
  RetryPolicy,
  RunArguments,
  RunOptions,
} from './checks/types.js';

export { CommandMap } from './commands/map/command-map.js';
export type {
  CommandArguments,
  CommandCall,
  CommandName,
  CommandObject,
  CommandResult,
  CommandSet,
  HandlerOf,
  ListedName,
  Middleware,
  RegisterOptions,
  SyncMiddleware,
  UnknownCommands,
} from './commands/map/types.js';
export {
  CommandDisabledError,
  DuplicateCommandError,
  InvalidArgumentsError,
  UnknownCommandError,
} from './commands/map/errors.js';
export { match } from './commands/match/match.js';
export { matcher } from './commands/match/matcher.js';
export type { HistoryOptions } from './commands/history/history-state.js';
export {
  command,
  type Command,
  type HistoryStep,
  type UndoableCommand,
} from './commands/history/command.js';
export { NO_CHANGE, type NoChange } from './commands/history/no-change.js';
export type { Gesture } from './commands/history/gesture.js';
export { macro } from './commands/history/macro.js';
export { CommandHistory, type Transaction } from './commands/history/command-history.js';
export {
  AsyncCommandHistory,
  type AsyncTransaction,
} from './commands/history/async-command-history.js';

// The other types in this entry's signatures, which a library's own declarations may have to name.
export type {
  EmitterLike,
  EmitterListener,
  EventTargetLike,
  ListenOptions,
  TargetListener,
} from './events/adapters/listen-types.js';
export type { InteropObservable, Observer, Subscribable } from './events/adapters/observable.js';
export type {
  BoundArguments,
  CallArguments,
  Overloaded,
  ParamsOf,
  ResultOf,
  WithMethod,
} from './bind/types.js';
export type { HealthCheck, HealthMeasurement, HealthStatus } from './checks/health-json.js';
export type { Macro } from './commands/history/macro.js';
export type { SchemaIssue } from './commands/map/errors.js';
export type { HandlerLike } from './commands/map/types.js';
export type { GenericParameters } from './support/functions/generic-types.js';
export type { NoMisspeltGuard } from './commands/map/misspelt-guards.js';
export type { StandardSchema, Verdict } from './commands/map/schema.js';
export type {
  AllCases,
  CaseResult,
  EveryCase,
  MatcherCases,
  MatchResult,
  NeedsAnnotation,
  NoOtherKeys,
  SomeCases,
  Unmatched,
} from './commands/match/types.js';
export type {
  MethodArguments,
  MethodName,
  MethodResult,
  MulticastDelegateOptions,
} from './delegates/types.js';
export type { DemandHook } from './core/dispatch/routing/demand.js';
export type { MustBe } from './events/event-map.js';
export type { FitsEach, NoCall } from './events/unions.js';
export type {
  AnyEventListener,
  EventPattern,
  MatchedName,
  SpreadEvent,
} from './events/wildcard-types.js';
export type { Cleanup, DisposeOptions, ScopeOptions } from './core/lifetime/scope.js';
