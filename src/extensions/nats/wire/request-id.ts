import { malformed } from '../../links/wire/messages.js';

// An id is sent back, and must leave room for the answer.
const MAX_LENGTH = 256;

// A string, a bracket, or a number that follows a colon.
const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|:\s*(-?\d[\d.eE+-]*)/g;

/** A number as it was written, where JavaScript would write it otherwise. */
interface ExactNumber {
  readonly digits: string;
}

export type RequestId = string | number | null | ExactNumber;

/** Checks the `id` of the request that `text` was parsed to. Undefined for a notification. */
export function idOf(id: unknown, text: string): RequestId | undefined {
  if (id === undefined || id === null) return id;
  // A link's own requests begin so, and need no search.
  if (typeof id === 'number' && text.startsWith(`{"jsonrpc":"2.0","id":${id},`)) return id;
  const written = Number.isFinite(id) ? digitsOfId(text) : id;
  if (typeof written !== 'string' || written.length > MAX_LENGTH)
    throw malformed(`its "id" is no number, nor a string of at most ${MAX_LENGTH} characters`);
  if (String(id) === written) return id as string | number;
  // As a part of `text`, the digits would keep all of that alive, so they are copied.
  return { digits: written.split('').join('') };
}

export function writeId(id: RequestId): string {
  return typeof id === 'object' && id !== null ? id.digits : JSON.stringify(id);
}

/** As with `JSON.parse`, the last of two counts. */
function digitsOfId(text: string): string | undefined {
  let [depth, key] = [0, '""'];
  let digits: string | undefined;
  for (const [token, number] of text.matchAll(TOKENS)) {
    if (token[0] === '"') key = token;
    else if (number === undefined) depth += '[{'.includes(token) ? 1 : -1;
    else if (depth === 1 && JSON.parse(key) === 'id') digits = number;
  }
  return digits;
}
