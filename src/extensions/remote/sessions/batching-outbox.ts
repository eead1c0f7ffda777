import { isThenable } from '../../../support/arguments/kinds.js';
import { traitsOf } from '../transports/traits.js';
import type { Expose, Transport } from '../../links/types.js';
import { checkDepth, throughProxies } from '../../links/wire/clone.js';
import { type Message, TAG } from '../../links/wire/messages.js';
import { checkJson, fitsJson, mostBytesAsJson } from '../../links/wire/plain.js';
import { keepFields } from '../../links/wire/thrown.js';
import { NOTHING } from '../../links/wire/values.js';
import { Outbox, type Parcel } from '../../links/side/outbox.js';

// A longer batch would leave the other side idle while this one fills it.
const MAX_BATCH = 128;
// A socket has a limit on the size of a frame, which messages that each fit must not pass together.
const MAX_BATCH_BYTES = 32 * 1024;

const USE_A_CLONE = "Fork with serialization: 'advanced', or use a transport that clones.";

/**
 * The outbox of a transport. The first of each microtask goes at once, and those after it go together
 * at its end. Until the two sides have met, all are held.
 */
export class BatchingOutbox extends Outbox {
  readonly batches = true;
  readonly #transport: Transport;
  readonly #broken: (cause: unknown) => void;
  #held: Map<Message, Parcel | undefined> | undefined = new Map();
  #isJson = false;
  #isShut = false;
  // Undefined until something has been sent in this microtask.
  #batch: unknown[] | undefined;
  #batchBytes = 0;

  /** `broken` hears that the transport has refused what it should always take. */
  constructor(transport: Transport, expose: Expose | undefined, broken: (cause: unknown) => void) {
    super(expose, traitsOf(transport).expose);
    this.#transport = transport;
    this.#broken = broken;
  }

  /** The two sides have met. */
  open(isJson: boolean): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    this.#isJson = isJson;
    for (const [message, parcel] of held) {
      if (parcel) this.send(parcel);
      else this.post(message);
    }
  }

  /** Sends a last message, if any, and drops all that come after it. */
  shut(goodbye?: Message): void {
    this.#held?.clear();
    this.flush();
    if (goodbye) this.postNow(goodbye);
    this.#isShut = true;
  }

  post(message: Message): void {
    if (this.#isShut) return;
    if (this.#held) this.#held.set(message, undefined);
    else if (!this.#batch) {
      this.#batch = [TAG];
      void Promise.resolve().then(this.#endBatch);
      this.postNow(message);
    } else {
      const bytes = mostBytesAsJson(message);
      if (this.#batchBytes + bytes > MAX_BATCH_BYTES) this.flush();
      this.#batchBytes += bytes;
      if (this.#batch.push(message) > MAX_BATCH) this.flush();
    }
  }

  /** Goes ahead of whatever is held or batched. */
  postNow(message: Message): void {
    this.#transmit([TAG, message]);
  }

  send(parcel: Parcel): void {
    if (this.#isShut) return;
    try {
      if (!parcel.canWait && !parcel.thrown) checkDepth(parcel.values);
      if (this.#held)
        return void this.#held.set(parcel.message, parcel.canWait ? parcel : copyOf(parcel));
      if (this.#isJson) this.#fitToJson(parcel);
      if (parcel.canWait) return this.post(parcel.message);
      // Alone, so that it is copied as it is now, and a failure is its own.
      this.flush();
      throughProxies([TAG, parcel.message], (data) => this.#hand(data, parcel.movable));
    } catch (error) {
      parcel.refused(error);
    }
  }

  withdraw(message: Message): boolean {
    return this.#held?.delete(message) ?? false;
  }

  flush(): void {
    const batch = this.#batch;
    if (!batch || batch.length === 1) return;
    this.#batch = [TAG];
    this.#batchBytes = 0;
    this.#transmit(batch);
  }

  readonly #endBatch = (): void => {
    this.flush();
    this.#batch = undefined;
  };

  #transmit(data: unknown[]): void {
    try {
      this.#hand(data, NOTHING);
    } catch (error) {
      this.#broken(error);
    }
  }

  #hand(data: unknown[], movable: readonly object[]): void {
    if (this.#isShut) return;
    const sending: unknown = this.#transport.send(data, movable);
    // Later messages may have gone ahead of the one that was lost, so no single call can take the blame.
    if (isThenable(sending)) sending.then(undefined, this.#broken);
  }

  #fitToJson({ values, slots = [], thrown }: Parcel): void {
    for (const error of [thrown, ...slots.map((slot) => slot[3])]) {
      if (error) keepFields(error, fitsJson);
    }
    checkJson(values, 'values', traitsOf(this.#transport).jsonCure ?? USE_A_CLONE);
  }
}

function copyOf({ refused, ...parcel }: Parcel): Parcel {
  const transfer = parcel.movable as [];
  return { ...throughProxies(parcel, (each) => structuredClone(each, { transfer })), refused };
}
