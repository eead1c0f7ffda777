import { Lifetime } from '../lifetime.js';
import { blame } from './blame.js';
import { type Role, Task } from './task.js';
import { Work } from './work.js';

type AnyFunction = (...args: never) => unknown;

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

  /** Calls the user's function, and gives what to pass on as its result. */
  call(role: Role, name: unknown, fn: AnyFunction, self: unknown, args: unknown[]): unknown {
    let result: unknown;
    try {
      result = Reflect.apply(fn, self, args);
    } catch (error) {
      if (this.work) blame(error, this.work, new Task(role, name, fn));
      throw error;
    }
    return this.track(result, role, name, fn);
  }

  /** Takes the result of more than one function, such as a command with its middleware. */
  track(result: unknown, role: Role, name: unknown, fn?: AnyFunction): unknown {
    return this.work === undefined ? result : this.work.track(result, new Task(role, name, fn));
  }

  protected startedDraining?(): void;
}
