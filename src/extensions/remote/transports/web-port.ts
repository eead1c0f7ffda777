import type { Scope } from '../../../core/lifetime/scope.js';
import { EXPOSE_ALL } from '../../links/wire/expose.js';
import { asEventTarget, before, hear, type Port, unreadable } from './endpoint.js';
import { withLifeline } from './lifeline.js';
import { type OwnReceiver, type OwnTransport, TRAITS } from './traits.js';

/** A transport over a browser's worker or port. `host` is the SharedWorker of a port, or else the target again. */
export function webPort(target: Port, host = target): OwnTransport {
  const transport: OwnTransport = {
    open: (receiver, scope) => open(target, host, receiver, scope),
    send: (data, transfer) => void target.postMessage(data, transfer),
    [TRAITS]: { expose: EXPOSE_ALL, target: [target] },
  };
  const isWorker = host !== target || target.terminate !== undefined;
  return withLifeline(transport, { target, sharesLocks: isWorker || !target.start, isWorker });
}

export function isSharedWorkerScope(value: unknown): boolean {
  return value === globalThis && 'onconnect' in globalThis;
}

/** Only `serve` can use this, as it has a port for each tab and none of its own. */
export function sharedWorkerScope(self: Port): OwnTransport {
  return {
    open() {
      throw new TypeError('A SharedWorker has a link for each tab. Use serve in place of connect.');
    },
    send() {},
    [TRAITS]: {
      expose: EXPOSE_ALL,
      target: [self],
      accept: (onClient, scope) =>
        hear(asEventTarget(self), scope, {
          connect: ({ ports }: MessageEvent) => onClient(webPort(ports[0] as Port)),
        }),
    },
  };
}

function open(target: Port, host: Port, { message, closed }: OwnReceiver, scope: Scope): void {
  let hasSpoken = false;
  const ending = (why: string) => (): void => closed(new Error(why));
  hear(target, scope, {
    message(event: MessageEvent) {
      hasSpoken = true;
      message(event.data);
    },
    messageerror: () => closed(unreadable(undefined), 'failure'),
    close: ending('The port was closed.'),
  });
  hear(host, scope, {
    // An uncaught error does not end a worker that is running, but one that has not started never will.
    error({ message: why = 'it could not be loaded' }: Partial<ErrorEvent>) {
      if ((target.terminate || host !== target) && !hasSpoken)
        closed(new Error(`The worker did not start: ${why}.`), 'failure');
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
