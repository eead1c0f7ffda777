import { Scope } from '../../../core/lifetime/scope.js';
import { checkObject, refuse } from '../../../support/arguments/checks.js';
import type { Transport } from '../../links/types.js';
import { EXPOSE_STACK } from '../../links/wire/expose.js';
import { TAG } from '../../links/wire/messages.js';
import { asEventTarget, type Endpoint, hear, unreadable } from './endpoint.js';
import { type OwnTransport, TRAITS } from './traits.js';

/** An iframe's `contentWindow`, a popup, or the `parent` or `opener` of one. */
export interface WindowLike {
  readonly closed: boolean;
  postMessage(message: unknown, targetOrigin: string, transfer: never): unknown;
}

/** Whom a window's messages must come from. */
export interface FrameOptions {
  /** The other side's exact origin, such as `https://example.com`. */
  origin: string;
}

// Nothing tells a page that a frame has been removed, or a popup closed.
const POLL_MS = 250;

// Chromium holds back a message to another site's window until the sender's task ends, and drops it
// if the page is being left. So each side hands the other a port, and then speaks through that.
const PORT_NOTICE = 'callwire-port';

/**
 * A transport to another window. It sends only to `origin`, and hears only that window at that origin.
 *
 * @example
 * ```ts
 * const link = connect(frame(iframe.contentWindow, { origin: 'https://example.com' }));
 * ```
 */
export function frame(other: WindowLike | null, options: FrameOptions): Transport {
  if (typeof other?.postMessage !== 'function') refuse('window', 'a window', other);
  checkObject('options', options);
  const { origin } = options;
  if (origin === 'null')
    throw new TypeError(
      'A sandboxed frame has no origin to check. Post it a MessagePort, and use port.',
    );
  if (!isExactOrigin(origin))
    refuse('origin', 'an exact origin, such as "https://example.com"', origin);
  const isFromOther = (event: MessageEvent): boolean =>
    event.origin === origin && event.source === other;
  let outgoing: MessagePort | undefined;

  const openChannel = (): void => {
    const { port1, port2 } = new MessageChannel();
    outgoing?.close();
    outgoing = port1;
    other.postMessage([PORT_NOTICE], origin, [port2] as never);
  };

  const transport: OwnTransport = {
    [TRAITS]: { expose: EXPOSE_STACK, target: [other, origin] },
    open({ message, closed }, scope) {
      const messageerror = (): void => closed(unreadable(undefined), 'failure');
      // What is still on its way through an earlier port is from an earlier link, and must not overtake.
      const hearing = new Scope(scope);
      const receive = ({ data, ports: [incoming] }: MessageEvent): void => {
        if (!Array.isArray(data)) return;
        if (data[0] === TAG) {
          // A side that has just started has no port of ours, whatever an earlier one was given.
          if (data[1]?.[0] === 'hello') {
            hearing.clear();
            openChannel();
          }
          message(data);
        } else if (data[0] === PORT_NOTICE && incoming) {
          if (!outgoing) openChannel();
          hearing.clear();
          hear(incoming as Endpoint, hearing, {
            message: (event: MessageEvent) => message(event.data),
            messageerror,
          });
          incoming.start();
        }
      };
      // Not the global `on`, which a page may have for any purpose.
      hear(asEventTarget(globalThis as Endpoint), scope, {
        message: (event: MessageEvent) => isFromOther(event) && receive(event),
        pagehide: (event: PageTransitionEvent) =>
          event.persisted || closed(new Error('The page was left.')),
      });
      const poll = setInterval(
        () => other.closed && closed(new Error('The window was closed.')),
        POLL_MS,
      );
      scope.add(() => {
        clearInterval(poll);
        outgoing?.close();
        outgoing = undefined;
      });
    },
    send(data, transfer) {
      if (outgoing) outgoing.postMessage(data, transfer as Transferable[]);
      else other.postMessage(data, origin, transfer as never);
    },
  };
  return transport;
}

function isExactOrigin(origin: unknown): boolean {
  try {
    return new URL(origin as string).origin === origin;
  } catch {
    return false;
  }
}
