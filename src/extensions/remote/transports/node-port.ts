import type { Scope } from '../../../core/lifetime/scope.js';
import { logError } from '../../../support/host/host.js';
import { EXPOSE_ALL } from '../../links/wire/expose.js';
import { before, hear, type Port, unreadable } from './endpoint.js';
import { withReadMarks } from './read-marks.js';
import { type OwnReceiver, type OwnTransport, TRAITS } from './traits.js';

/** A transport over one of Node's workers or ports. */
export function nodePort(target: Port, unref: boolean): OwnTransport {
  const open = target.threadId === undefined ? openNodePort : openNodeWorker;
  const keepAlive = (isNeeded: boolean): void => (isNeeded ? target.ref?.() : target.unref?.());
  return withReadMarks({
    open: (receiver, scope) => open(target, receiver, scope),
    send: (data, transfer) => void target.postMessage(data, transfer),
    [TRAITS]: { expose: EXPOSE_ALL, target: [target], ...(unref && { keepAlive }) },
  });
}

function openNodeWorker(worker: Port, { message, closed }: OwnReceiver, scope: Scope): void {
  if (worker.threadId === -1) return closed(new Error('The worker had exited already.'));
  let crashes: unknown[] = [];
  let wasTerminated = false;
  hear(worker, scope, {
    message,
    messageerror: (error: unknown) => closed(unreadable(error), 'failure'),
    // Its last messages come between this and its exit.
    error: (error: unknown) => (crashes = [error]),
    exit(code: number) {
      if (crashes.length > 0) return closed(crashes.pop(), 'failure');
      const ending = code === 0 || wasTerminated ? undefined : 'failure';
      closed(new Error(`The worker exited with code ${code}.`), ending);
    },
  });
  before(worker, 'terminate', scope, () => (wasTerminated = true));
  // Listening has kept Node from reporting it.
  scope.add(() => crashes.forEach((error) => logError(error)));
}

function openNodePort(port: Port, { message, closed }: OwnReceiver, scope: Scope): void {
  const close = (): void => closed(new Error('The port was closed.'));
  hear(port, scope, {
    message,
    close,
    messageerror: (error: unknown) => closed(unreadable(error), 'failure'),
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
