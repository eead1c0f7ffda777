import { checkFinite, checkFunction, checkObject } from '../arguments/checks';
import { isObject } from '../arguments/kinds';
import { throwAfter } from '../errors/throw-all';
import { ANCHOR, detachedMethod, storedAnchor } from '../handles/anchor';
import { attach } from '../lifetime/owners';
import { SubscriptionBase } from '../lifetime/subscription-base';
import { ListenerDetails } from './listener-details';
import type { ListenerList } from './listener-list';
import type { AnyFunction, Callback, ListenerOptions, ListenerSubscription } from './types';

let arrivals = 0;

/**
 * One subscription in a ListenerList, and the handle to it that the user gets.
 *
 * The memory and churn benchmarks pay for its shape. Whatever is rare lives in its details. Its
 * private methods are static, as others would cost each instance a hidden field. And its anchor is
 * the listener itself, where other handles spend an object.
 */
export class Listener extends SubscriptionBase implements ListenerSubscription {
  // Undefined while paused or disposed, so one check covers both.
  #fn: Callback | undefined;
  #once = false;
  #list: ListenerList | undefined;
  #slot = 0;
  #arrival = arrivals++;
  #details: ListenerDetails | undefined;
  #dispose: (() => void) | undefined;

  constructor(callback: AnyFunction, options?: ListenerOptions) {
    super();
    checkFunction('listener', callback);
    this.#fn = callback as Callback;
    (this as { [ANCHOR]?: Listener })[ANCHOR] = this;
    if (options !== undefined) Listener.#configure(this, options);
  }

  // These are the members of a ListenerSubscription, whose `this` may be a Proxy.

  override get active(): boolean {
    return !Listener.#real(this).ended;
  }

  override get paused(): boolean {
    return Listener.#real(this).#details?.paused ?? false;
  }

  get priority(): number {
    return Listener.#real(this).#details?.priority ?? 0;
  }

  set priority(priority: number) {
    checkFinite('priority', priority);
    if (priority === this.priority) return;
    this.internalLifetime().priority = priority;
    Listener.#real(this).#list?.reorder();
  }

  // @ts-expect-error: a getter in place of a method, so that it is bound only when it is asked for.
  override get dispose(): () => void {
    const listener = Listener.#real(this);
    return (listener.#dispose ??= listener.end.bind(listener));
  }

  override set dispose(dispose: () => void) {
    Listener.#real(this).#dispose = dispose;
  }

  override internalSummary(): object {
    return { ...super.internalSummary(), priority: this.priority };
  }

  override internalLifetime(): ListenerDetails {
    const listener = Listener.#real(this);
    if (!listener.#details) {
      listener.#details = new ListenerDetails(listener, listener.#fn);
      listener.#details.watch(Listener.#follow);
    }
    return listener.#details;
  }

  // The rest is for the package alone.

  /** What a dispatch would call now. */
  get fn(): Callback | undefined {
    return this.#fn;
  }

  /** The same, paused or not. */
  get callback(): Callback | undefined {
    return this.#details ? this.#details.callback : this.#fn;
  }

  get key(): unknown {
    return this.#details ? this.#details.key : this.#fn;
  }

  /** The opposite of `active`, and quicker. */
  get ended(): boolean {
    return this.#fn === undefined && !this.#details?.active;
  }

  /** False promises the default priority. */
  get hasDetails(): boolean {
    return this.#details !== undefined;
  }

  get isOnce(): boolean {
    return this.#once;
  }

  get list(): ListenerList | undefined {
    return this.#list;
  }

  get slot(): number {
    return this.#slot;
  }

  get arrival(): number {
    return this.#arrival;
  }

  /** Makes it end just before its next call. */
  once(): this {
    this.#once = true;
    return this;
  }

  /** Its turn has come: gives what to call, if anything, and spends a `once`. */
  take(): Callback | undefined {
    return this.#once === false ? this.#fn : Listener.#spend(this);
  }

  /** For the list that has just added or moved it. */
  place(list: ListenerList, slot: number): void {
    this.#list = list;
    this.#slot = slot;
  }

  /** Takes it off its list, and leaves it free to join another. */
  leave(): void {
    const list = this.#list;
    this.#list = undefined;
    list?.remove(this);
  }

  end(): void {
    if (this.#details !== undefined) return this.#details.dispose();
    this.#fn = undefined;
    this.leave();
  }

  /** For a subscribing call that has failed. Its caller gets no subscription, so none must be left. */
  abandon(error: unknown): never {
    throwAfter(error, () => this.end());
  }

  /** A listener that takes this one's place in the order of another list. */
  standIn(callback: Callback): Listener {
    const standIn = new Listener(callback, { priority: this.priority });
    standIn.#arrival = this.#arrival;
    return standIn;
  }

  /** Puts listeners in dispatch order, in place. */
  static sort(listeners: Listener[]): Listener[] {
    const ranked = listeners.filter((listener) => listener.#details?.ranking);
    const ranks = ranked[0] && ranked[0].#details?.ranking?.(ranked);
    return listeners.sort(
      (a, b) =>
        a.priority - b.priority ||
        (ranks ? (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0) : 0) ||
        a.#arrival - b.#arrival,
    );
  }

  static #configure(listener: Listener, options: ListenerOptions): void {
    checkObject('options', options);
    const { priority = 0, once, scope, signal } = options;
    listener.priority = priority;
    if (once) listener.once();
    if (scope !== undefined || signal !== undefined) attach(listener.internalLifetime(), options);
  }

  static #spend(listener: Listener): Callback | undefined {
    const fn = listener.#fn;
    if (fn === undefined) return undefined;
    try {
      listener.end();
      return fn;
    } catch (error) {
      // Its leaving closed a demand scope, whose failure must not cost the listener its call.
      return (...args) => throwAfter(error, () => fn(...args));
    }
  }

  static #follow({ listener, active, running, callback }: ListenerDetails): void {
    listener.#fn = running ? callback : undefined;
    if (!active) listener.leave();
    else if (!running) listener.#list?.holdBack(listener);
  }

  static #real(handle: Listener): Listener {
    return #fn in handle ? handle : Listener.#behind(handle);
  }

  static #behind(proxy: object): Listener {
    const listener = storedAnchor(proxy);
    if (!isObject(listener)) throw detachedMethod();
    if (#fn in listener) return listener;
    throw new TypeError('A store has taken this subscription apart. In valtio, wrap it in ref().');
  }
}
