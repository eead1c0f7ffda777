// What one copy of the package asks of another. A program can hold several: npm installs two
// versions, or Next.js bundles one for each layer. Their classes are strangers to each other.
//
// This file is a promise, as a wire is. No name or meaning in it may change, and a member that is
// added must be optional.

/** Every subscription and scope has a method under this key, which gives its Guest. */
export const AS_GUEST = /* @__PURE__ */ Symbol.for('callwire.guest');

/** Every Scope has a method under this key, which gives its OwnerScope. */
export const AS_OWNER = /* @__PURE__ */ Symbol.for('callwire.owner');

/** The prototype of each public error class has the name of that class under this key. */
export const ERROR_CLASS = /* @__PURE__ */ Symbol.for('callwire.error');

/** Since 1.1. A listener that is callwire's own has a name for people under this key. */
export const RELAY = /* @__PURE__ */ Symbol.for('callwire.relay');

/** A subscription or scope, for a scope of another copy to hold. It is the same object each time. */
export interface Guest {
  /** Adds a reason to be paused, or takes one away. */
  hold(change: 1 | -1): void;
  /** Ends it, and gives what its cleanups threw. */
  dispose(): unknown[];
  /** From now on, its promises are work that a shutdown waits for. A scope waits for its own. */
  drain(): PendingWork | undefined;
  /** Calls `callback` once it has ended and has no cleanup under way, with the errors that it kept. */
  onFinished(callback: (errors: unknown[]) => void): void;
  readonly scope: GuestScope | undefined;
  /** Since 1.1. Whether a shutdown has begun that is going to end it. */
  expectEnd?(isExpected: boolean): void;
  /** Since 1.1. The work in it and below it. Undefined unless it drains. */
  activity?(): WorkReport | undefined;
  /** Since 1.1. Whether it holds anything of a copy that has no `activity`. */
  hidesWork?(): boolean;
}

/** Whether any of some work is under way, and which. */
export interface WorkReport {
  /** Calls `watcher` now, and each time that it turns busy or idle. Gives a function that ends this. */
  watch(watcher: (isBusy: boolean) => void): () => void;
  /** Names what is under way, for a message. */
  titles(): string[];
}

/** The calls of one callback that have not settled. */
export interface PendingWork {
  /** Names the oldest, for the message of a timeout. */
  readonly title: string;
  /** Resolves when they have all settled, either way. */
  finished(): Promise<void>;
}

/** What a guest offers besides if it is a scope. */
export interface GuestScope {
  /** Whether a shutdown is ending its members now. */
  isShuttingDown(): boolean;
  /** Ends its members in turn, with `timeout` for each, and gives what they threw. */
  disposeAsync(timeout: number): Promise<unknown[]>;
  /** Tells it of a holder in the other copy. */
  heldBy(holder: Holder): void;
  /** One function for the whole of its copy. */
  readonly ifAwaitedBy: IfAwaitedBy;
  /** Since 1.1. Names the cleanups and the work that are under way in it and below it. */
  stillRunning?(): string[];
  /** Since 1.1. Ends what is left of it at once. Whoever awaits its end gets `error`. */
  cutShort?(error: unknown): void;
}

/** A scope's place among the scopes of all copies. Two are the same scope if they are the same object. */
export interface Holder {
  /** The scopes that hold it directly. */
  holders(): readonly Holder[];
}

/**
 * Calls `release` if the cleanup that is on the call stack belongs to `scope` or one below it, and
 * goes on to return a promise. Such a cleanup must not be made to wait for the end of `scope`.
 */
export type IfAwaitedBy = (scope: Holder, release: () => void) => void;

/** A Scope, for another copy to register with. It is the same object each time. */
export interface OwnerScope {
  isActive(): boolean;
  adopt(guest: Guest): void;
}

interface Answers {
  [AS_GUEST]: Guest;
  [AS_OWNER]: OwnerScope;
}

/** Undefined for a value that has no such method. */
export function ask<Key extends keyof Answers>(value: unknown, key: Key): Answers[Key] | undefined {
  const asked = Object(value) as Record<Key, () => Answers[Key]>;
  // A stand-in for a remote object would answer to any name, but has none.
  return key in asked ? asked[key]() : undefined;
}

/** All that the first releases ask and offer. Every release gives it through `internalLifetime()`. */
export interface AnyLifetime {
  hold(change: 1 | -1): void;
  /** Calls `watcher` now, and at each pause, resume and end. */
  watch(watcher: (lifetime: { readonly active: boolean }) => void): void;
}

/** The lifetime behind a subscription or scope of any release. */
export function anyLifetimeOf(value: unknown): AnyLifetime | undefined {
  const subscription = Object(value) as { internalLifetime?(): AnyLifetime };
  return 'internalLifetime' in subscription ? subscription.internalLifetime?.() : undefined;
}
