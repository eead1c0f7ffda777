export { bind } from './bind/bind';
export { bindMethod } from './bind/bind-method';
export { _1, _2, _3, _4, _5, _6, _7, _8, _9, _rest, type Placeholder } from './bind/placeholders';

export { Scope } from './lifetime/scope';
export type { LifetimeOptions, Subscription } from './lifetime/subscription';

export { STOP, type Stop } from './dispatch/stop';
export type { ListenerOptions, ListenerSubscription, PriorityOptions } from './dispatch/types';

export { ClearedError, StreamOverflowError } from './events/errors';
export { EventDispatcher } from './events/event-dispatcher';
export { Signal } from './events/signal';
export type { EventDispatcherView, EventMap, UnknownEvents, SignalView } from './events/types';

export { Delegate } from './delegates/delegate';
export { MulticastDelegate } from './delegates/multicast-delegate';

export { CallbackManager } from './callbacks/callback-manager';
export {
  CallbackPlanError,
  CallbacksFailedError,
  DuplicateCallbackError,
} from './callbacks/errors';
export { formatReport } from './callbacks/format-report';
export { toHealthJson, type HealthJson } from './callbacks/health-json';
export type {
  CallbackCall,
  CallbackOptions,
  CallbackReport,
  CallbackResult,
} from './callbacks/types';

export { CommandMap } from './commands/map/command-map';
export type {
  CommandCall,
  CommandObject,
  CommandSet,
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
export { command, type Command, type UndoableCommand } from './commands/history/command';
export { NO_CHANGE, type NoChange } from './commands/history/no-change';
export { macro } from './commands/history/macro';
export { CommandHistory, type Transaction } from './commands/history/command-history';
export {
  AsyncCommandHistory,
  type AsyncTransaction,
} from './commands/history/async-command-history';
