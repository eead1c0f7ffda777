import type { DependencyContainer, InjectionToken } from 'tsyringe';
import { bindMethod } from '../../bind/bind-method.js';
import { label } from '../../bind/wrap.js';
import { CallbackManager } from '../../checks/callback-manager.js';
import { CommandMap } from '../../commands/map/command-map.js';
import type { Callback } from '../../core/dispatch/list/types.js';
import { Scope, stateOfScope } from '../../core/lifetime/scope.js';
import type { Subscription } from '../../core/lifetime/subscription.js';
import { EventDispatcher } from '../../events/event-dispatcher.js';
import {
  checkArray,
  checkBoolean,
  checkFunction,
  checkObject,
  refuse,
} from '../../support/arguments/checks.js';
import { warnOfMisplaced } from '../../support/arguments/misplaced.js';
import { describe } from '../../support/errors/describe.js';
import { noteBinding } from '../../support/functions/binding.js';
import { claim } from './claims.js';
import { connect } from './connections.js';
import { scopeOf } from './container-scope.js';
import { checkInsides, parentsDisposing, undelay } from './internals.js';
import { type Mark, marksOf } from './marks.js';
import { resolveServices, resolveShared } from './resolve.js';
import type { WireOptions } from './types.js';

interface Hubs {
  readonly onEvent: EventDispatcher;
  readonly onCommand: CommandMap;
  readonly onCheck: CallbackManager;
}

/**
 * Resolves each registration of each token once, and connects its decorated methods to the container's shared
 * EventDispatcher, CommandMap and CallbackManager. If it fails, nothing stays wired.
 *
 * @example
 * ```ts
 * const scope = wire(container, [Engine, Dashboard]);
 * scope.dispose();
 * ```
 */
export function wire(
  container: DependencyContainer,
  services: readonly InjectionToken<object>[],
  options: WireOptions = {},
): Scope {
  if (typeof container?.isRegistered !== 'function')
    refuse('container', 'a tsyringe container', container);
  checkArray('services', services);
  services.forEach(
    (token, index) => token || refuse(`services[${index}]`, 'a class or a token', token),
  );
  checkObject('options', options);
  warnOfMisplaced('wire', options, ['scope'], () => 'Write scope.add(wire(container, services)).');
  const { drain = false, isolated = false } = options;
  checkBoolean('drain', drain);
  checkBoolean('isolated', isolated);
  checkInsides(container);
  const hubs: Hubs = {
    onEvent: resolveShared<EventDispatcher>(
      container,
      EventDispatcher,
      'EventDispatcher',
      isolated,
    ),
    onCommand: resolveShared<CommandMap>(container, CommandMap, 'CommandMap', isolated),
    onCheck: resolveShared<CallbackManager>(
      container,
      CallbackManager,
      'CallbackManager',
      isolated,
    ),
  };
  if (scopeOf(container).disposed)
    throw new Error('Cannot wire a container that is being disposed.');
  const tokens = Array.from(new Set(services.map(undelay)));
  const instances = tokens.flatMap((token) => resolveServices(container, token));

  const scope = new Scope(scopeOf(container), { drain });
  // A parent that disposes a service must unwire it first, and wait for its work as `scope` would.
  const twinUnder = (parent: DependencyContainer): Scope => {
    const twin = new Scope(scopeOf(parent), { drain });
    stateOfScope(scope).onFinished(twin.dispose);
    return twin;
  };
  try {
    for (const instance of instances) {
      const owners = [scope, ...parentsDisposing(container, instance).map(twinUnder)];
      for (const mark of marksOf(instance)) {
        const connection = connect(instance, hubs[mark.decorator], mark, () =>
          register(hubs, instance, mark),
        );
        for (const owner of owners) owner.add(connection);
      }
    }
  } catch (error) {
    scope.dispose();
    throw error;
  }
  return scope;
}

function register(
  hubs: Hubs,
  instance: object,
  { decorator, key, method, name, options }: Mark,
): Subscription {
  const fn = (
    typeof method === 'object' ? method.get(instance) : Reflect.get(instance, method)
  ) as Callback;
  if (typeof method !== 'object') checkFunction(`The @${decorator} method ${describe(method)}`, fn);
  // Not the function's name, which a wrapping decorator or a minifier may have changed.
  const methodName = typeof key === 'symbol' ? `[${key.description}]` : key;
  // A public method is looked up at each call, so that a spy on it is called too.
  const call: Callback =
    typeof method === 'object'
      ? (...args) => Reflect.apply(fn, instance, args)
      : (...args) => ((instance as Record<PropertyKey, unknown>)[method] as Callback)(...args);
  const bound = noteBinding({
    bound: label(call, methodName, fn.length),
    target: instance,
    alias: decorator === 'onEvent' ? bindMethod(instance, fn) : undefined,
  });
  if (decorator === 'onEvent') return hubs.onEvent.on(name as string, bound, options);
  if (decorator === 'onCheck') return hubs.onCheck.register(bound, options);
  const handler = 'schema' in options || 'meta' in options ? { ...options, execute: bound } : bound;
  return claim(
    hubs.onCommand,
    name as string,
    `${instance.constructor.name}.${methodName}`,
    handler as Callback,
  );
}
