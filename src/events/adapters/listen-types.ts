import type { LifetimeOptions } from '../../core/lifetime/owners.js';

// These merge with the DOM's own types where the compiler has them, and are empty elsewhere.
/* eslint-disable @typescript-eslint/no-empty-object-type */
declare global {
  interface Event {}
  interface HTMLElementEventMap {}
  interface DocumentEventMap {}
  interface WindowEventMap {}
}

/** How `listen` subscribes. `capture` and `passive` are for an EventTarget. */
export interface ListenOptions extends LifetimeOptions {
  /** Ends the subscription just before its first call. */
  once?: boolean | undefined;
  capture?: boolean | undefined;
  passive?: boolean | undefined;
}

/** Anything with the methods of an EventTarget. */
export interface EventTargetLike {
  addEventListener(type: never, listener: never): unknown;
  removeEventListener(type: never, listener: never): unknown;
}

/** Anything with the methods of Node's EventEmitter. */
export type EmitterLike =
  | Record<'on' | 'off', EmitterMethod>
  | Record<'on' | 'removeListener', EmitterMethod>
  | Record<'addListener' | 'removeListener', EmitterMethod>;

type EmitterMethod = (name: never, listener: never) => unknown;

/** Taken from a method, so that a listener may say more exactly what it gets. */
type Narrowable<Args extends unknown[]> = { method(...args: Args): unknown }['method'];

type MapOf<Target> = Target extends { tagName: string }
  ? HTMLElementEventMap
  : Target extends { documentElement: unknown }
    ? DocumentEventMap
    : Target extends { document: unknown }
      ? WindowEventMap
      : object;

/** What the target's `onclick`, say, is called with. */
type FromHandler<Target, Type extends string> = `on${Type}` extends keyof Target
  ? NonNullable<Target[`on${Type}`]> extends (event: infer Argument) => unknown
    ? Argument
    : Event
  : Event;

/** A listener for the event that a target has under a name. */
export type TargetListener<Target, Type extends string> = Narrowable<
  [event: Type extends keyof MapOf<Target> ? MapOf<Target>[Type] : FromHandler<Target, Type>]
>;

/** A listener for a Node-style emitter, whose types do not say what it is called with. */
export type EmitterListener = Narrowable<unknown[]>;
