import type { CallbackCall, CallbackOptions } from '../../checks/types.js';
import type { StandardSchema } from '../../commands/map/schema.js';
import type { CommandArguments, CommandName, CommandResult } from '../../commands/map/types.js';
import type { ListenerOptions } from '../../core/dispatch/types.js';
import type { LifetimeOptions } from '../../core/lifetime/owners.js';
import type { ScopeOptions } from '../../core/lifetime/scope.js';
import type { EventMap, EventName } from '../../events/event-map.js';

/** A standard or legacy decorator for an instance method that fits `Method`. */
export interface Decorator<Method> {
  (method: Method, context: { readonly kind: 'method'; readonly static: false }): void;
  (prototype: object, key: string | symbol, descriptor: { value?: Method }): void;
}

/** `wire` decides how long a decorated method stays registered. */
export type Wired<Options> = Omit<Options, keyof LifetimeOptions>;

/** Makes a method a listener on the container's EventDispatcher. */
export interface OnEvent<Events extends EventMap<Events>> {
  <Name extends EventName<Events>>(
    name: Name,
    options?: Wired<ListenerOptions>,
  ): Decorator<(...args: Required<Events>[Name]) => unknown>;
}

/** Makes a method a command in the container's CommandMap; `dispatch` validates with `schema`. */
export interface OnCommand<Commands, Meta = unknown> {
  <Name extends CommandName<Commands>>(
    name: Name,
    options?: {
      schema?: StandardSchema<Readonly<CommandArguments<Commands[Name]>>> | undefined;
      meta?: Meta | undefined;
    },
  ): Decorator<(...args: CommandArguments<Commands[Name]>) => CommandResult<Commands[Name]>>;
}

/** Makes a method a callback of the container's CallbackManager. */
export interface OnCheck<Context> {
  (options?: Wired<CallbackOptions>): Decorator<(call: CallbackCall<Context>) => unknown>;
}

/** How `wire` connects its services. */
export interface WireOptions extends ScopeOptions {
  /** Gives the container its own EventDispatcher, CommandMap and CallbackManager, whatever its parents have. */
  isolated?: boolean | undefined;
}
