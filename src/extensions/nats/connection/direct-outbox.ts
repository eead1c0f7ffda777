import { Outbox, type Parcel } from '../../links/side/outbox.js';
import type { Expose } from '../../links/types.js';
import { EXPOSE_NONE } from '../../links/wire/expose.js';
import type { Message } from '../../links/wire/messages.js';

interface Writer {
  /** Throws if it cannot. */
  write(message: Message): void;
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

  send({ message, refused }: Pick<Parcel, 'message' | 'refused'>): void {
    try {
      this.#writer.write(message);
    } catch (error) {
      refused(error);
    }
  }

  withdraw(): boolean {
    return false;
  }

  flush(): void {
    this.#writer.flush();
  }
}
