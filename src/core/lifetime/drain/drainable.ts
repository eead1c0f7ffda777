import { Lifetime } from '../lifetime.js';
import { type Role, Task } from './task.js';
import { Work } from './work.js';

type AnyFunction = (...args: never) => unknown;
type Callback = (...args: unknown[]) => unknown;

/** The lifetime of a callback whose promises a draining scope waits for. */
export class Drainable extends Lifetime {
  /** Undefined until it comes under such a scope. */
  work: Work | undefined;

  override drain(): Work {
    if (!this.work) {
      this.work = new Work();
      this.startedDraining?.();
    }
    return this.work;
  }

  override activity(): Work | undefined {
    return this.work;
  }

  /** What to call in the place of the user's function. As a rule, that is the function itself. */
  wrap(role: Role, name: unknown, fn: AnyFunction): Callback {
    return this.work === undefined ? (fn as Callback) : this.work.wrap(new Task(role, name, fn));
  }

  /** Takes the result of more than one function, such as a command with its middleware. */
  track(result: unknown, role: Role, name: unknown, fn?: AnyFunction): unknown {
    return this.work === undefined ? result : this.work.track(result, new Task(role, name, fn));
  }

  protected startedDraining?(): void;
}
