export { bind } from './bind/bind';
export { bindMethod } from './bind/bind-method';
export { _1, _2, _3, _4, _5, _6, _7, _8, _9, _rest, type Placeholder } from './bind/placeholders';

export { Scope } from './core/lifetime/scope';
export type { Subscription } from './core/lifetime/subscription';
export type { LifetimeOptions } from './core/lifetime/owners';

export { STOP, type Stop } from './core/dispatch/list/stop';
export type { ListenerOptions, ListenerSubscription, PriorityOptions } from './core/dispatch/types';

export { ClearedError, StreamOverflowError } from './events/errors';
export { EventDispatcher } from './events/event-dispatcher';
export { Signal } from './events/signal';
export type { EventDispatcherView } from './events/dispatcher-view';
export type {
  EventArguments,
  EventDispatcherOptions,
  EventListener,
  EventListenerLike,
  EventMap,
  EventName,
  EventTuple,
  HeardName,
  UnknownEvents,
} from './events/event-map';
export type {
  NextOptions,
  SignalListener,
  SignalListenerLike,
  SignalOptions,
  SignalView,
  StreamOptions,
} from './events/types';

export { listen } from './events/adapters/listen';
export { toObservable } from './events/adapters/observable';
export { onWeak } from './events/adapters/weak';

export { Delegate } from './delegates/delegate';
export { MulticastDelegate } from './delegates/multicast-delegate';

export { CallbackManager } from './checks/callback-manager';
export { CallbackPlanError, CallbacksFailedError, DuplicateCallbackError } from './checks/errors';
export { formatReport } from './checks/format-report';
export { toHealthJson, type HealthJson } from './checks/health-json';
export type {
  CallbackCall,
  CallbackManagerOptions,
  CallbackOptions,
  CallbackReport,
  CallbackResult,
  RunArguments,
  RunOptions,
} from './checks/types';

export { CommandMap } from './commands/map/command-map';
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
  UnknownCommands,
} from './commands/map/types';
export {
  CommandDisabledError,
  DuplicateCommandError,
  InvalidArgumentsError,
  UnknownCommandError,
} from './commands/map/errors';
export { match } from './commands/match/match';
export { matcher } from './commands/match/matcher';
export type { HistoryOptions } from './commands/history/history-state';
export {
  command,
  type Command,
  type HistoryStep,
  type UndoableCommand,
} from './commands/history/command';
export { NO_CHANGE, type NoChange } from './commands/history/no-change';
export { macro } from './commands/history/macro';
export { CommandHistory, type Transaction } from './commands/history/command-history';
export {
  AsyncCommandHistory,
  type AsyncTransaction,
} from './commands/history/async-command-history';

// The other types in this entry's signatures, which a library's own declarations may have to name.
export type {
  EmitterLike,
  EmitterListener,
  EventTargetLike,
  ListenOptions,
  TargetListener,
} from './events/adapters/listen-types';
export type { InteropObservable, Observer, Subscribable } from './events/adapters/observable';
export type { BoundArguments, CallArguments, ParamsOf, ResultOf, WithMethod } from './bind/types';
export type { HealthCheck, HealthMeasurement, HealthStatus } from './checks/health-json';
export type { Macro } from './commands/history/macro';
export type { SchemaIssue } from './commands/map/errors';
export type { StandardSchema, Verdict } from './commands/map/schema';
export type {
  AllCases,
  CaseResult,
  MatcherCases,
  NoOtherKeys,
  Unmatched,
} from './commands/match/types';
export type {
  MethodArguments,
  MethodName,
  MethodResult,
  MulticastDelegateOptions,
} from './delegates/types';
export type { DemandHook } from './core/dispatch/routing/demand';
export type { MustBe } from './events/event-map';
export type { FitsEach, NoCall } from './events/unions';
export type {
  AnyEventListener,
  EventPattern,
  MatchedName,
  SpreadEvent,
} from './events/wildcard-types';
export type { Cleanup, DisposeOptions, ScopeOptions } from './core/lifetime/scope';
