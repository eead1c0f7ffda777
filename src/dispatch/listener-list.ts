import { finishAll } from '../errors/throw-all';
import { KeyIndex } from './key-index';
import { Listener } from './listener';
import { loop } from './loop';
import type { Name } from './names';
import { nesting } from './nesting';
import { IN_ARRAY, type Packed } from './packed';
import type { ErrorHandler } from './types';

export type Slots = readonly (Listener | undefined)[];

/** Makes one synchronous dispatch. False if a listener returned STOP. */
export type Runner = (this: ListenerList, ...args: Packed) => boolean;

/** What the compiler makes for the first listeners of a list. */
export interface Code {
  readonly run: Runner;
  /** How many listeners it stands for. */
  readonly length: number;
  /** One of them may have been paused or removed, so from now on it must check each. */
  disturb(): void;
}

export interface ListOwner {
  readonly onError: ErrorHandler | undefined;
  /** A listener has been removed, or the order may have changed. */
  listChanged?(list: ListenerList): void;
  /** A listener has been added. If this throws, it is taken off again. */
  listGrew?(list: ListenerList): void;
}

/** What a list has only once it has met priorities, the compiler, or an `off` among many. */
class Extras {
  sorted = true;
  /** In a sorted list no priority is higher, so a listener with this or more is just appended. */
  highest = 0;
  code: Code | undefined;
  index: KeyIndex | undefined;
}

// Up to this many listeners, a scan finds a key sooner than an index is kept up.
const SCAN_LIMIT = 16;

// Shared by all empty lists, and never written to.
const NO_SLOTS: (Listener | undefined)[] = [];

/**
 * The one ordered list of listeners behind every emitter.
 *
 * A dispatch takes the slots and their number when it begins, and copies nothing. That is safe
 * because an array that a dispatch may hold is only ever appended to or given holes. Sorting and
 * compacting make a new array, and holes at the end are cut off only while nothing dispatches.
 *
 * Its methods are `private`, as #private ones would cost each list a hidden field.
 */
export class ListenerList {
  /** The loop, or compiled code. Emitters call it, and only the list sets it. */
  run: Runner = loop;
  readonly name: Name | undefined;
  #owner: ListOwner | undefined;
  #slots = NO_SLOTS;
  #count = 0;
  #extras: Extras | undefined;

  constructor(owner?: ListOwner, name?: Name) {
    this.#owner = owner;
    this.name = name;
  }

  /** A list of listeners that belong to others. It does not hear of their changes. */
  static borrowing(
    listeners: Listener[],
    onError: ErrorHandler | undefined,
    name: Name,
  ): ListenerList {
    const list = new ListenerList({ onError }, name);
    list.#slots = Listener.sort(listeners);
    list.#count = listeners.length;
    return list;
  }

  get count(): number {
    return this.#count;
  }

  get onError(): ErrorHandler | undefined {
    return this.#owner?.onError;
  }

  /** How many of its first listeners `run` has been compiled for. */
  get compiled(): number {
    return this.#extras?.code?.length ?? 0;
  }

  /** The listeners in dispatch order, with holes, for a dispatch that begins now. */
  get slots(): Slots {
    const extras = this.#extras;
    if (extras !== undefined && !extras.sorted) this.sort(extras);
    return this.#slots;
  }

  /** The listeners in dispatch order, in an array that later changes leave alone. */
  snapshot(): Listener[] {
    return withoutHoles(this.slots);
  }

  belongTo(owner: ListOwner): void {
    this.#owner = owner;
  }

  emit(args: readonly unknown[]): boolean {
    return args.length < IN_ARRAY
      ? this.run(args.length, args[0], args[1], args[2])
      : this.run(IN_ARRAY, args, undefined, undefined);
  }

  /** Adds a listener, unless it is disposed already, and returns it. */
  add(listener: Listener): Listener {
    if (listener.ended) return listener;
    this.append(listener);
    listener.place(this, this.#slots.length - 1);
    if (this.#extras !== undefined || listener.hasDetails) this.register(listener);
    try {
      this.#owner?.listGrew?.(this);
    } catch (error) {
      listener.abandon(error);
    }
    return listener;
  }

  /** For a listener that is leaving. */
  remove(listener: Listener): void {
    const { slot } = listener;
    // A disposed slot keeps its place, so a dispatch under way keeps its index.
    this.#slots[slot] = undefined;
    const extras = this.#extras;
    if (extras !== undefined) {
      if (extras.code !== undefined && slot < extras.code.length) this.useCode(undefined);
      extras.index?.remove(listener);
    }
    if (--this.#count === 0) this.#slots = NO_SLOTS;
    else {
      this.trim();
      if (this.#count * 2 < this.#slots.length) this.fill(withoutHoles(this.#slots));
    }
    this.#owner?.listChanged?.(this);
  }

  /** Disposes every listener with this key, and returns whether there was one. */
  off(key: unknown): boolean {
    if (this.#count > SCAN_LIMIT) this.extras().index ??= new KeyIndex(withoutHoles(this.#slots));
    const candidates = this.#extras?.index?.find(key) ?? this.#slots;
    const found = [...candidates].filter((listener) => listener?.key === key) as Listener[];
    endAll(found);
    return found.length > 0;
  }

  clear(): void {
    endAll(withoutHoles(this.#slots));
  }

  /** A priority or a rank has changed. Sorting waits for the next dispatch. */
  reorder(): void {
    this.extras().sorted = false;
    this.useCode(undefined);
    this.#owner?.listChanged?.(this);
  }

  /** For a listener that is being paused. */
  holdBack(listener: Listener): void {
    if (listener.slot < this.compiled) this.#extras?.code?.disturb();
  }

  /** Has `code` serve emits, until one of its listeners leaves or the order changes. */
  useCode(code: Code | undefined): void {
    const extras = this.extras();
    // Compiled code counts on its listeners being in the first slots.
    if (code && this.#count < this.#slots.length) this.fill(withoutHoles(this.#slots));
    // The last code may be running still, and will hear of no more changes.
    extras.code?.disturb();
    extras.code = code;
    this.run = code?.run ?? loop;
  }

  private extras(): Extras {
    return (this.#extras ??= new Extras());
  }

  // V8 grows a full array by 16 and more, which most lists never use (the memory benchmarks).
  private append(listener: Listener): void {
    if (this.#count++ === 0) {
      this.#slots = [listener];
      return;
    }
    if (this.#slots.length === 1 && nesting.depth === 0) {
      this.#slots = [this.#slots[0], undefined, undefined, undefined];
    }
    this.trim();
    this.#slots.push(listener);
  }

  private register(listener: Listener): void {
    const priority = listener.hasDetails ? listener.priority : 0;
    this.#extras?.index?.add(listener);
    const highest = this.#extras?.highest ?? 0;
    if (priority < highest && this.#count > 1) this.reorder();
    else if (priority !== highest) this.extras().highest = priority;
  }

  private trim(): void {
    const slots = this.#slots;
    while (slots[slots.length - 1] === undefined && nesting.depth === 0) slots.pop();
  }

  private sort(extras: Extras): void {
    const listeners = Listener.sort(withoutHoles(this.#slots));
    this.fill(listeners);
    extras.highest = listeners.at(-1)?.priority ?? 0;
    extras.sorted = true;
  }

  private fill(listeners: Listener[]): void {
    listeners.forEach((listener, slot) => listener.place(this, slot));
    this.#slots = listeners;
  }
}

function withoutHoles(slots: Slots): Listener[] {
  return slots.filter((listener) => listener !== undefined);
}

function endAll(listeners: Listener[]): void {
  finishAll(listeners, (listener) => listener.end());
}
