import { refuse } from '../../../support/arguments/checks.js';
import { describe } from '../../../support/errors/describe.js';
import { MAX_SOCKET_BYTES, Overflow, sizeInWords } from '../../links/limits.js';
import type { Transport } from '../../links/types.js';
import { EXPOSE_NONE } from '../../links/wire/expose.js';
import { lastMessageIn } from '../../links/wire/messages.js';
import { asEventTarget, type Endpoint, hear, unreadable } from './endpoint.js';
import { type OwnReceiver, type OwnTransport, TRAITS } from './traits.js';

/** A browser's WebSocket, or one from the `ws` package. */
export interface WebSocketLike {
  readonly readyState: number;
  readonly bufferedAmount: number;
  send(text: string): unknown;
  addEventListener(...args: never): unknown;
}

const [CONNECTING, OPEN] = [0, 1];

// A normal end, a page or server that goes away, and an end that gave no code.
const NORMAL_CODES = [1000, 1001, 1005];

const OURS = /^\s*\[\s*"callwire"/;

// What Node takes for each message that waits, which `bufferedAmount` leaves out.
const BYTES_A_MESSAGE = 400;

/**
 * A transport over a WebSocket, in JSON. It waits for the socket to open, and never closes it.
 *
 * @example
 * ```ts
 * const link = connect(webSocket(new WebSocket('wss://example.com')));
 * ```
 */
export function webSocket(socket: WebSocketLike): Transport {
  if (typeof socket?.send !== 'function' || typeof socket.addEventListener !== 'function')
    refuse('socket', 'a WebSocket', socket);
  let receiver: OwnReceiver | undefined;
  // Only a greeting can be sent before the socket is open.
  let early: string[] = [];
  // Since the socket last had nothing left to write.
  const sent = { messages: 0, characters: 0 };

  function unsentBytes(): number {
    const bytes = socket.bufferedAmount;
    if (bytes === 0) return (sent.messages = sent.characters = 0);
    const share = Math.min(bytes / (sent.characters || Infinity), 1);
    return bytes + share * sent.messages * BYTES_A_MESSAGE;
  }

  function receive({ data }: { data: unknown }): void {
    if (typeof data !== 'string' || !OURS.test(data)) return;
    let parsed: unknown;
    try {
      parsed = JSON.parse(data);
    } catch (error) {
      return receiver?.closed(unreadable(error), 'failure');
    }
    receiver?.message(parsed);
  }

  const transport: OwnTransport = {
    [TRAITS]: { expose: EXPOSE_NONE, target: [socket], jsonCure: 'Send it as plain data.' },
    open(given, scope) {
      const { closed } = (receiver = given);
      early = [];
      if (socket.readyState > OPEN) return closed(new Error('The socket had closed already.'));
      hear(asEventTarget(socket as Endpoint), scope, {
        open: () => early.splice(0).forEach((text) => socket.send(text)),
        message: receive,
        // A browser gives no cause.
        error: ({ error }: { error?: unknown }) =>
          closed(error ?? new Error('The socket has failed.'), 'failure'),
        close({ code, reason }: CloseEvent) {
          const why = `The socket closed with code ${code}${reason ? `: ${describe(reason)}` : ''}.`;
          closed(new Error(why), NORMAL_CODES.includes(code) ? undefined : 'failure');
        },
      });
    },
    send(data) {
      const text = JSON.stringify(data);
      if (socket.readyState === CONNECTING) return void early.push(text);
      // One that is closing will say so.
      if (socket.readyState !== OPEN) return;
      const limit = receiver?.maxUnsentBytes ?? MAX_SOCKET_BYTES;
      if (unsentBytes() > limit && lastMessageIn(data)?.[0] !== 'close') {
        const why = `More than ${sizeInWords(limit)} wait to be sent, as the other side reads too slowly.`;
        return receiver?.closed(new Overflow(why), 'overflow');
      }
      socket.send(text);
      sent.messages++;
      sent.characters += text.length;
    },
  };
  return transport;
}
