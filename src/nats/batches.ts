// A longer batch would leave its link idle while this side fills it.
const MAX_CHARACTERS = 4096;

interface Batch {
  /** That of its first result. A server's permissions may allow it no other than a reply subject. */
  readonly subject: string;
  readonly texts: string[];
  characters: number;
}

/**
 * Joins the results that a link gets in one microtask into a JSON array. What a message costs the
 * clients and the broker is most of what a quick call costs.
 */
export class Batches {
  readonly #publish: (subject: string, text: string) => void;
  readonly #byLink = new Map<string, Batch>();

  /** `publish` may not throw. */
  constructor(publish: (subject: string, text: string) => void) {
    this.#publish = publish;
  }

  /** False for a text that is too long to share a message. `room` is in characters too. */
  add(link: string, subject: string, text: string, room: number): boolean {
    const limit = Math.min(room, MAX_CHARACTERS);
    // Each brings a comma or a bracket, and there is one more bracket.
    const characters = text.length + 1;
    if (characters >= limit) return false;
    if (characters + (this.#byLink.get(link)?.characters ?? 0) >= limit) this.send();
    if (this.#byLink.size === 0) void Promise.resolve().then(() => this.send());
    let batch = this.#byLink.get(link);
    if (!batch) this.#byLink.set(link, (batch = { subject, texts: [], characters: 0 }));
    batch.texts.push(text);
    batch.characters += characters;
    return true;
  }

  send(): void {
    if (this.#byLink.size === 0) return;
    const batches = Array.from(this.#byLink.values());
    this.#byLink.clear();
    for (const { subject, texts } of batches)
      this.#publish(subject, texts.length > 1 ? `[${texts.join()}]` : texts.join());
  }
}
