// NATS headers. They are written here, as the package imports no client.
import { checkObject, refuse } from '../../../support/arguments/checks.js';
import { describe } from '../../../support/errors/describe.js';
import type { NatsHeaders } from '../types.js';
import { toUtf8 } from './utf8.js';

/** Gives a server the address of a link whose reply subjects may be rewritten on the way. */
export const LINK_HEADER = 'Callwire-Link';

/** The headers of a message that has arrived. */
export interface ReceivedHeaders extends Iterable<[string, string[]]> {
  readonly code: number;
  get(name: string): string;
}

/** Checks the headers, and gives their lines. */
export function headerLines(headers: NatsHeaders): string {
  checkObject('The result of headers', headers);
  if (Object.prototype.toString.call(headers) !== '[object Object]')
    refuse('The result of headers', 'a plain object of strings', headers);
  let lines = '';
  for (const [name, value] of Object.entries(headers)) {
    if (value === undefined) continue;
    if (!/^[!-9;-~]+$/.test(name))
      refuse("A header's name", 'printable ASCII, with no space or colon', name);
    if (typeof value !== 'string' || /[\p{Cc}\p{Surrogate}]/u.test(value.replaceAll('\t', '')))
      refuse(
        `The header ${describe(name)}`,
        'a string with no line break or control character',
        value,
      );
    lines += `${name}: ${value}\r\n`;
  }
  return lines;
}

export function encodeHeaders(lines: string): Uint8Array | undefined {
  return lines ? toUtf8(`NATS/1.0\r\n${lines}\r\n`) : undefined;
}

/** The values of a name that comes more than once are joined, as in HTTP. */
export function readHeaders(received: ReceivedHeaders | undefined): Record<string, string> {
  const entries = Array.from(received ?? [], ([name, values]) => [name, values.join(', ')]);
  return Object.fromEntries(entries.filter(([name]) => name !== LINK_HEADER));
}
