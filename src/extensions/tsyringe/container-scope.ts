import type { DependencyContainer } from 'tsyringe';
import { stateOfScope } from '../../core/lifetime/scope.js';
import { Scope } from '../../core/lifetime/scope.js';
import { throwAll } from '../../support/errors/throw-all.js';

const scopes = new WeakMap<DependencyContainer, Scope>();

/** The scope that ends when the container is disposed, before any of its services does. */
export function scopeOf(container: DependencyContainer): Scope {
  let scope = scopes.get(container);
  if (!scope) scopes.set(container, (scope = endBeforeServices(container, new Scope())));
  return scope;
}

// A container disposes its services oldest first, stops at one that throws, and offers no hook.
function endBeforeServices(container: DependencyContainer, scope: Scope): Scope {
  const disposeServices = container.dispose.bind(container);
  container.dispose = async (): Promise<void> => {
    const errors: unknown[] = [];
    const keep = (error: unknown): void => void errors.push(error);
    const unwired = scope.disposeAsync().catch(keep);
    // With nothing to wait for, the services are disposed before `dispose` returns, as without us.
    if (!stateOfScope(scope).hasFinished) await unwired;
    await Promise.all([unwired, Promise.resolve(disposeServices()).catch(keep)]);
    throwAll(errors);
  };
  return scope;
}
