import { Outbox, type Parcel } from '../../links/side/outbox.js';
import type { Expose } from '../../links/types.js';
import { EXPOSE_NONE } from '../../links/wire/expose.js';
import type { Message } from '../../links/wire/messages.js';

/** What travels with a call, besides its message. */
export type CallExtras = Pick<Parcel, 'isKept' | 'headers'>;

interface Writer {
  /** Throws if it cannot. */
  write(message: Message, extras: CallExtras): void;
  flush(): void;
  report(error: unknown): void;
}

/** Turns each message into text at once. */
export class DirectOutbox extends Outbox {
  readonly batches = false;
  readonly #writer: Writer;

  constructor(expose: Expose | undefined, writer: Writer) {
    super(expose, EXPOSE_NONE);
    this.#writer = writer;
  }

  post(message: Message): void {
    this.send({ message, refused: this.#writer.report });
  }

  send(parcel: Pick<Parcel, 'message' | 'refused'> & CallExtras): void {
    try {
      this.#writer.write(parcel.message, parcel);
    } catch (error) {
      parcel.refused(error);
    }
  }

  withdraw(): boolean {
    return false;
  }

  flush(): void {
    this.#writer.flush();
  }
}
