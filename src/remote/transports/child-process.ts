import { refuse } from '../../arguments/checks';
import type { Transport } from '../types';
import { after, type Endpoint, hear } from './endpoint';

/** The result of Node's `fork`, or `process` in the child. */
export interface ProcessLike {
  readonly connected: boolean;
  send?: ((...args: never) => unknown) | undefined;
}

interface Process extends Endpoint {
  readonly connected: boolean;
  readonly pid?: number;
  /** Only a child has this, as its parent sees it. */
  readonly spawnfile?: string;
  send(message: unknown, callback: () => void): unknown;
}

// A child's channel closes just before or after it exits. Each waits this long for the other: the
// exit tells why, and the channel brings the last messages.
const GRACE_MS = 250;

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
  return {
    open({ message, closed }, scope) {
      let cause: unknown;
      const end = (): void => closed(cause ?? new Error('The process has disconnected.'));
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
          endIf(isDisconnected);
        },
        // With no pid it could not be started.
        ...(target.pid === undefined && { error: closed }),
      });
    },
    // The callback keeps Node from emitting an error for a channel that has closed, which `open` hears of.
    send: (data) => void target.send(data, () => {}),
  };
}
