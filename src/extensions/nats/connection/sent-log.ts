/** Who has published something, and hears if the broker refuses it. */
export interface Sender {
  /** `calls` are those that the message was for. It may not throw. */
  refused(subject: string, calls: readonly number[], error: Error): void;
}

/** The call that a message is for, or the calls of a batch. */
export type Calls = number | readonly number[] | undefined;

/**
 * What has been published on a connection, and may yet be refused. A broker's refusal names only a
 * subject, which other sides, and calls that are running already, may have used as well.
 */
export class SentLog {
  // Three arrays, so that a message costs no object.
  readonly #subjects: string[] = [];
  readonly #senders: (Sender | undefined)[] = [];
  readonly #calls: Calls[] = [];
  #forgotten = 0;

  /** How many messages it has ever been told of. */
  get position(): number {
    return this.#forgotten + this.#subjects.length;
  }

  add(subject: string, sender: Sender, calls: Calls): void {
    this.#subjects.push(subject);
    this.#senders.push(sender);
    this.#calls.push(calls);
  }

  /** Blames the latest message to the subject: if an earlier one is refused, so are all after it. */
  refuse(subject: string, error: Error): void {
    const at = this.#subjects.lastIndexOf(subject);
    if (at < 0) return;
    const [sender] = this.#senders.splice(at, 1);
    const [calls = []] = this.#calls.splice(at, 1);
    this.#subjects.splice(at, 1);
    this.#forgotten++;
    sender?.refused(subject, [calls].flat(), error);
  }

  /** The broker has read this far, and its refusals have been heard. */
  forgetUpTo(position: number): void {
    const count = Math.max(position - this.#forgotten, 0);
    for (const column of [this.#subjects, this.#senders, this.#calls]) column.splice(0, count);
    this.#forgotten += count;
  }

  /** Its messages keep their places, so that their refusals are blamed on no other. */
  forgetSender(sender: Sender): void {
    this.#senders.forEach((each, at) => each === sender && (this.#senders[at] = undefined));
  }
}
