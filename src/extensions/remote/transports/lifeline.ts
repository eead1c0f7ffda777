// Browsers report no worker's death. So each side holds a Web Lock for as long as its link lives, and
// asks for the other's, which it is granted only once that side is gone.
import { Scope } from '../../../core/lifetime/scope.js';
import { lastMessageIn } from '../../links/wire/messages.js';
import { after } from './endpoint.js';
import type { OwnTransport } from './traits.js';

const NOTICE = 'callwire-lock';

// A lock can be granted before the last messages of its holder have arrived.
const LAST_WORDS_MS = 100;

interface Peer {
  readonly target: object;
  /** It is sure to see the same locks, as a worker of this page is, and a port's other end need not be. */
  readonly sharesLocks: boolean;
  /** Its end is a failure. That of a page is not. */
  readonly isWorker: boolean;
}

// The scope of the last link that was opened on each target.
const latest = /* @__PURE__ */ new WeakMap<object, Scope>();

/** Adds a lifeline to a transport, where there are locks. */
export function withLifeline(inner: OwnTransport, peer: Peer): OwnTransport {
  const locks = (globalThis as { navigator?: { locks?: LockManager } }).navigator?.locks;
  if (!locks) return inner;
  // Nothing passes either way until the lock is held, so no handshake can end before that.
  let waiting: (() => void)[] | undefined = [];
  const whenHeld = (step: () => void): void => void (waiting ? waiting.push(step) : step());

  function watch(name: string, scope: Scope, onGone: () => void): void {
    const gone = (): void => after(LAST_WORDS_MS, scope, onGone);
    const waitForIt = (): unknown => locks?.request(name, { signal: scope.signal }, gone);
    const ifHeld = (): unknown =>
      locks
        ?.request(name, { ifAvailable: true }, (lock) => lock)
        .then((lock) => lock ?? waitForIt());
    Promise.resolve(peer.sharesLocks ? waitForIt() : ifHeld()).catch(() => {});
  }

  return {
    ...inner,
    open(receiver, scope) {
      const name = `${NOTICE} ${Math.random()}`;
      const steps: (() => void)[] = (waiting = []);
      let isHeld = false;
      let watched: { name: string; scope: Scope } | undefined;
      latest.set(peer.target, scope);

      const announce = (): unknown => isHeld && inner.send([NOTICE, name], []);
      const go = (): void => {
        if (waiting === steps) waiting = undefined;
        // A link that another has replaced before it could speak leaves no trace.
        if (latest.get(peer.target) !== scope) return;
        announce();
        for (const step of steps) step();
      };
      const hold = (): Promise<unknown> => {
        isHeld = !scope.disposed;
        go();
        return new Promise((release) => scope.add(() => release(undefined)));
      };
      locks.request(name, hold).catch(go);

      const onGone = (): void =>
        receiver.closed(
          new Error('The other side has ended.'),
          peer.isWorker ? 'failure' : undefined,
        );
      const hearNotice = (theirs: unknown): void => {
        if (typeof theirs !== 'string' || !theirs.startsWith(NOTICE) || theirs === watched?.name)
          return;
        watched?.scope.dispose();
        watched = { name: theirs, scope: new Scope(scope) };
        watch(theirs, watched.scope, onGone);
        // Our first notice is lost on a side that was not yet listening.
        announce();
      };
      const message = (data: unknown): void => {
        if (Array.isArray(data) && data[0] === NOTICE) return hearNotice(data[1]);
        const type = lastMessageIn(data)?.[0];
        if (type === 'hello' && !watched) announce();
        // After a goodbye its lock says nothing of its life, and it may link anew.
        if (type === 'close') watched?.scope.dispose();
        receiver.message(data);
      };
      inner.open(
        { message: (data) => whenHeld(() => message(data)), closed: receiver.closed },
        scope,
      );
    },
    send: (data, transfer) => whenHeld(() => inner.send(data, transfer)),
  };
}
