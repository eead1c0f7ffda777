/** @module callwire/tsyringe */
export { decorators } from './decorators.js';
export { wire } from './wire.js';
export type { Decorator, OnCheck, OnCommand, OnEvent, Wired, WireOptions } from './types.js';

// The other types in this entry's signatures, which a library's own declarations may have to name.
export type { CallbackCall, CallbackOptions, RetryPolicy } from '../../checks/types.js';
export type { SchemaIssue } from '../../commands/map/errors.js';
export type { StandardSchema, Verdict } from '../../commands/map/schema.js';
export type {
  CommandArguments,
  CommandName,
  CommandObject,
  CommandResult,
  CommandSet,
  UnknownCommands,
} from '../../commands/map/types.js';
export type { ListenerOptions } from '../../core/dispatch/types.js';
export type { EventMap, EventName, UnknownEvents } from '../../events/event-map.js';
export type { Cleanup, DisposeOptions, Scope, ScopeOptions } from '../../core/lifetime/scope.js';
export type { LifetimeOptions } from '../../core/lifetime/owners.js';
