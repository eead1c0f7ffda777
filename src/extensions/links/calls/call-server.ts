import { UnknownCommandError } from '../../../commands/map/errors.js';
import { type Dispatching, PREPARE, type Prepared } from '../../../commands/map/prepare.js';
import { disown, isThenable } from '../../../support/arguments/kinds.js';
import { describe } from '../../../support/errors/describe.js';
import { nextTurn } from '../../../support/host/next-turn.js';
import type { LinkContext } from '../side/link-context.js';
import { cannotSend } from '../side/outbox.js';
import { LinkBusyError } from '../errors.js';
import { isWireName, malformed, type Message, type WireName } from '../wire/messages.js';
import { decodeThrown } from '../wire/thrown.js';
import { pack, unpack } from '../wire/values.js';
import { HandlerTimer } from './handler-timer.js';
import { KeptCalls } from './kept-calls.js';
import { Pacer } from './pacer.js';
import { StandIns } from './stand-ins.js';
import { busy, WaitingCalls, weighCall } from './waiting-calls.js';

const BUSY = 'LinkBusyError';

const PARSED: unknown[] = [];

/** A call from the other side that has not been answered or cancelled. */
interface Call {
  readonly id: number;
  readonly name: WireName;
  readonly wrapper: Around | undefined;
  /** As they came, until its schema has accepted them. */
  args: unknown[];
  hasRun: boolean;
  /** Why it was cancelled, for a wrapper that has yet to call `next`. */
  cancelled: (() => unknown) | undefined;
}

/** What runs around one call. */
export interface Around {
  /** What it holds while the call waits. */
  readonly values?: unknown;
  run(name: WireName, next: () => Promise<unknown>): unknown;
}

/** The calls that this side serves. They start in the order in which they came. */
export class CallServer {
  readonly #link: LinkContext;
  readonly #commands: Dispatching | undefined;
  readonly #concurrency: number;
  readonly #calls = new Map<number, Call>();
  readonly #waiting: WaitingCalls<Call>;
  readonly #standIns = new Map<number, StandIns>();
  readonly #kept: KeptCalls;
  // With no limit on concurrency there is no queue, and each call starts as it arrives.
  readonly #pacer: Pacer | undefined;
  readonly #timer: HandlerTimer;
  #running = 0;
  // While set, no other call may start: this one is being started, or waits for its schema.
  #starting: Call | undefined;
  // This one's handler has returned, and the result is on its way through the wrapper. The next call
  // could change that result before it is copied, so it waits, but only until the event loop turns.
  #returning: Call | undefined;
  #awaitsTurn = false;
  #paused = false;

  constructor(link: LinkContext, commands: Dispatching | undefined, concurrency: number) {
    this.#link = link;
    this.#commands = commands;
    this.#concurrency = concurrency;
    this.#waiting = new WaitingCalls(link.limits);
    this.#kept = new KeptCalls(link.limits.kept);
    if (concurrency < Infinity) this.#pacer = new Pacer(() => this.#startWaiting());
    this.#timer = new HandlerTimer(link, this.#pacer);
  }

  get pending(): number {
    return this.#calls.size;
  }

  get waiting(): number {
    return this.#waiting.size;
  }

  /** How many calls it holds stand-ins for. */
  get borrowed(): number {
    return new Set([...Array.from(this.#standIns.keys()), ...this.#kept.ids()]).size;
  }

  setPaused(paused: boolean): void {
    this.#paused = paused;
    this.#startWaiting();
  }

  /** As `accept`, but a refusal is the call's answer. */
  serve(id: number, name: unknown, values: unknown, slots: unknown, wrapper?: Around): void {
    this.#checkIsNew(id);
    try {
      const message = this.accept(id, name, values, slots, wrapper);
      if (message === undefined) return;
      // A flood is refused cheaply: in batches, and with no Error to capture a stack.
      this.#kept.release(id);
      this.#link.outbox.post(['error', id, { name: BUSY, class: BUSY, message }]);
      this.#link.callEnded(id);
    } catch (error) {
      this.#kept.release(id);
      this.#sendError(id, error);
      if (!(error instanceof LinkBusyError)) throw error;
    }
  }

  /**
   * Starts a call or has it wait, or else gives why there is no room. It throws for one that is
   * malformed, or keeps too much.
   */
  accept(
    id: number,
    name: unknown,
    values: unknown,
    slots: unknown,
    wrapper?: Around,
  ): string | undefined {
    if (!isWireName(name)) throw malformed('a call has no name');
    const mustWait = this.#waiting.size > 0 || this.#isFull || this.#pacer?.mustPause === true;
    const bytes = mustWait ? weighCall(name, [values, wrapper?.values], slots) : 0;
    const load = mustWait ? this.#makeRoom(bytes) : undefined;
    if (load) return busy(name, load);
    const call: Call = { id, name, wrapper, args: [], hasRun: false, cancelled: undefined };
    this.#calls.set(id, call);
    try {
      call.args = unpack(values, slots, (kind, reason) => {
        this.#kept.addStandIn(id, name);
        return this.#standInsOf(call).make(kind, reason);
      });
    } catch (error) {
      this.release(id);
      this.#close(call);
      throw error;
    }

    if (mustWait) this.#waiting.add(call, bytes);
    else this.#start(call);
    this.#startWaiting();
    return undefined;
  }

  isWaiting(id: number): boolean {
    return this.#waiting.has(this.#calls.get(id) as Call);
  }

  isKept(id: number): boolean {
    return this.#kept.has(id);
  }

  keep(id: number): void {
    // Stand-ins that were made before it would not count towards the limit.
    this.#checkIsNew(id);
    this.#kept.keep(id);
  }

  release(id: number): void {
    this.#kept.release(id);
    this.#standIns.get(id)?.end();
    // A call under way can still be cancelled, which aborts its signals.
    if (!this.#calls.has(id)) this.#standIns.delete(id);
  }

  abort(id: number, index: number, reason: unknown): void {
    this.#standIns.get(id)?.abort(() => decodeThrown(reason), index);
  }

  cancel(id: number, reason: unknown): void {
    const call = this.#calls.get(id);
    const why = (): unknown => decodeThrown(reason);
    if (call?.wrapper && !call.hasRun) call.cancelled = why;
    this.#standIns.get(id)?.abort(why);
    if (call && this.#close(call)) this.#link.callEnded(id);
  }

  /** The link has ended. */
  end(reason: unknown): void {
    const standIns = Array.from(this.#standIns.values());
    for (const call of this.#calls.values()) call.cancelled = () => reason;
    for (const held of [this.#calls, this.#waiting, this.#standIns, this.#kept]) held.clear();
    for (const each of standIns) {
      each.abort(() => reason);
      each.end();
    }
  }

  #checkIsNew(id: number): void {
    if (this.#calls.has(id) || this.#standIns.has(id))
      throw malformed(`call ${id} is under way already`);
  }

  #standInsOf(call: Call): StandIns {
    let standIns = this.#standIns.get(call.id);
    if (!standIns) {
      standIns = new StandIns(this.#link, call.id, call.name, (error) => {
        if (!this.#fail(call, error)) return this.#link.report(error);
        standIns?.abort(() => error);
      });
      this.#standIns.set(call.id, standIns);
    }
    return standIns;
  }

  get #isFull(): boolean {
    return (
      !!(this.#starting ?? this.#returning) || this.#paused || this.#running >= this.#concurrency
    );
  }

  /** Gives the limit that still stands in the way, if any. */
  #makeRoom(bytes: number): string | undefined {
    // Some calls wait only for a turn of the event loop. Those start now, so that no call is refused on their account.
    if (this.#waiting.limitFor(bytes)) {
      this.#returning = undefined;
      this.#startWaiting(false);
    }
    return this.#waiting.limitFor(bytes);
  }

  #startWaiting(mayPause = true): void {
    if (this.#waiting.size === 0) return;
    for (const call of this.#waiting.calls()) {
      if (this.#returning) this.#goOnAfterTurn();
      if (this.#isFull || (mayPause && this.#pacer?.mustPause)) return;
      this.#waiting.delete(call);
      if (this.#waiting.size > 0) this.#pacer?.watch();
      this.#start(call);
    }
  }

  #goOnAfterTurn(): void {
    if (this.#awaitsTurn) return;
    this.#awaitsTurn = true;
    nextTurn(() => {
      this.#awaitsTurn = false;
      this.#returning = undefined;
      this.#startWaiting();
    });
  }

  #start(call: Call): void {
    this.#running++;
    this.#starting = call;
    if (call.wrapper) return this.#startWrapped(call, call.wrapper);
    const prepared = this.#prepare(call);
    const run = (handler: () => unknown): void => {
      this.#settle(call, () =>
        this.#isOpen(call) ? this.#timer.run(call.name, handler) : undefined,
      );
      this.#starting = undefined;
    };
    if (typeof prepared === 'function') return run(prepared);
    void prepared.then(run).then(() => this.#startWaiting());
  }

  /** A wrapper that calls `next` at once leaves the call its place in the order. */
  #startWrapped(call: Call, wrapper: Around): void {
    let accepted: Prepared | undefined;
    let awaitsSchema = false;
    let outcome: Promise<unknown> | undefined;
    // A wrapper that has let go of the promise of `next` has no use for why the call did not run.
    const forgive = (): unknown =>
      outcome && !call.hasRun && !this.#isOpen(call) && disown(outcome);

    const run = (handler: () => unknown): unknown => {
      if (!this.#isOpen(call)) throw call.cancelled ? call.cancelled() : answeredAlready(call);
      const isInTurn = this.#starting === call;
      if (isInTurn) this.#returning = call;
      const result = this.#timer.run(call.name, handler);
      if (isInTurn && isThenable(result)) this.#returning = undefined;
      return result;
    };
    const next = async (): Promise<unknown> => {
      // A second `next` takes the arguments as the first parsed them.
      const prepared =
        call.args === PARSED && accepted ? accepted : (accepted = this.#prepare(call));
      if (typeof prepared === 'function') return run(prepared);
      awaitsSchema = this.#starting === call;
      const handler = await prepared;
      try {
        return run(handler);
      } finally {
        forgive();
        if (this.#starting === call) this.#starting = undefined;
        this.#startWaiting();
      }
    };

    this.#settle(call, () =>
      wrapper.run(call.name, () => {
        outcome = next();
        forgive();
        return outcome;
      }),
    );
    if (!awaitsSchema) this.#starting = undefined;
  }

  /** Does what `dispatch` does before it runs the handler. What refuses the call is thrown in the handler's place. */
  #prepare(call: Call): Prepared {
    const accept = (handler: () => unknown): (() => unknown) => {
      // What the schema has left out of them need not be held while the handler runs.
      call.args = PARSED;
      return () => ((call.hasRun = true), handler());
    };
    const refuse = (error: unknown) => (): never => {
      throw error;
    };
    try {
      const prepared = prepare(this.#commands, call);
      return typeof prepared === 'function' ? accept(prepared) : prepared.then(accept, refuse);
    } catch (error) {
      return refuse(error);
    }
  }

  #isOpen(call: Call): boolean {
    return this.#calls.get(call.id) === call;
  }

  /** Answers a call with the outcome of `work`, now or when its promise has settled. */
  #settle(call: Call, work: () => unknown): void {
    try {
      const result = work();
      if (isThenable(result))
        return this.#await(call, this.#link.handlers.track(result, 'command', call.name));
      this.#answer(call, result);
    } catch (error) {
      this.#fail(call, error);
    }
    this.#running--;
  }

  #await(call: Call, result: unknown): void {
    void Promise.resolve(result)
      .then((value) => this.#answer(call, value))
      .catch((error) => this.#fail(call, error))
      .then(() => {
        this.#running--;
        this.#startWaiting();
      });
  }

  #answer(call: Call, result: unknown): void {
    const { id, name } = call;
    const { outbox } = this.#link;
    if (!this.#isOpen(call)) return;
    if (result === undefined) outbox.post(['result', id]);
    else {
      const { values, slots, movable, canWait } = pack([result], outbox);
      const message: Message = slots ? ['result', id, values[0], slots] : ['result', id, values[0]];
      const refused = (error: unknown): unknown =>
        this.#fail(call, cannotSend(`The result of ${describe(name)}`, error));
      outbox.send({ message, values, slots, movable, canWait, refused });
    }
    if (this.#close(call)) this.#link.callEnded(id);
  }

  /** False if the call has been answered or cancelled already. */
  #fail(call: Call, error: unknown): boolean {
    if (!this.#close(call)) return false;
    this.#sendError(call.id, error);
    return true;
  }

  #sendError(id: number, error: unknown): void {
    this.#link.outbox.sendThrown(error, (thrown) => ['error', id, thrown]);
    this.#link.callEnded(id);
  }

  #close(call: Call): boolean {
    if (!this.#isOpen(call)) return false;
    if (this.#returning === call) this.#returning = undefined;
    this.#calls.delete(call.id);
    this.#waiting.delete(call);
    // If no handler has had its stand-ins, there is nothing to keep them for.
    if (!call.hasRun || (this.#standIns.size > 0 && !this.#kept.has(call.id)))
      this.release(call.id);
    return true;
  }
}

function answeredAlready({ name }: Call): Error {
  return new Error(`${describe(name)} did not run, as its call had been answered already.`);
}

/** Parses the arguments, where that can be done apart from running the handler. */
function prepare(commands: Dispatching | undefined, { name, args }: Call): Prepared {
  if (!commands) throw new UnknownCommandError(String(name));
  // With `in`, as a stand-in for a remote object would answer to any key.
  const prepared = PREPARE in commands && commands[PREPARE]?.(name, args);
  return prepared || (() => commands.dispatch(name, args));
}
