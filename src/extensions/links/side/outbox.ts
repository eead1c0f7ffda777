import { describe } from '../../../support/errors/describe.js';
import type { Expose } from '../types.js';
import type { Message, WireName } from '../wire/messages.js';
import { encodeThrown, keepFields, type Thrown } from '../wire/thrown.js';
import { NOTHING, pack, type PackedValues, type Packing } from '../wire/values.js';

/** A message with the user's values in it, which may turn out not to be fit to send. */
export interface Parcel extends PackedValues {
  readonly message: Message;
  /** The error in a message that is about one. */
  readonly thrown?: Thrown;
  /** For a call: whether a scope keeps its callbacks, and its header lines on NATS. */
  readonly isKept?: boolean;
  readonly headers?: string | undefined;
  /** Called, at once or when the two sides meet, if it cannot be sent. */
  refused(error: unknown): void;
}

/** Sends a side's messages, in order. No method throws. */
export abstract class Outbox implements Packing {
  abstract readonly batches: boolean;
  readonly expose: Expose;

  constructor(given: Expose | undefined, defaults: Expose) {
    const { stack = defaults.stack, fields = defaults.fields } = given ?? {};
    this.expose = { stack, fields: typeof fields === 'object' ? [...fields] : fields };
  }

  /** For a message that holds nothing of the user's. */
  abstract post(message: Message): void;

  abstract send(parcel: Parcel): void;

  /** Takes back a message that is still held, and returns whether it was. */
  abstract withdraw(message: Message): boolean;

  /** What has been sent so far leaves now, as this thread may stay busy for long. */
  abstract flush(): void;

  /** For callbacks and events, whose sender may stay busy for long after. */
  sendAtOnce(
    head: ['callback', number, number] | ['event', WireName],
    args: unknown[],
    refused: Parcel['refused'],
  ): void {
    try {
      const { values, slots, movable, canWait } = pack(args, this);
      const message = (slots ? [...head, values, slots] : [...head, values]) as Message;
      this.send({ message, values, slots, movable, canWait, refused });
    } catch (error) {
      refused(error);
    }
    this.flush();
  }

  /** Sends what was thrown, or else an error that says why it cannot be. */
  sendThrown(thrown: unknown, toMessage: (encoded: Thrown) => Message): void {
    const encoded = encodeThrown(thrown, this.expose);
    const send = (refused: Parcel['refused']): void =>
      this.send({
        message: toMessage(encoded),
        thrown: encoded,
        values: [encoded],
        slots: undefined,
        movable: NOTHING,
        canWait: false,
        refused,
      });
    const sayWhy = (error: unknown): void =>
      this.post(toMessage(brief(cannotSend('What was thrown', error))));
    send((error) => {
      if (!this.expose.fields) return sayWhy(error);
      // A transport may refuse a field that a clone has taken, or a message of that size.
      keepFields(encoded, isShortAndSimple);
      send(sayWhy);
    });
  }
}

const SHORT_FIELD = 1000;

function isShortAndSimple(value: unknown): boolean {
  if (typeof value === 'string') return value.length <= SHORT_FIELD;
  return typeof value === 'boolean' || Number.isFinite(value);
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
  } = encodeThrown(error, {});
  return { name, message, ...(className && { class: className }) };
}
