import { collect, emitInTurn, emitOnRequest } from '../core/dispatch/list/gather.js';
import { ListenerList } from '../core/dispatch/list/listener-list.js';
import type { Stop } from '../core/dispatch/list/stop.js';
import { enlist, entryFor, entryLifetime, EntrySubscription } from '../core/dispatch/listener.js';
import { LIST } from '../core/dispatch/listeners-seam.js';
import { policyIn } from '../core/dispatch/policy.js';
import type { EachResult, ListenerSubscription, PriorityOptions } from '../core/dispatch/types.js';
import { anchor, real } from '../core/handles/anchor.js';
import { Handle } from '../core/handles/handle.js';
import { checkName, refuse } from '../support/arguments/checks.js';
import { isObject } from '../support/arguments/kinds.js';
import type { GenericParameters } from '../support/functions/generic-types.js';
import { relay } from '../support/functions/relay.js';
import type {
  Implementer,
  MethodArguments,
  MethodName,
  MethodResult,
  MulticastDelegateOptions,
} from './types.js';

const NO_ANSWER = /* @__PURE__ */ Symbol();

/**
 * Any number of objects that implement an interface, called under the dispatch rules.
 *
 * @example
 * ```ts
 * const all = new MulticastDelegate<{ onGameEnd?(score: number): void }>();
 * all.add({ onGameEnd: (score) => console.log(score) });
 * all.invoke('onGameEnd', 10);
 * ```
 */
export class MulticastDelegate<Methods extends object> extends Handle {
  readonly #list: ListenerList;

  constructor(options: MulticastDelegateOptions<Methods> = {}) {
    super();
    this.#list = new ListenerList({ policy: { ...policyIn(options), callsMethods: true } });
    anchor(this);
  }

  /** Adds an implementer; one that is added twice is called twice. */
  add(implementer: Methods, options?: PriorityOptions): ListenerSubscription {
    const list = real(this).#list;
    checkImplementer(implementer);
    const call = (name: PropertyKey, ...args: unknown[]): unknown => {
      const method = (implementer as Implementer)[name];
      if (typeof method !== 'function') return NO_ANSWER;
      return Reflect.apply(lifetime.wrap('listener', name, method), implementer, args);
    };
    const lifetime = entryLifetime(entryFor(relay('implementer', call), options));
    lifetime.setKey(implementer);
    return new EntrySubscription(enlist(list, lifetime.entry, 'delegate'));
  }

  /** Removes every subscription of this implementer, and returns whether there was one. */
  remove(implementer: Methods): boolean {
    checkImplementer(implementer);
    return real(this).#list.off(implementer);
  }

  /** Calls the method of each implementer that has it. False if one returned `STOP`. */
  invoke<Name extends MethodName<Methods>>(
    name: Name,
    ...args: MethodArguments<Methods[Name]> | GenericParameters<Methods[Name]>
  ): boolean {
    checkName('name', name);
    return real(this).#list.emit([name, ...args]);
  }

  /** As `invoke`, but awaits each implementer before it calls the next. */
  async invokeAsync<Name extends MethodName<Methods>>(
    name: Name,
    ...args: MethodArguments<Methods[Name]> | GenericParameters<Methods[Name]>
  ): Promise<boolean> {
    checkName('name', name);
    return await emitInTurn(real(this).#list, [name, ...args]);
  }

  /** Calls the next implementer each time that the loop asks for a result, and throws an error to the loop. */
  invokeEach<Name extends MethodName<Methods>>(
    name: Name,
    ...args: MethodArguments<Methods[Name]> | GenericParameters<Methods[Name]>
  ): EachResult<Exclude<MethodResult<Methods[Name]>, Stop>>;
  invokeEach(name: PropertyKey, ...args: unknown[]): EachResult<unknown> {
    checkName('name', name);
    return emitOnRequest(real(this).#list, [name, ...args], NO_ANSWER);
  }

  /** As `invoke`, but returns the results in order, up to a `STOP`. */
  collect<Name extends MethodName<Methods>>(
    name: Name,
    ...args: MethodArguments<Methods[Name]> | GenericParameters<Methods[Name]>
  ): Exclude<MethodResult<Methods[Name]>, Stop>[];
  collect(name: PropertyKey, ...args: unknown[]): unknown[] {
    checkName('name', name);
    return collect(real(this).#list, [name, ...args]).filter((result) => result !== NO_ANSWER);
  }

  /** @internal */
  [LIST](): ListenerList {
    return real(this).#list;
  }

  /** @internal */
  override internalSummary(): object {
    return { implementers: real(this).#list.count };
  }
}

function checkImplementer(implementer: unknown): void {
  if (!isObject(implementer)) refuse('implementer', 'an object', implementer);
}
