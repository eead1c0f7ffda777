import type { DependencyContainer, InjectionToken } from 'tsyringe';
import { refuse } from '../arguments/checks';
import { isObject } from '../arguments/kinds';
import { describe } from '../errors/describe';
import { metadata } from './metadata';

/** Resolves a service, and explains tsyringe's failures to find a constructor's types. */
export function resolveService(
  container: DependencyContainer,
  token: InjectionToken<object>,
): object {
  if (typeof token === 'function' && hasUntypedParameter(token)) throw missingTypes(token.name);
  let service: unknown;
  try {
    service = container.resolve(token);
  } catch (cause) {
    const unknown = /TypeInfo not known for "(.*)"/.exec(
      (cause as Error | undefined)?.message ?? '',
    );
    throw unknown ? missingTypes(unknown[1] as string, { cause }) : cause;
  }
  if (!isObject(service)) refuse(`The service ${describe(token)}`, 'an object', service);
  return service;
}

/** The container's one instance of a class, which is made if neither it nor a parent has one. */
export function resolveShared<Shared>(
  container: DependencyContainer,
  Class: new () => Shared,
  name: string,
): Shared {
  if (!container.isRegistered(Class, true)) container.registerInstance(Class, new Class());
  const shared = container.resolve(Class);
  if (shared !== container.resolve(Class)) {
    throw new Error(
      `The container makes a new ${name} each time. Register it as an instance or a singleton.`,
    );
  }
  return shared;
}

// With @inject on only some parameters and no emitted types, tsyringe passes undefined in silence.
function hasUntypedParameter(Class: { readonly length: number }): boolean {
  const injected = metadata().getOwnMetadata('injectionTokens', Class);
  if (!isObject(injected) || metadata().getMetadata('design:paramtypes', Class)) return false;
  return Array.from({ length: Class.length }).some((_, index) => !(index in injected));
}

function missingTypes(className: string, options?: ErrorOptions): Error {
  return new Error(
    `tsyringe has no type metadata to construct "${className}": esbuild, tsx and Vitest emit none, and an interface has none. ` +
      'Put @injectable() on the class and @inject(Token) on every constructor parameter, or register a factory.',
    options,
  );
}
