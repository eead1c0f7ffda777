import type { Interest } from '../../links/wire/messages.js';
import type { Broker } from '../connection/broker.js';
import type { NatsMessage, NatsSubscription } from '../connection/client.js';
import { randomToken, type Subjects } from '../wire/subjects.js';

/** A link's subscriptions to the events that are wanted of it. */
export class EventSubjects {
  readonly #broker: Broker;
  readonly #subjects: Subjects;
  readonly #receive: (message: NatsMessage) => void;
  // All are in a queue group of their own, so the broker sends an event once, however many match it.
  readonly #queue = randomToken();
  readonly #subscriptions = new Map<number, NatsSubscription[]>();

  constructor(broker: Broker, subjects: Subjects, receive: (message: NatsMessage) => void) {
    this.#broker = broker;
    this.#subjects = subjects;
    this.#receive = receive;
  }

  listen(id: number, { name, match }: Interest): void {
    const names = name === undefined ? match : [name];
    // NATS has no wildcard for part of a token, so a pattern is matched on this side.
    const subjects =
      typeof names === 'object'
        ? names.map((each) => this.#subjects.event(each))
        : [this.#subjects.anyEvent];
    this.#subscriptions.set(
      id,
      subjects.map((subject) =>
        this.#broker.subscribe(subject, this.#receive, { queue: this.#queue }),
      ),
    );
  }

  /** What is on its way through these may be for another listener, so it still arrives. */
  unlisten(id: number): void {
    for (const subscription of this.#subscriptions.get(id) ?? [])
      void this.#broker.leave(subscription);
    this.#subscriptions.delete(id);
  }

  end(): void {
    for (const subscription of Array.from(this.#subscriptions.values()).flat())
      subscription.unsubscribe();
    this.#subscriptions.clear();
  }
}
