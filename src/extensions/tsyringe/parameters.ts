// With no emitted types, tsyringe passes undefined in silence for a parameter that has no @inject.
import type { DependencyContainer } from 'tsyringe';
import { passesArgumentsOn } from './class-source.js';
import {
  injectionsOf,
  isIntercepted,
  registrationsOf,
  type Token,
  undelay,
  watchingConstruction,
} from './internals.js';
import { metadata } from './metadata.js';

type Class = abstract new (...args: never) => unknown;

/**
 * Runs `resolve`, unless the token leads to a class that would lack a parameter. Registrations show
 * what is delayed, or was made earlier. What a factory asks for shows only as it runs.
 */
export function withAllParameters<Result>(
  container: DependencyContainer,
  token: Token,
  resolve: () => Result,
): Result {
  const seen = new Set<unknown>();
  let refusal: Error | undefined;

  function checkToken(from: DependencyContainer, wanted: Token, wantsAll = false): void {
    if (isIntercepted(from, wanted)) return;
    const registrations = registrationsOf(from, wanted);
    if (registrations.length === 0) return checkClass(from, wanted);
    for (const registration of wantsAll ? registrations : registrations.slice(-1)) {
      if (seen.has(registration)) continue;
      seen.add(registration);
      const { useClass, useToken } = registration.provider;
      if (useClass) checkClass(from, useClass);
      else if (useToken) checkToken(from, useToken);
    }
  }

  function checkClass(from: DependencyContainer, made: Token): void {
    if (seen.has(made)) return;
    seen.add(made);
    if (typeof made !== 'function') {
      const delayed = undelay(made);
      if (delayed && delayed !== made) checkToken(from, delayed);
      return;
    }
    const types = metadata().getMetadata('design:paramtypes', made) as Token[] | undefined;
    if (!types && lacksInjection(made)) throw (refusal = missingTypes(made.name));
    const wanted = injectionsOf(made);
    types?.forEach((token, index) => wanted.has(index) || wanted.set(index, { token }));
    for (const { token, multiple } of wanted.values()) checkToken(from, token, multiple);
  }

  checkToken(container, token, true);
  try {
    return watchingConstruction(container, checkClass, resolve);
  } catch (cause) {
    // tsyringe keeps only the message of a nested error.
    const unknown = /TypeInfo not known for "(.*)"/.exec(
      (cause as Error | undefined)?.message ?? '',
    );
    throw refusal ?? (unknown ? missingTypes(unknown[1] as string, { cause }) : cause);
  }
}

function lacksInjection(made: Class): boolean {
  const injected = injectionsOf(made);
  if (injected.size === 0) return inheritsInjections(made);
  return Array.from({ length: made.length }).some((_, index) => !injected.has(index));
}

/** tsyringe reads no `@inject` of a base class, so a subclass that only passes its arguments on has none. */
function inheritsInjections(made: Class): boolean {
  const base: unknown = Object.getPrototypeOf(made);
  if (typeof base !== 'function' || !passesArgumentsOn(String(made))) return false;
  return (base.length > 0 && injectionsOf(base).size > 0) || inheritsInjections(base as Class);
}

function missingTypes(className: string, options?: ErrorOptions): Error {
  return new Error(
    `tsyringe has no type metadata to construct "${className}": esbuild, tsx and Vitest emit none, and an interface has none. ` +
      'Put @injectable() on the class and @inject(Token) on every constructor parameter, or register a factory.',
    options,
  );
}
