// A longer batch would leave its link idle while this side fills it.
const MAX_CHARACTERS = 4096;

interface Result {
  readonly link: string;
  /** The link's number for its call. */
  readonly call: number;
  readonly subject: string;
  readonly text: string;
}

interface Batch {
  /** That of its first result. A server's permissions may allow it no other than a reply subject. */
  readonly subject: string;
  readonly texts: string[];
  readonly calls: number[];
  characters: number;
}

type Publish = (subject: string, text: string, calls: number[]) => void;

/**
 * Joins the results that a link gets in one microtask into a JSON array. What a message costs the
 * clients and the broker is most of what a quick call costs.
 */
export class ResultBatches {
  readonly #publish: Publish;
  readonly #byLink = new Map<string, Batch>();

  /** `publish` may not throw. */
  constructor(publish: Publish) {
    this.#publish = publish;
  }

  /** False for a text that is too long to share a message. `room` is in characters too. */
  add({ link, call, subject, text }: Result, room: number): boolean {
    const limit = Math.min(room, MAX_CHARACTERS);
    // In a JSON array each result is followed by a comma or the closing bracket, and the opening
    // bracket is one more byte.
    const characters = text.length + 1;
    if (characters >= limit) return false;
    if (characters + (this.#byLink.get(link)?.characters ?? 0) >= limit) this.send();
    if (this.#byLink.size === 0) void Promise.resolve().then(() => this.send());
    let batch = this.#byLink.get(link);
    if (!batch) this.#byLink.set(link, (batch = { subject, texts: [], calls: [], characters: 0 }));
    batch.texts.push(text);
    batch.calls.push(call);
    batch.characters += characters;
    return true;
  }

  send(): void {
    if (this.#byLink.size === 0) return;
    const batches = Array.from(this.#byLink.values());
    this.#byLink.clear();
    for (const { subject, texts, calls } of batches)
      this.#publish(subject, texts.length > 1 ? `[${texts.join()}]` : texts.join(), calls);
  }
}
