export { decorators } from './decorators';
export { wire } from './wire';
export type { Decorator, OnCheck, OnCommand, OnEvent, Wired, WireOptions } from './types';

// The other types in this entry's signatures, which a library's own declarations may have to name.
export type { CallbackCall, CallbackOptions } from '../../checks/types';
export type { SchemaIssue } from '../../commands/map/errors';
export type { StandardSchema, Verdict } from '../../commands/map/schema';
export type {
  CommandArguments,
  CommandName,
  CommandObject,
  CommandResult,
  CommandSet,
  UnknownCommands,
} from '../../commands/map/types';
export type { ListenerOptions } from '../../core/dispatch/types';
export type { EventMap, EventName, UnknownEvents } from '../../events/event-map';
export type { Cleanup, DisposeOptions, Scope, ScopeOptions } from '../../core/lifetime/scope';
export type { LifetimeOptions } from '../../core/lifetime/owners';
