import type { DependencyContainer, InjectionToken } from 'tsyringe';
import { refuse } from '../arguments/checks';
import { isObject, isThenable } from '../arguments/kinds';
import { describe } from '../errors/describe';
import { registrationsOf } from './container';
import { identify } from './identity';
import { marksOf } from './marks';
import { metadata } from './metadata';

type Token = InjectionToken<object>;

/** The token that `delay` stands for, or else the token itself. */
export function undelay(token: Token): Token {
  const { wrap } = token as { wrap?: () => Token };
  return typeof token === 'object' && typeof wrap === 'function' ? wrap() : token;
}

/** A service for each registration of the token. It explains tsyringe's failures to find types. */
export function resolveServices(container: DependencyContainer, token: Token): object[] {
  const registrations = registrationsOf(container, token);
  const constructsToken =
    registrations.length === 0 || registrations.some(({ provider }) => provider.useClass === token);
  if (typeof token === 'function' && constructsToken && hasUntypedParameter(token)) {
    throw missingTypes(token.name);
  }
  let services: unknown[];
  try {
    // `resolveAll` hands interceptors an array, which those of a single service do not expect.
    services = registrations.length > 1 ? container.resolveAll(token) : [container.resolve(token)];
  } catch (cause) {
    const unknown = /TypeInfo not known for "(.*)"/.exec(
      (cause as Error | undefined)?.message ?? '',
    );
    throw unknown ? missingTypes(unknown[1] as string, { cause }) : cause;
  }
  return services.map((service) => toConnectable(service, token));
}

function toConnectable(service: unknown, token: Token): object {
  const subject = `The service ${describe(typeof token === 'function' ? token.name : token)}`;
  if (!isObject(service)) refuse(subject, 'an object', service);
  const instance = identify(service);
  if (marksOf(instance).length > 0) return instance;
  refusePromise(subject, service);
  if (typeof service === 'function') {
    throw new TypeError(
      `${subject} is a class or a function. Register it with useClass or useFactory.`,
    );
  }
  if (Array.isArray(service)) {
    throw new TypeError(`${subject} is an array. Register each of its items under the token.`);
  }
  return instance;
}

function refusePromise(subject: string, value: unknown): void {
  if (!isThenable(value)) return;
  // The refusal is the one error; a later rejection must not end the process as well.
  value.then(undefined, () => {});
  throw new TypeError(
    `${subject} is a promise, which tsyringe does not await. Await it, and use registerInstance.`,
  );
}

/** The container's one instance of a class, which is made if neither it nor a parent has one. */
export function resolveShared<Shared>(
  container: DependencyContainer,
  Class: new () => Shared,
  name: string,
): Shared {
  if (!container.isRegistered(Class, true)) container.registerInstance(Class, new Class());
  const shared = container.resolve(Class);
  refusePromise(`The ${name}`, shared);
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
