import { nesting } from './nesting.js';

// A chain of dispatches, each started by the last, that never lets the event loop turn would hang
// the program. After this many it counts as recursion, though none waits for the next.
const MAX_ROUNDS = 50_000;
// Only a chain this long is worth a timer to find out whether the loop turns.
const ROUNDS_BEFORE_TIMER = 1000;

let calling: AsyncNesting | undefined;
let turns = 0;

/**
 * How deeply a dispatch that awaits its listeners is nested. After an await the call stack is empty,
 * yet the dispatch is still inside those that started it, for as long as they have not finished.
 */
export class AsyncNesting {
  #parent = calling;
  #interrupted: AsyncNesting | undefined;
  #hasFinished = false;
  /** How many dispatches were around it when it last called a listener. */
  #depth = nesting.depth;
  /** How many dispatches it began inside of, from its parent on. */
  readonly #levels: number;
  readonly #turn = turns;
  /** How many ancestors it has that began in the same turn of the event loop. */
  readonly #round: number;

  constructor() {
    const parent = this.#parent;
    this.#levels = this.#depth - (parent ? parent.#depth : 0);
    this.#round = parent && parent.#turn === turns ? parent.#round + 1 : 0;
    if (this.#round === ROUNDS_BEFORE_TIMER && typeof setTimeout === 'function') {
      setTimeout(() => turns++);
    }
  }

  /** Gives the number of dispatches around it. Until `suspend`, those that begin are its children. */
  resume(): number {
    this.#interrupted = calling;
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    calling = this;
    return (this.#depth = this.#round > MAX_ROUNDS ? this.#round : AsyncNesting.#depthOf(this));
  }

  suspend(): void {
    calling = this.#interrupted;
    this.#interrupted = undefined;
  }

  finish(): void {
    this.#hasFinished = true;
    this.#parent = undefined;
  }

  static #depthOf(asyncNesting: AsyncNesting): number {
    let depth = 0;
    for (let at: AsyncNesting | undefined = asyncNesting; at; at = at.#parent) {
      if (at.#parent && at.#parent.#hasFinished) break;
      depth += at.#levels;
    }
    return depth;
  }
}
