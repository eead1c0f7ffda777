import { fail, raiseMerged, stops } from '../../../core/dispatch/list/failures.js';
import { collect } from '../../../core/dispatch/list/gather.js';
import { ListenerList } from '../../../core/dispatch/list/listener-list.js';
import type { ErrorHandler } from '../../../core/dispatch/list/types.js';
import { entryFor, type EntrySubscription } from '../../../core/dispatch/listener.js';
import type { ListenerSubscription, PriorityOptions } from '../../../core/dispatch/types.js';
import { anchor, real } from '../../../core/handles/anchor.js';
import { Handle } from '../../../core/handles/handle.js';
import { afterChange } from '../../../core/lifetime/changes.js';
import { checkArray, checkFinite, refuse } from '../../../support/arguments/checks.js';
import { finishAll } from '../../../support/errors/throw-all.js';
import { checkPoint } from '../../time/point.js';
import type {
  BatchHandlers,
  Pointer,
  PointerHandlers,
  PointerPhase,
  SwallowOptions,
} from '../types.js';
import { type Claimant, Contact } from './contact.js';
import { batchListener, type Delivery, PHASES, pointerListener } from './pointer-listeners.js';

type Attempt = (step: () => unknown) => void;

/**
 * Routes a stage's pointers to its listeners, and sees that every claim ends exactly once.
 *
 * @example
 * ```ts
 * stage.pointers.on({ down: () => true, up: (pointer) => console.log(pointer.x) });
 * stage.pointers.dispatch('down', [{ id: 1, x: 10, y: 20 }]);
 * ```
 */
export class Pointers extends Handle {
  readonly #list: ListenerList;
  readonly #batchList: ListenerList;
  readonly #down = new Map<number, Contact>();

  /** @internal */
  constructor(onError: ErrorHandler | undefined) {
    super();
    this.#list = new ListenerList({ policy: { onError } });
    this.#batchList = new ListenerList({ policy: { onError } });
    anchor(this);
  }

  /** @internal The listeners that follow single pointers, those of nodes among them. */
  get list(): ListenerList {
    return real(this).#list;
  }

  /** Follows single pointers: before every node if `priority` is negative, and else after them. */
  on(
    handlers: PointerHandlers,
    options: PriorityOptions & SwallowOptions = {},
  ): ListenerSubscription {
    const self = real(this);
    return self.#enlist(self.#list, pointerListener(handlers, options));
  }

  /** Hears the pointers of each dispatch together, after the listeners of single pointers. */
  onBatch(handlers: BatchHandlers, options?: PriorityOptions): ListenerSubscription {
    const self = real(this);
    return self.#enlist(self.#batchList, batchListener(handlers, options));
  }

  /** Delivers pointers, then throws what the listeners threw. False if one returned `STOP`. */
  dispatch(phase: PointerPhase, pointers: readonly Pointer[]): boolean {
    const self = real(this);
    if (!PHASES.includes(phase)) refuse('phase', '"down", "move", "up" or "cancel"', phase);
    checkArray('pointers', pointers);
    const copies = pointers.map(copyPointer);

    const errors: unknown[] = [];
    let runaway = false;
    let completed = true;
    const attempt: Attempt = (step) => {
      try {
        if (!runaway && step() === false) completed = false;
      } catch (error) {
        runaway = fail(error, errors, 0);
      }
    };

    const touched: Contact[] = [];
    const passed: Contact[] = [];
    for (const pointer of copies) {
      // A second `down` means that the first one's end was lost.
      if (phase === 'down' && self.#down.has(pointer.id)) {
        attempt(() => this.dispatch('cancel', [pointer]));
        // A `cancel` handler has put it down again, and that press has its own claims.
        if (self.#down.has(pointer.id)) continue;
      }
      const contact = phase === 'down' ? new Contact(pointer) : self.#down.get(pointer.id);
      if (!contact) continue;
      touched.push(contact);
      if (self.#deliver({ phase, pointer, contact }, attempt)) passed.push(contact);
    }

    attempt(() => passed.length === 0 || self.#batchList.emit([phase, passed]));
    attempt(() => self.#cancelClaims(touched, true));
    raiseMerged(errors);
    return completed;
  }

  /** @internal Sends `cancel` to each claimer that has been paused or removed. */
  cancelBrokenClaims(): void {
    const self = real(this);
    afterChange(() =>
      finishAll([false, true], (batch) =>
        self.#cancelClaims(Array.from(self.#down.values()), batch),
      ),
    );
  }

  /** @internal */
  clear(): void {
    const self = real(this);
    finishAll([self.#batchList, self.#list], (list) => list.clear());
  }

  /** @internal */
  override internalSummary(): object {
    const self = real(this);
    return {
      listeners: self.#list.count + self.#batchList.count,
      down: Array.from(self.#down.keys()),
    };
  }

  /** Returns whether the pointer got past every listener. */
  #deliver(delivery: Delivery, attempt: Attempt): boolean {
    const { phase, pointer, contact } = delivery;
    contact.pointer = pointer;
    if (phase === 'down') this.#down.set(pointer.id, contact);
    else if (phase !== 'move') {
      contact.ended = true;
      this.#down.delete(pointer.id);
    }
    attempt(() => this.#list.emit([delivery]) || delivery.hidden !== 'stopped');
    attempt(() => this.#cancelClaims([contact], false));
    return delivery.hidden === undefined;
  }

  #enlist(list: ListenerList, listener: EntrySubscription): EntrySubscription {
    const lifetime = listener.internalLifetime();
    lifetime.watch(({ running }) => running || this.cancelBrokenClaims());
    list.add(lifetime.entry);
    return listener;
  }

  /** Cancels the claims, of batch listeners or of the others, whose pointer or listener has gone. */
  #cancelClaims(contacts: Contact[], batch: boolean): void {
    const list = batch ? this.#batchList : this.#list;
    const broken = new Map<Claimant, Contact[]>();
    for (const contact of contacts) {
      for (const claimant of contact.claimants) {
        if (claimant.isBatch !== batch || (!contact.ended && claimant.canHear(list))) continue;
        if (!broken.get(claimant)?.push(contact)) broken.set(claimant, [contact]);
      }
    }
    const cancels = Array.from(broken).flatMap(([claimant, lost]) =>
      (batch ? [lost] : lost.map((contact) => [contact])).map((some) =>
        entryFor(() => stops(claimant.cancel(some), list)),
      ),
    );
    if (cancels.length > 0) collect(list, [], cancels);
  }
}

function copyPointer(pointer: Pointer, index: number): Pointer {
  checkPoint(`pointers[${index}]`, pointer);
  checkFinite(`pointers[${index}].id`, pointer.id);
  const { id, x, y, event } = pointer;
  // Hidden, so that a pointer can still be logged, stored or sent to a worker.
  const hidden = event ? { event: { value: event } } : {};
  return Object.freeze(Object.defineProperties({ id, x, y }, hidden));
}
