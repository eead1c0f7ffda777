// All that `wire` must know of tsyringe, and that its public interface does not tell.
import type { DependencyContainer, InjectionToken } from 'tsyringe';
import { isObject } from '../../support/arguments/kinds.js';
import { metadata } from './metadata.js';

export type Token = InjectionToken<object>;

export interface ContainerRegistration {
  readonly provider: { readonly useClass?: Token; readonly useToken?: Token };
}

/** Private in tsyringe 4. */
interface Insides {
  readonly parent: DependencyContainer | undefined;
  readonly disposables: Set<unknown>;
  readonly interceptors: { readonly preResolution: { has(token: Token): boolean } };
  getAllRegistrations(token: Token): ContainerRegistration[] | null;
  construct(Class: Token, context: unknown): unknown;
}

const EXPECTED: Record<keyof Insides, (insides: Partial<Insides>) => boolean> = {
  parent: (insides) => 'parent' in insides,
  disposables: ({ disposables }) => typeof disposables?.has === 'function',
  interceptors: ({ interceptors }) => typeof interceptors?.preResolution?.has === 'function',
  getAllRegistrations: (insides) => typeof insides.getAllRegistrations === 'function',
  construct: (insides) => typeof insides.construct === 'function',
};

const insides = (container: DependencyContainer): Insides => container as unknown as Insides;

/** Refuses a container that the rest of this file could not read. */
export function checkInsides(container: DependencyContainer): void {
  for (const [field, isAsExpected] of Object.entries(EXPECTED)) {
    if (isAsExpected(insides(container))) continue;
    throw new TypeError(
      `wire cannot read this container: its private "${field}" is not as in tsyringe 4.10. Install tsyringe@4, and let no minifier rename its properties.`,
    );
  }
}

export function registrationsOf(
  container: DependencyContainer,
  token: Token,
): ContainerRegistration[] {
  return insides(container).getAllRegistrations(token) ?? [];
}

/** Whether user code runs before the token is resolved, which may yet register it. */
export function isIntercepted(container: DependencyContainer, token: Token): boolean {
  return insides(container).interceptors.preResolution.has(token);
}

/** The parents of `container` that will dispose `service` when they are disposed. */
export function parentsDisposing(
  container: DependencyContainer,
  service: object,
): DependencyContainer[] {
  const parents: DependencyContainer[] = [];
  for (let above = insides(container).parent; above; above = insides(above).parent)
    parents.push(above);
  return parents.filter((parent) => insides(parent).disposables.has(service));
}

/** Runs `action`, and tells `before` of each class that this container or another is about to construct. */
export function watchingConstruction<Result>(
  container: DependencyContainer,
  before: (maker: DependencyContainer, Class: Token) => void,
  action: () => Result,
): Result {
  const shared = Object.getPrototypeOf(container) as Insides;
  const { construct } = shared;
  shared.construct = function (Class, context): unknown {
    before(this as unknown as DependencyContainer, Class);
    return construct.call(this, Class, context);
  };
  try {
    return action();
  } finally {
    shared.construct = construct;
  }
}

/** The token that `delay` stands for, or else the token itself. */
export function undelay(token: Token): Token {
  const { wrap } = Object(token) as { wrap?: () => Token };
  return typeof token === 'object' && typeof wrap === 'function' ? wrap() : token;
}

/** What the `@inject` and its kin on a class's own parameters ask for, by the parameter's index. */
export function injectionsOf(Class: object): Map<number, { token: Token; multiple?: boolean }> {
  const given = Object(metadata().getOwnMetadata('injectionTokens', Class)) as object;
  return new Map(
    Object.entries(given).map(([index, each]) => [
      Number(index),
      isObject(each) && typeof each !== 'function' && 'token' in each
        ? (each as { token: Token })
        : { token: each as Token },
    ]),
  );
}
