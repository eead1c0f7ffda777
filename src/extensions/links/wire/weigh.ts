import { partsOf } from './clone.js';
import { isRecord } from './plain.js';

// What V8 takes, near enough. A key that is new brings a hidden class or a table entry with it.
const VALUE = 24;
const OBJECT = 48;
const NEW_KEY = 128;

// Binary data lies outside the heap, where there is more room.
const BINARY_SHARE = 1 / 4;

/** About how many bytes of the heap a copy of these values takes. */
export function weigh(values: readonly unknown[]): number {
  let bytes = 0;
  let seen: Set<unknown> | undefined;
  const lists = [values];
  for (let list = lists.pop(); list; list = lists.pop()) {
    for (const value of list) {
      bytes += VALUE;
      if (typeof value === 'string') bytes += weighText(value);
      if (typeof value !== 'object' || value === null || seen?.has(value)) continue;
      (seen ??= new Set()).add(value);
      bytes += OBJECT + binaryBytes(value, seen) * BINARY_SHARE;
      for (const key of isRecord(value) ? Object.keys(value) : []) {
        if (!seen.has(key)) bytes += NEW_KEY + weighText(key);
        seen.add(key);
      }
      lists.push(
        value instanceof Error ? [value.message, value.stack, value.cause] : partsOf(value),
      );
    }
  }
  return bytes;
}

function weighText(text: string): number {
  return /[\u0100-\uffff]/.test(text) ? 2 * text.length : text.length;
}

/** A view brings its whole buffer, which counts once however many share it. */
function binaryBytes(value: object, seen: Set<unknown>): number {
  if (value instanceof ArrayBuffer) return value.byteLength;
  if (!ArrayBuffer.isView(value) || seen.has(value.buffer)) return 0;
  seen.add(value.buffer);
  return value.buffer instanceof ArrayBuffer ? value.buffer.byteLength : 0;
}
