import type { CommandSet, UnknownCommands } from '../../commands/map/types.js';
import type { EventMap, UnknownEvents } from '../../events/event-map.js';
import { checkCommandName, checkName, checkObject } from '../../support/arguments/checks.js';
import { isObject } from '../../support/arguments/kinds.js';
import { identify } from './identity.js';
import { addMark, type Request } from './marks.js';
import { metadata } from './metadata.js';
import type { Decorator, OnCheck, OnCommand, OnEvent } from './types.js';

/**
 * Returns `onEvent`, `onCommand` and `onCheck`, typed for an app. They only mark methods; `wire`
 * connects them.
 *
 * @example
 * ```ts
 * const { onEvent } = decorators<Events, Commands>();
 * class Engine {
 *   @onEvent('hit') absorb(damage: number) {}
 * }
 * ```
 */
export function decorators<
  Events extends EventMap<Events> = UnknownEvents,
  Commands extends CommandSet<Commands> = UnknownCommands,
  Context = void,
  Meta = unknown,
>(): { onEvent: OnEvent<Events>; onCommand: OnCommand<Commands, Meta>; onCheck: OnCheck<Context> } {
  return {
    onEvent(name, options = {}) {
      checkName('name', name);
      return decorator({ decorator: 'onEvent', name, options });
    },
    onCommand(name, options = {}) {
      checkCommandName(name);
      return decorator({ decorator: 'onCommand', name, options });
    },
    onCheck(options = {}, ...misplaced: unknown[]) {
      if (misplaced.length > 0) throw new TypeError('@onCheck must be called. Write @onCheck().');
      return decorator({ decorator: 'onCheck', name: options?.name, options });
    },
  };
}

function decorator(request: Request): Decorator<unknown> {
  checkObject('options', request.options);
  return (target: unknown, keyOrContext: unknown, descriptor?: unknown): void => {
    metadata();
    if (isObject(keyOrContext)) decorateStandard(request, keyOrContext as DecoratorContext);
    else decorateLegacy(request, target as object, keyOrContext as string | symbol, descriptor);
  };
}

function decorateStandard(request: Request, context: DecoratorContext): void {
  if (context.kind !== 'method') throw misplaced(request, context.kind, context.name);
  if (context.static) throw misplaced(request, 'static method', context.name);
  const method = context.private ? context.access : context.name;
  // A standard decorator never sees its class, so it marks each instance as that is made.
  context.addInitializer(function () {
    addMark(identify(this as object), { ...request, key: context.name, method });
  });
}

function decorateLegacy(
  request: Request,
  target: object,
  key: string | symbol,
  descriptor: unknown,
): void {
  if (typeof target === 'function') {
    throw key === undefined
      ? misplaced(request, 'class', target.name)
      : misplaced(request, 'static member', key);
  }
  if (typeof (descriptor as PropertyDescriptor | undefined)?.value !== 'function') {
    throw misplaced(request, 'field or accessor', key);
  }
  addMark(target, { ...request, key, method: key });
}

function misplaced({ decorator }: Request, kind: string, name: unknown): TypeError {
  return new TypeError(
    `@${decorator} cannot go on the ${kind} ${String(name)}. Put it on an instance method.`,
  );
}
