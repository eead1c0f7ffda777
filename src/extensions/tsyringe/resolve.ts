import type { DependencyContainer } from 'tsyringe';
import { refuse } from '../../support/arguments/checks.js';
import { disown, isObject, isThenable } from '../../support/arguments/kinds.js';
import { describe } from '../../support/errors/describe.js';
import { identify } from './identity.js';
import { registrationsOf, type Token } from './internals.js';
import { marksOf } from './marks.js';
import { withAllParameters } from './parameters.js';

/** A service for each registration of the token. */
export function resolveServices(container: DependencyContainer, token: Token): object[] {
  const services = withAllParameters(container, token, () =>
    // `resolveAll` hands interceptors an array, which those of a single service do not expect.
    registrationsOf(container, token).length > 1
      ? container.resolveAll(token)
      : [container.resolve(token)],
  );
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
  disown(value);
  throw new TypeError(
    `${subject} is a promise, which tsyringe does not await. Await it, and use registerInstance.`,
  );
}

/** The container's one instance of a class, which is made if it has none. A parent's will do, unless it is `isolated`. */
export function resolveShared<Shared>(
  container: DependencyContainer,
  Class: new () => Shared,
  name: string,
  isolated: boolean,
): Shared {
  if (!container.isRegistered(Class, !isolated)) container.registerInstance(Class, new Class());
  const shared = container.resolve(Class);
  refusePromise(`The ${name}`, shared);
  if (shared !== container.resolve(Class)) {
    throw new Error(
      `The container makes a new ${name} each time. Register it as an instance or a singleton.`,
    );
  }
  return shared;
}
