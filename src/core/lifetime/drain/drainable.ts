import { Lifetime } from '../lifetime.js';
import { type CallSource, Work } from './work.js';

/** The lifetime of a callback whose promises a draining scope waits for. */
export class Drainable extends Lifetime {
  /** Undefined until it comes under such a scope. */
  work: Work | undefined;

  override drain(): Work {
    if (!this.work) {
      this.work = new Work();
      this.startedDraining?.(this.work);
    }
    return this.work;
  }

  /** Takes the result of a call, and gives what to pass on in its place. */
  track(result: unknown, words: CallSource[0], subject: CallSource[1]): unknown {
    return this.work === undefined ? result : this.work.track(result, words, subject);
  }

  protected startedDraining?(work: Work): void;
}
