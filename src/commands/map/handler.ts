import { checkFunction, refuse } from '../../support/arguments/checks.js';
import { describe } from '../../support/errors/describe.js';
import type { CommandObject } from './types.js';

export type AnyCommand = CommandObject<unknown[]>;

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
