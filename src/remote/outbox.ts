import { describe } from '../errors/describe';
import type { Transport } from './types';
import { type Message, TAG, type WireName } from './wire/messages';
import { checkJson } from './wire/plain';
import { encodeThrown, type Thrown } from './wire/thrown';
import { NOTHING, pack, type Packed } from './wire/values';

// A longer batch would leave the other side idle while this one fills it.
const MAX_BATCH = 128;

/** A message with the user's values in it, which may turn out not to be fit to send. */
export interface Parcel extends Omit<Packed, 'slots'> {
  readonly message: Message;
  /** Called, at once or when the two sides meet, if it cannot be sent. */
  refused(error: unknown): void;
}

/**
 * Sends messages in order. The first of each microtask goes at once, and those after it go together
 * at its end. Until the two sides have met, all are held.
 */
export class Outbox {
  readonly #transport: Transport;
  readonly #broken: (cause: unknown) => void;
  #held: Map<Message, Parcel | undefined> | undefined = new Map();
  #isJson = false;
  #isShut = false;
  // Undefined until something has been sent in this microtask.
  #batch: unknown[] | undefined;

  /** `broken` hears that the transport has refused what it should always take. */
  constructor(transport: Transport, broken: (cause: unknown) => void) {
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

  /** Sends a last message, and drops all that come after it. */
  shut(goodbye: Message): void {
    this.#held?.clear();
    this.flush();
    this.postNow(goodbye);
    this.#isShut = true;
  }

  /** For a message that holds nothing of the user's. */
  post(message: Message): void {
    if (this.#isShut) return;
    if (this.#held) this.#held.set(message, undefined);
    else if (!this.#batch) {
      this.#batch = [TAG];
      void Promise.resolve().then(this.#endBatch);
      this.postNow(message);
    } else if (this.#batch.push(message) > MAX_BATCH) this.flush();
  }

  /** Goes ahead of whatever is held or batched. */
  postNow(message: Message): void {
    this.#transmit([TAG, message]);
  }

  send(parcel: Parcel): void {
    if (this.#isShut) return;
    try {
      if (this.#held)
        return void this.#held.set(parcel.message, parcel.canWait ? parcel : copyOf(parcel));
      if (this.#isJson) checkJson(parcel.values, 'values');
      if (parcel.canWait) return this.post(parcel.message);
      // Alone, so that it is copied as it is now, and a failure is its own.
      this.flush();
      this.#transport.send([TAG, parcel.message], parcel.movable);
    } catch (error) {
      parcel.refused(error);
    }
  }

  /** For callbacks and events, whose sender may stay busy for long after. */
  sendAtOnce(
    head: ['callback', number, number] | ['event', WireName],
    args: unknown[],
    refused: Parcel['refused'],
  ): void {
    try {
      const { slots, ...packed } = pack(args);
      const message = (
        slots ? [...head, packed.values, slots] : [...head, packed.values]
      ) as Message;
      this.send({ ...packed, message, refused });
    } catch (error) {
      refused(error);
    }
    this.flush();
  }

  /** Sends what was thrown, or else an error that says why it cannot be. */
  sendThrown(thrown: unknown, toMessage: (encoded: Thrown) => Message): void {
    const encoded = encodeThrown(thrown);
    this.send({
      message: toMessage(encoded),
      values: [encoded],
      movable: NOTHING,
      canWait: false,
      refused: (error) => this.post(toMessage(brief(cannotSend('What was thrown', error)))),
    });
  }

  /** Takes back a message that is still held, and returns whether it was. */
  withdraw(message: Message): boolean {
    return this.#held?.delete(message) ?? false;
  }

  flush(): void {
    const batch = this.#batch;
    if (!batch || batch.length === 1) return;
    this.#batch = [TAG];
    this.#transmit(batch);
  }

  readonly #endBatch = (): void => {
    this.flush();
    this.#batch = undefined;
  };

  #transmit(data: unknown[]): void {
    try {
      if (!this.#isShut) this.#transport.send(data, NOTHING);
    } catch (error) {
      this.#broken(error);
    }
  }
}

function copyOf({ message, values, movable, refused }: Parcel): Parcel {
  const copy = structuredClone({ message, values, movable }, { transfer: movable as [] });
  return { ...copy, canWait: false, refused };
}

export function cannotSend(what: string, cause: unknown): TypeError {
  return new TypeError(`${what} cannot be sent: ${(cause as Error | undefined)?.message}`, {
    cause,
  });
}

/** An error as text alone, which any transport can send. */
export function brief(error: unknown): Thrown {
  const {
    name = 'Error',
    message = `The reason is ${describe(error)}.`,
    class: className,
  } = encodeThrown(error);
  return { name, message, ...(className && { class: className }) };
}
