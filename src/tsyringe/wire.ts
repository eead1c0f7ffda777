import type { DependencyContainer, InjectionToken } from 'tsyringe';
import { checkArray, refuse } from '../arguments/checks';
import { bindMethod } from '../bind/bind-method';
import { CallbackManager } from '../callbacks/callback-manager';
import { CommandMap } from '../commands/map/command-map';
import type { Callback } from '../dispatch/types';
import { EventDispatcher } from '../events/event-dispatcher';
import { Scope } from '../lifetime/scope';
import type { Subscription } from '../lifetime/subscription';
import { claim } from './claims';
import { connect } from './connections';
import { type Mark, marksOf } from './marks';
import { resolveService, resolveShared } from './resolve';

interface Hubs {
  readonly onEvent: EventDispatcher;
  readonly onCommand: CommandMap;
  readonly onCheck: CallbackManager;
}

// A container disposes what it has constructed and keeps it until then, so each builds just one.
const containerScopes = new WeakMap<DependencyContainer, Scope>();

/**
 * Resolves each service once, and connects its decorated methods to the container's shared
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
): Scope {
  if (typeof container?.isRegistered !== 'function')
    refuse('container', 'a tsyringe container', container);
  checkArray('services', services);
  services.forEach(
    (token, index) => token || refuse(`services[${index}]`, 'a class or a token', token),
  );
  const hubs: Hubs = {
    onEvent: resolveShared<EventDispatcher>(container, EventDispatcher, 'EventDispatcher'),
    onCommand: resolveShared<CommandMap>(container, CommandMap, 'CommandMap'),
    onCheck: resolveShared<CallbackManager>(container, CallbackManager, 'CallbackManager'),
  };
  const instances = [...new Set(services)].map((token) => resolveService(container, token));

  const scope = new Scope(scopeOf(container));
  try {
    for (const instance of instances) {
      for (const mark of marksOf(instance)) {
        scope.add(
          connect(instance, hubs[mark.decorator], mark, () => register(hubs, instance, mark)),
        );
      }
    }
  } catch (error) {
    scope.dispose();
    throw error;
  }
  return scope;
}

function scopeOf(container: DependencyContainer): Scope {
  const scope = containerScopes.get(container) ?? container.resolve(class extends Scope {});
  containerScopes.set(container, scope);
  return scope;
}

function register(
  hubs: Hubs,
  instance: object,
  { decorator, method, name, options }: Mark,
): Subscription {
  // Read from the instance, so that an override is what gets called.
  const fn = (
    typeof method === 'object' ? method.get(instance) : Reflect.get(instance, method)
  ) as Callback;
  const bound = bindMethod(instance, fn);
  if (decorator === 'onEvent') return hubs.onEvent.on(name as string, bound, options);
  if (decorator === 'onCheck') return hubs.onCheck.register(bound, options);
  const handler = 'schema' in options ? { ...options, execute: bound } : bound;
  return claim(
    hubs.onCommand,
    name as string,
    `${instance.constructor.name}.${fn.name}`,
    handler as Callback,
  );
}
