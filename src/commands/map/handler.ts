import { checkFunction, checkObject, refuse } from '../../support/arguments/checks.js';
import { propertiesFrom } from '../../support/arguments/inheritance.js';
import { describe } from '../../support/errors/describe.js';
import type { CommandObject } from './types.js';

export type AnyCommand = CommandObject<unknown[]>;

/** The own properties of the argument of a constructor. Inherited methods may be private, so they never count. */
export function ownHandlers(handlers: object): [name: string, handler: unknown][] {
  checkObject('handlers', handlers);
  const entries = Object.entries(handlers);
  const method = entries.some(([, value]) => isHandler(value))
    ? undefined
    : inheritedMethod(handlers);
  if (method !== undefined) {
    throw new TypeError(
      `handlers has no command of its own, and inherited methods such as ${describe(method)} are not registered. ` +
        `List those that are commands: { ${method}: bindMethod(instance, '${method}') }.`,
    );
  }
  return entries;
}

function isHandler(value: unknown): boolean {
  return typeof value === 'function' || typeof Object(value).execute === 'function';
}

function inheritedMethod(instance: object): string | undefined {
  return propertiesFrom(Object.getPrototypeOf(instance)).find(
    ([name, { value }]) => name !== 'constructor' && typeof value === 'function',
  )?.[0];
}

/** Checks a handler, and gives a function the shape of a Command object. */
export function toCommandObject(name: string, handler: unknown): AnyCommand {
  if (typeof handler === 'function') return { execute: (...args) => handler(...args) };
  const { execute, canExecute, schema } = Object(handler) as Partial<AnyCommand>;
  const of = `of ${describe(name)}`;
  if (typeof execute !== 'function') {
    refuse(`The handler ${of}`, 'a function or an object with execute()', handler);
  }
  if (canExecute !== undefined) checkFunction(`canExecute ${of}`, canExecute);
  if (schema !== undefined && typeof schema?.['~standard']?.validate !== 'function') {
    refuse(`The schema ${of}`, 'a Standard Schema', schema);
  }
  return handler as AnyCommand;
}
