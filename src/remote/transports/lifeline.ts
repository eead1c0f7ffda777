// Browsers report no worker's death. So each side holds a Web Lock for as long as it lives, and
// asks for the other's, which it is granted only once that side is gone.
import type { Scope } from '../../lifetime/scope';
import type { Receiver, Transport } from '../types';
import { after } from './endpoint';

const NOTICE = 'callwire-lock';

// A lock can be granted before the last messages of its holder have arrived.
const LAST_WORDS_MS = 100;

/**
 * Adds a lifeline to a transport, where there are locks. `sharesLocks` says that the other side is
 * sure to see the same locks, as a worker of this page is, and a port's other end need not be.
 */
export function withLifeline(inner: Transport, sharesLocks: boolean): Transport {
  const locks = (globalThis as { navigator?: { locks?: LockManager } }).navigator?.locks;
  if (!locks) return inner;
  // Nothing passes either way until the lock is held, so no handshake can end before that.
  let waiting: (() => void)[] | undefined = [];
  const whenHeld = (step: () => void): void => void (waiting ? waiting.push(step) : step());

  function watch(name: string, receiver: Receiver, scope: Scope): void {
    const gone = (): void =>
      after(LAST_WORDS_MS, scope, () => receiver.closed(new Error('The other side has ended.')));
    const waitForIt = (): unknown => locks?.request(name, { signal: scope.signal }, gone);
    const ifHeld = (): unknown =>
      locks
        ?.request(name, { ifAvailable: true }, (lock) => lock)
        .then((lock) => lock ?? waitForIt());
    Promise.resolve(sharesLocks ? waitForIt() : ifHeld()).catch(() => {});
  }

  return {
    open(receiver, scope) {
      const name = `${NOTICE} ${Math.random()}`;
      let isHeld = false;
      let hasHeard = false;
      let watched: unknown;
      const announce = (): unknown => isHeld && inner.send([NOTICE, name], []);
      const go = (): void => {
        const steps = waiting ?? [];
        waiting = undefined;
        announce();
        for (const step of steps) step();
      };
      const hold = (): Promise<unknown> => {
        isHeld = !scope.disposed;
        go();
        return new Promise((release) => scope.add(() => release(undefined)));
      };
      locks.request(name, hold).catch(go);

      const message = (data: unknown): void => {
        // The first notice is lost if the other side was not yet listening.
        if (!hasHeard) announce();
        hasHeard = true;
        if (!Array.isArray(data) || data[0] !== NOTICE) return receiver.message(data);
        const isNew =
          watched === undefined && typeof data[1] === 'string' && data[1].startsWith(NOTICE);
        if (isNew) watch((watched = data[1]), receiver, scope);
      };
      inner.open(
        { message: (data) => whenHeld(() => message(data)), closed: receiver.closed },
        scope,
      );
    },
    send: (data, transfer) => whenHeld(() => inner.send(data, transfer)),
  };
}
