import { describe, describeFunction } from '../../../support/errors/describe.js';

/** What a message calls the callback that a task belongs to. */
export type Role =
  | 'listener'
  | 'middleware'
  | 'command'
  | 'delegate method'
  | 'timer'
  | 'callback'
  | 'stream'
  | 'onError';

/** One piece of work: a call, an `onError` that handles its error, or the reading of a stream. */
export class Task {
  readonly role: Role;
  /** Of its event, command or method. */
  readonly name: unknown;
  readonly fn: { readonly name: string } | undefined;

  constructor(role: Role, name: unknown, fn?: { readonly name: string }) {
    this.role = role;
    this.name = name;
    this.fn = fn;
  }

  /** Whether a shutdown waits for it. It waits for no `onError` and no reader, which may have begun it. */
  get isDrained(): boolean {
    return this.role !== 'stream' && this.role !== 'onError';
  }

  /** By its name, or else by its function. */
  get title(): string {
    const { role, name, fn } = this;
    if (name === undefined) return fn ? `The ${role} ${describeFunction(fn)}` : `A ${role}`;
    const isNamedItself = role === 'command' || role === 'delegate method';
    return `${role === 'listener' ? 'A' : 'The'} ${role} ${isNamedItself ? '' : 'of '}${describe(name)}`;
  }

  /** By both, where the function adds something. */
  titles(): string[] {
    const { title, name, fn } = this;
    const adds = name !== undefined && fn !== undefined && fn.name !== name;
    return [adds ? `${title} (${describeFunction(fn)})` : title];
  }
}
