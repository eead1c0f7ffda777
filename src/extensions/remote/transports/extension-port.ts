import { EXPOSE_STACK } from '../../links/wire/expose.js';
import { before } from './endpoint.js';
import { type OwnTransport, TRAITS } from './traits.js';

type ExtensionEvent = Record<
  'addListener' | 'removeListener',
  (listener: (message: unknown) => void) => void
>;

/** The `runtime.Port` of a browser extension. */
export interface ExtensionPort {
  postMessage(message: unknown): unknown;
  readonly onMessage: ExtensionEvent;
  readonly onDisconnect: ExtensionEvent;
}

export function isExtensionPort(value: object): value is ExtensionPort {
  return typeof (value as Partial<ExtensionPort>).onMessage?.addListener === 'function';
}

/** A transport over one. It exposes no fields of errors, as a content script runs in a page's process. */
export function extensionPort(target: ExtensionPort): OwnTransport {
  return {
    [TRAITS]: { expose: EXPOSE_STACK, target: [target], jsonCure: 'Send it as plain data.' },
    open({ message, closed }, scope) {
      const follow = (event: ExtensionEvent, listener: (message: unknown) => void): void => {
        event.addListener(listener);
        scope.add(() => event.removeListener(listener));
      };
      const close = (): void => closed(new Error('The port was disconnected.'));
      follow(target.onMessage, (data) => message(data));
      follow(target.onDisconnect, close);
      // Only the other end is told.
      before(target, 'disconnect', scope, close);
    },
    send: (data) => void target.postMessage(data),
  };
}
