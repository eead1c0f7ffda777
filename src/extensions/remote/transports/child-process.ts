import { refuse } from '../../../support/arguments/checks.js';
import type { Transport } from '../../links/types.js';
import { EXPOSE_ALL } from '../../links/wire/expose.js';
import { after, type Endpoint, hear } from './endpoint.js';
import { type OwnReceiver, type OwnTransport, TRAITS } from './traits.js';
import { endsAtUnread, unreadBytes } from './unread.js';

/** The result of Node's `fork`, or `process` in the child. */
export interface ProcessLike {
  readonly connected: boolean;
  send?: ((...args: never) => unknown) | undefined;
}

interface Process extends Endpoint {
  readonly connected: boolean;
  readonly pid?: number;
  /** Its parent has sent it a signal. */
  readonly killed?: boolean;
  /** Only a child has this, as its parent sees it. */
  readonly spawnfile?: string;
  send(message: unknown, callback: () => void): unknown;
}

// A child's channel closes just before or after it exits. Each waits this long for the other: the
// exit tells why, and the channel brings the last messages.
const GRACE_MS = 250;

// What Node takes for each message that waits to be written.
const BYTES_A_MESSAGE = 600;

/**
 * A transport over the channel of a forked process. The link never ends it, or disconnects it.
 *
 * @example
 * ```ts
 * const link = connect(childProcess(fork(path, { serialization: 'advanced' })));
 * ```
 */
export function childProcess(childOrProcess: ProcessLike): Transport {
  const target = childOrProcess as unknown as Process;
  if (typeof target?.send !== 'function')
    refuse('process', 'a forked process, which has an IPC channel', target);
  let receiver: OwnReceiver | undefined;
  let unsent = 0;
  const transport: OwnTransport = {
    [TRAITS]: { expose: EXPOSE_ALL, target: [target] },
    open(given, scope) {
      const { message, closed } = (receiver = given);
      let cause: unknown;
      let ending: 'failure' | undefined;
      const end = (): void => closed(cause ?? new Error('The process has disconnected.'), ending);
      if (!target.connected) return end();
      if (target.spawnfile === undefined) return hear(target, scope, { message, disconnect: end });

      let isDisconnected = false;
      const endIf = (isComplete: boolean): void =>
        isComplete ? end() : after(GRACE_MS, scope, end);
      hear(target, scope, {
        message,
        disconnect() {
          isDisconnected = true;
          endIf(cause !== undefined);
        },
        exit(code: number | null, signal: string | null) {
          cause = new Error(
            signal
              ? `The process was ended by ${signal}.`
              : `The process exited with code ${code}.`,
          );
          if (code !== 0 && !target.killed) ending = 'failure';
          endIf(isDisconnected);
        },
        // With no pid it could not be started.
        ...(target.pid === undefined && { error: (error: unknown) => closed(error, 'failure') }),
      });
    },
    send(data) {
      const bytes = unreadBytes(data, BYTES_A_MESSAGE);
      if (bytes > 0 && endsAtUnread(receiver, unsent)) return;
      // The callback also keeps Node from emitting an error for a channel that has closed, which `open` hears of.
      target.send(data, () => (unsent -= bytes));
      unsent += bytes;
    },
  };
  return transport;
}
