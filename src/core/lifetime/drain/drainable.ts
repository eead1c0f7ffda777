import type { AnyFunction, Callback } from '../../../support/functions/types.js';
import { Lifetime } from '../lifetime.js';
import { type Role, Task } from './task.js';
import { Work } from './work.js';

/** The lifetime of a callback whose promises a draining scope waits for. */
export class Drainable extends Lifetime {
  /** Undefined until it comes under such a scope. */
  work: Work | undefined;

  override drain(): Work {
    if (!this.work) {
      this.work = new Work();
      this.layersChanged?.();
    }
    return this.work;
  }

  override activity(): Work | undefined {
    return this.work;
  }

  /** `fn` inside its layers: any tracers, and round those the drain. With none, it is `fn` itself. */
  wrap(role: Role, name: unknown, fn: AnyFunction): Callback {
    const call = this.traced(name, fn);
    return this.work === undefined ? call : this.work.wrap(call, new Task(role, name, fn));
  }

  /** Takes the result of more than one function, such as a command with its middleware. */
  track(result: unknown, role: Role, name: unknown, fn?: AnyFunction): unknown {
    return this.work === undefined ? result : this.work.track(result, new Task(role, name, fn));
  }
}
