import { describe } from '../../errors/describe';
import type { Message, WireName } from '../wire/messages';
import { encodeThrown, type Thrown } from '../wire/thrown';
import { NOTHING, pack, type Packed } from '../wire/values';

/** A message with the user's values in it, which may turn out not to be fit to send. */
export interface Parcel extends Omit<Packed, 'slots'> {
  readonly message: Message;
  /** Called, at once or when the two sides meet, if it cannot be sent. */
  refused(error: unknown): void;
}

/** Sends a side's messages, in order. No method throws. */
export abstract class Outbox {
  /** Whether it may put a message off, and so has a use for a copy of its values. */
  abstract readonly batches: boolean;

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
      const { slots, ...packed } = pack(args, this.batches);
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
