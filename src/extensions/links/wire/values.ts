// Arguments and results on the wire. What a clone would refuse or change is taken out, where it is a
// value itself or a direct property of one, and a slot says what belongs in its place.
import { MAX_ARGUMENTS } from '../../../commands/map/schema.js';
import { reasonOf } from '../../../support/host/abort.js';
import type { Expose } from '../types.js';
import { checkDepth } from './clone.js';
import { malformed, type Slot } from './messages.js';
import { copySmall, isPrimitive, isRecord, NOT_SMALL } from './plain.js';
import { decodeThrown, encodeThrown, isError, type Thrown } from './thrown.js';
import { takeMovable } from './transfer.js';

/** An argument that the other side gets a stand-in for. Both sides number these in slot order. */
export type Original = ((...args: unknown[]) => unknown) | AbortSignal;

export interface PackedValues {
  readonly values: unknown[];
  readonly slots: Slot[] | undefined;
  readonly movable: readonly object[];
  /** Whether it is a plain copy, which nobody can change and any transport can send. */
  readonly canWait: boolean;
}

/** What a side's outbox asks of the values that it is given. */
export interface Packing {
  /** Whether it may put a message off, and so has a use for a copy of its values. */
  readonly batches: boolean;
  readonly expose: Expose;
}

export const NOTHING: readonly never[] = [];

/**
 * Takes `values` for its own, and copies them if they may be batched and that is quick. Functions and
 * signals are taken out only if there is an `originals`.
 */
export function pack(values: unknown[], packing: Packing, originals?: Original[]): PackedValues {
  if (values.length > MAX_ARGUMENTS)
    throw new RangeError(`At most ${MAX_ARGUMENTS} arguments can be sent.`);
  if (values.every(isSimple)) return { values, slots: undefined, movable: NOTHING, canWait: true };
  const slots: Slot[] = [];
  const movable = new Set<object>();

  function replace(value: unknown, index: number, key: Slot[1]): unknown {
    if (value === undefined && key === null) return slot([index, key, 'undefined']);
    if (isPrimitive(value)) return value;
    for (const each of takeMovable(value as object) ?? NOTHING) movable.add(each);
    if (originals && (typeof value === 'function' || isSignal(value))) {
      originals.push(value as Original);
      if (!isSignal(value)) return slot([index, key, 'function']);
      return slot(
        value.aborted
          ? [index, key, 'signal', encodeThrown(reasonOf(value), packing.expose)]
          : [index, key, 'signal'],
      );
    }
    if (isBuffer(value)) {
      slot([index, key, 'buffer']);
      // A small Buffer is a view of a pool, all of which a clone would copy.
      return value.byteLength < value.buffer.byteLength && value.buffer instanceof ArrayBuffer
        ? new Uint8Array(value)
        : value;
    }
    return isError(value)
      ? slot([index, key, 'error', encodeThrown(value, packing.expose)])
      : value;
  }

  function slot(made: Slot): null {
    slots.push(made);
    return null;
  }

  const replaced = values.map((given, index) => {
    const value = replace(given, index, null);
    if (!isContainer(value)) return value;
    let copy: Container | undefined;
    for (const key of keysOf(value)) {
      const [inner, before] = [(value as Container)[key], slots.length];
      const standIn = replace(inner, index, key);
      if (slots.length > before)
        (copy ??= (Array.isArray(value) ? value.slice() : { ...value }) as Container)[key] =
          standIn;
    }
    return copy ?? value;
  });
  const copy =
    packing.batches && movable.size === 0 && slots.every((each) => !each[3])
      ? copySmall(replaced)
      : NOT_SMALL;
  return {
    values: copy === NOT_SMALL ? replaced : (copy as unknown[]),
    slots: slots.length > 0 ? slots : undefined,
    movable: Array.from(movable),
    canWait: copy !== NOT_SMALL,
  };
}

/** Makes the stand-in for a function or a signal. */
export type MakeStandIn = (kind: 'function' | 'signal', reason: Thrown | undefined) => unknown;

/** Fills the slots, in place. Nothing from the other side is trusted. */
export function unpack(values: unknown, slots: unknown, makeStandIn?: MakeStandIn): unknown[] {
  if (!Array.isArray(values) || values.length > MAX_ARGUMENTS) {
    throw malformed(`its values are no array of at most ${MAX_ARGUMENTS}`);
  }
  checkDepth(values);
  if (slots === undefined) return values;
  if (!Array.isArray(slots)) throw malformed('its slots are no array');
  for (const slot of slots) {
    const [index, key, kind, detail] = (Array.isArray(slot) ? slot : []) as Partial<Slot>;
    if (typeof index !== 'number' || !Object.hasOwn(values, index))
      throw malformed('a slot has no value');
    const [holder, place] = key === null ? [values, index] : [values[index], key];
    const isKey = typeof place === (Array.isArray(holder) ? 'number' : 'string');
    // Only an own property is ever written, so no prototype can be reached.
    if (!isContainer(holder) || !isKey || !Object.hasOwn(holder, place as string))
      throw malformed('a slot has no place');
    const container = holder as Container;
    container[place as string] = fill(kind, container[place as string], detail, makeStandIn);
  }
  return values;
}

function fill(
  kind: unknown,
  value: unknown,
  detail: Thrown | undefined,
  makeStandIn: MakeStandIn | undefined,
): unknown {
  if (kind === 'undefined') return undefined;
  if (kind === 'error') return decodeThrown(detail);
  if ((kind === 'function' || kind === 'signal') && makeStandIn) return makeStandIn(kind, detail);
  if (kind !== 'buffer' || !ArrayBuffer.isView(value))
    throw malformed('a slot is of no kind that may be there');
  const { Buffer } = globalThis as { Buffer?: { from(...args: unknown[]): unknown } };
  return Buffer ? Buffer.from(value.buffer, value.byteOffset, value.byteLength) : value;
}

type Container = Record<string | number, unknown>;

/** A sparse array can have any length, so it goes by the indexes that it has. */
function keysOf(value: Container | unknown[]): Iterable<string | number> {
  if (!Array.isArray(value)) return Object.keys(value);
  const isSparse = value.findIndex((item, index) => item === undefined && !(index in value)) >= 0;
  return isSparse ? Object.keys(value).map(Number).filter(Number.isInteger) : value.keys();
}

function isSimple(value: unknown): boolean {
  return value !== undefined && isPrimitive(value);
}

function isContainer(value: unknown): value is Container | unknown[] {
  return Array.isArray(value) || isRecord(value);
}

function isSignal(value: unknown): value is AbortSignal {
  const { aborted, addEventListener } = value as Partial<AbortSignal>;
  return typeof aborted === 'boolean' && typeof addEventListener === 'function';
}

function isBuffer(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && 'readUInt8' in value;
}
