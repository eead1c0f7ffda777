import { Outbox, type Parcel } from '../remote/channel/outbox';
import type { Message } from '../remote/wire/messages';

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

  constructor(writer: Writer) {
    super();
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
