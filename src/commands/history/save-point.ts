/** Which position of a history is saved, and which ones the saves under way began at. */
export class SavePoint {
  #at: number | undefined = 0;
  // A position is used again once its steps are dropped, so a save knows its state by a token.
  readonly #tokens = new Map<number, object>();

  isAt(position: number): boolean {
    return this.#at === position;
  }

  /** With undefined, no position is saved. */
  moveTo(position: number | undefined): void {
    this.#at = position;
  }

  /** Notes the state at a position. The result gives that position, for as long as it has that state. */
  note(position: number): () => number | undefined {
    const token = this.#tokens.get(position) ?? {};
    this.#tokens.set(position, token);
    return () => (this.#tokens.get(position) === token ? position : undefined);
  }

  /** The state at this position can no longer be reached. */
  forget(position: number): void {
    this.#tokens.delete(position);
    if (this.#at === position) this.#at = undefined;
  }

  forgetAll(): void {
    this.#tokens.clear();
    this.#at = undefined;
  }
}
