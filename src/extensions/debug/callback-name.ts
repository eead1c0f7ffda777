import { bindingOf } from '../../support/functions/binding.js';
import { labelOfRelay } from '../../support/functions/relay.js';
import type { AnyFunction } from '../../support/functions/types.js';

export const ANONYMOUS = '(anonymous)';

/** As `Receipts.send`, for a method that was wired or bound. */
export function methodName(fn: AnyFunction): string | undefined {
  const binding = bindingOf(fn);
  const [owner, method] = [binding && className(binding.target), fn.name];
  return owner && method ? `${owner}.${method}` : undefined;
}

/** What people know a function by. Undefined if it has no name. */
export function callbackName(fn: AnyFunction): string | undefined {
  const name: unknown = labelOfRelay(fn) ?? methodName(fn) ?? fn.name;
  return typeof name === 'string' && name !== '' ? name : undefined;
}

/** Undefined for a plain object. */
export function className(object: object): string | undefined {
  const name: unknown = (typeof object === 'function' ? object : object.constructor)?.name;
  return typeof name === 'string' && name !== '' && name !== 'Object' ? name : undefined;
}
