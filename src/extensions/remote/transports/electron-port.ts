import { EXPOSE_ALL } from '../../links/wire/expose.js';
import { before, hear, type Port, unreadable } from './endpoint.js';
import { type OwnTransport, TRAITS } from './traits.js';

/**
 * A transport over Electron's MessagePortMain, or either end of a utility process. These are Node's
 * emitters, but lead to another process, which can share no memory.
 */
export function electronPort(target: Port): OwnTransport {
  return {
    [TRAITS]: { expose: EXPOSE_ALL, target: [target] },
    open({ message, closed }, scope) {
      const close = (): void => closed(new Error('The port was closed.'));
      hear(target, scope, {
        // A port gives an event, and a utility process the message itself.
        message: (given?: { data?: unknown }) =>
          message(Array.isArray(given) ? given : given?.data),
        messageerror: (error: unknown) => closed(unreadable(error), 'failure'),
        close,
        exit: (code: number) =>
          closed(
            new Error(`The process exited with code ${code}.`),
            code === 0 ? undefined : 'failure',
          ),
      });
      before(target, 'close', scope, close);
      target.start?.();
    },
    // It moves only ports, and copies a buffer.
    send: (data, transfer) =>
      void target.postMessage(
        data,
        transfer.filter((each) => !(each instanceof ArrayBuffer)),
      ),
  };
}
