import type { LifetimeOptions } from '../../core/lifetime/owners.js';

/** The numbers of a node. */
export interface NodeNumbers {
  x: number;
  y: number;
  width: number;
  height: number;
  rotation: number;
  scaleX: number;
  scaleY: number;
  skewX: number;
  skewY: number;
  anchorX: number;
  anchorY: number;
  opacity: number;
  zIndex: number;
  globalZ: number;
}

/** The first values of a node's properties. */
export type NodeOptions<Data = unknown> = {
  [Key in keyof NodeNumbers]?: number | undefined;
} & {
  name?: string | undefined;
  tag?: string | number | undefined;
  visible?: boolean | undefined;
  data?: Data;
};

/** A finger, pen or mouse, in world coordinates. */
export interface Pointer {
  readonly id: number;
  readonly x: number;
  readonly y: number;
  /** The DOM's event, for its keys, buttons and pressure, if the pointer came through `attach`. It is not enumerable. */
  readonly event?: DomPointerEvent | undefined;
}

/** PointerEvent, wherever the compiler knows the DOM. */
export type DomPointerEvent = typeof globalThis extends { PointerEvent: { prototype: infer Event } }
  ? Event
  : never;

/** What a pointer did. */
export type PointerPhase = 'down' | 'move' | 'up' | 'cancel';

/** Follows pointers one at a time. Any of these may return `STOP`. */
export interface PointerHandlers {
  /** Returns `true` at once, and not as a promise, to claim the pointer; only claimers hear more of it. */
  down(pointer: Pointer): unknown;
  move?(pointer: Pointer): unknown;
  up?(pointer: Pointer): unknown;
  /** Comes in place of `up`, when the pointer or the claim is cut short. */
  cancel?(pointer: Pointer): unknown;
}

/** Hears all the pointers of a dispatch together, less those that were swallowed. */
export type BatchHandlers = {
  [Phase in PointerPhase]?: (pointers: readonly Pointer[]) => unknown;
};

/** How a pointer listener treats those behind it. */
export interface SwallowOptions extends LifetimeOptions {
  /** Hides the pointers that it claims from the listeners behind it, and from batch listeners. */
  swallow?: boolean | undefined;
}

/** HTMLCanvasElement, wherever the compiler knows the DOM. */
export type Canvas = typeof globalThis extends { HTMLCanvasElement: { prototype: infer Element } }
  ? Element
  : never;
