import { checkArray, checkLimit, checkTimeout, errorHandlerIn, refuse } from '../arguments/checks';
import type { CommandSet, UnknownCommands } from '../commands/map/types';
import { throwAfter } from '../errors/throw-all';
import type { EventDispatcherView } from '../events/dispatcher-view';
import type { EventMap, UnknownEvents } from '../events/event-map';
import { real } from '../handles/anchor';
import { afterChange } from '../lifetime/changes';
import { attach, groupOf } from '../lifetime/owners';
import { PlainSubscription } from '../lifetime/plain-subscription';
import { type DisposeOptions, Scope } from '../lifetime/scope';
import { ASYNC_DISPOSE } from '../lifetime/symbols';
import type { LinkClosedError } from './errors';
import { Session } from './session';
import type { CallOptions, Link, LinkOptions, Transport } from './types';
import { isWireName, type WireName } from './wire/messages';

const NO_OPTIONS: CallOptions = {};

/** The cleanup that `disposeAsync` waits for. A timeout's message gives its name. */
class CallsUnderWay {
  constructor(readonly session: Session) {}

  dispose(): void {
    this.session.dispose();
  }

  [ASYNC_DISPOSE](): Promise<void> {
    return this.session.drain();
  }
}

/** The user's handle to a session. Its lifetime is a scope's, so that one above it can await its end. */
class SessionLink extends PlainSubscription {
  readonly #scope: Scope;
  readonly #session: Session;

  constructor(scope: Scope, session: Session) {
    super(groupOf(scope));
    this.#scope = scope;
    this.#session = session;
  }

  get events(): EventDispatcherView {
    return real(this).#session.remoteEvents.view;
  }

  get ready(): Promise<void> {
    return real(this).#session.ready;
  }

  get closed(): Promise<LinkClosedError> {
    return real(this).#session.closed;
  }

  execute(name: WireName, ...args: unknown[]): Promise<unknown> {
    return real(this).#session.call(name, args, NO_OPTIONS);
  }

  call(name: WireName, args: readonly unknown[], options = NO_OPTIONS): Promise<unknown> {
    const session = real(this).#session;
    try {
      checkArray('args', args);
    } catch (error) {
      return Promise.reject(error);
    }
    return session.call(name, [...args], options);
  }

  /** It cuts short a `disposeAsync` too. */
  override dispose(): void {
    real(this).#session.dispose();
  }

  disposeAsync(options?: DisposeOptions): Promise<void> {
    return real(this).#scope.disposeAsync(options);
  }

  override internalSummary(): object {
    return { ...super.internalSummary(), ...real(this).#session.summary };
  }
}

/**
 * Joins this side to another thread, frame or process. `options` says what this side offers, and the
 * type arguments what the other does.
 *
 * @example
 * ```ts
 * connect(port(parentPort), { commands, events }); // in the worker
 * const link = connect<Commands, Events>(port(worker)); // in the main thread
 * ```
 */
export function connect<
  Commands extends CommandSet<Commands> = UnknownCommands,
  Events extends EventMap<Events> = UnknownEvents,
>(transport: Transport, options: LinkOptions = {}): Link<Commands, Events> {
  if (typeof transport?.open !== 'function' || typeof transport.send !== 'function') {
    refuse('transport', 'the result of port, childProcess or frame', transport);
  }
  checkOptions(options);
  const scope = new Scope();
  const session = new Session(transport, options, scope.dispose);
  const lifetime = groupOf(scope);
  attach(lifetime, options);
  // This step comes last, for a drain that has outlasted its timeout.
  scope.add(() => session.dispose());
  scope.add(new CallsUnderWay(session));
  lifetime.watch(({ active, paused }) => active && afterChange(() => session.setPaused(paused)));
  try {
    if (lifetime.active) session.open(transport);
  } catch (error) {
    throwAfter(error, () => session.close(error));
  }
  return new SessionLink(scope, session) as unknown as Link<Commands, Events>;
}

function checkOptions(options: LinkOptions): void {
  errorHandlerIn(options);
  const { commands, events, share = [], concurrency = Infinity, timeout = Infinity } = options;
  if (commands !== undefined && typeof commands?.dispatch !== 'function')
    refuse('commands', 'a CommandMap', commands);
  if (events !== undefined && typeof events?.onMatch !== 'function')
    refuse('events', 'an EventDispatcher', events);
  checkArray('share', share);
  share.forEach(
    (name, index) => isWireName(name) || refuse(`share[${index}]`, 'a string or a number', name),
  );
  checkLimit('concurrency', concurrency);
  checkTimeout(timeout);
}
