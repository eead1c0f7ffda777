import { refuse } from '../../arguments/checks';
import type { Scope } from '../../lifetime/scope';
import type { Receiver, Transport } from '../types';
import { before, type Endpoint, hear, unreadable } from './endpoint';
import { withLifeline } from './lifeline';

/** A Worker or a MessagePort, of Node or of a browser, or a worker's own `self` or `parentPort`. */
export interface PortLike {
  postMessage(message: never, transfer: never): unknown;
}

interface Port extends Endpoint {
  postMessage(message: unknown, transfer: readonly object[]): unknown;
  readonly threadId?: number;
  readonly window?: unknown;
  readonly terminate?: unknown;
  start?(): void;
  hasRef?(): boolean;
  ref?(): void;
  unref?(): void;
}

/**
 * A transport over a worker or a message port. The link never ends the one or closes the other.
 *
 * @example
 * ```ts
 * const link = connect(port(new Worker(url)));
 * ```
 */
export function port(workerOrPort: PortLike | null): Transport {
  const target = workerOrPort as Port;
  if (typeof target?.postMessage !== 'function')
    refuse('port', 'a Worker or a MessagePort', target);
  // A window takes messages from any origin.
  if (target.window === target)
    refuse('port', 'a Worker or a MessagePort; for a window, use frame', target);
  const send: Transport['send'] = (data, transfer) => void target.postMessage(data, transfer);
  if (target.on) {
    const open = target.threadId === undefined ? openNodePort : openNodeWorker;
    return { open: (receiver, scope) => open(target, receiver, scope), send };
  }
  return withLifeline(
    { open: (receiver, scope) => openWeb(target, receiver, scope), send },
    !target.start,
  );
}

function openNodeWorker(worker: Port, { message, closed }: Receiver, scope: Scope): void {
  if (worker.threadId === -1) return closed(new Error('The worker had exited already.'));
  let crash: { error: unknown } | undefined;
  hear(worker, scope, {
    message,
    messageerror: (error: unknown) => closed(unreadable(error)),
    // Its last messages come between this and its exit.
    error: (error: unknown) => (crash = { error }),
    exit: (code: number) =>
      closed(crash ? crash.error : new Error(`The worker exited with code ${code}.`)),
  });
}

function openNodePort(port: Port, { message, closed }: Receiver, scope: Scope): void {
  const close = (): void => closed(new Error('The port was closed.'));
  hear(port, scope, {
    message,
    close,
    messageerror: (error: unknown) => closed(unreadable(error)),
  });
  // Asked only now that it has a listener, since on Bun a listener does not undo an `unref`.
  if (isDead(port)) return close();
  // A Worker does not tell its parent that `parentPort` was closed.
  before(port, 'close', scope, close);
}

/** A port that has closed emits nothing more, and takes messages in silence. But it cannot be ref'd. */
function isDead(port: Port): boolean {
  if (port.hasRef?.() !== false) return false;
  port.ref?.();
  const isAlive = port.hasRef();
  port.unref?.();
  return !isAlive;
}

function openWeb(target: Port, { message, closed }: Receiver, scope: Scope): void {
  let hasSpoken = false;
  const ending = (why: string) => (): void => closed(new Error(why));
  hear(target, scope, {
    message(event: MessageEvent) {
      hasSpoken = true;
      message(event.data);
    },
    messageerror: () => closed(unreadable(undefined)),
    close: ending('The port was closed.'),
    // An uncaught error does not end a worker that is running, but one that has not started never will.
    error(event: Partial<ErrorEvent>) {
      if (target.terminate && !hasSpoken)
        ending(`The worker did not start: ${event.message ?? 'it could not be loaded'}.`)();
    },
  });
  before(target, 'terminate', scope, ending('The worker was terminated.'));
  before(
    target,
    'close',
    scope,
    ending(target.start ? 'The port was closed.' : 'The worker closed itself.'),
  );
  target.start?.();
}
