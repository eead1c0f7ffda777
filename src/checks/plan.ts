import { Heap, type HeapItem } from '../support/collections/heap.js';
import { describe } from '../support/errors/describe.js';
import { list } from '../support/errors/list.js';
import { CallbackPlanError } from './errors.js';
import type { Registration } from './registration.js';
import type { CallbackResult } from './types.js';

type Named = ReadonlyMap<string, readonly Registration[]>;

/** One callback in one run. */
export interface PlannedCheck extends HeapItem {
  readonly registration: Registration;
  readonly arrival: number;
  readonly needs: PlannedCheck[];
  readonly neededBy: PlannedCheck[];
  /** How many of `needs` have not finished. */
  waiting: number;
  result?: CallbackResult;
}

/** Hands out the tasks whose dependencies have finished, by priority and then registration. */
export class ReadyChecks {
  readonly #ready = new Heap<PlannedCheck>(
    (a, b) => a.registration.priority - b.registration.priority || a.arrival - b.arrival,
  );

  constructor(tasks: Iterable<PlannedCheck>) {
    for (const task of tasks) {
      task.waiting = task.needs.length;
      if (task.waiting === 0) this.#ready.add(task);
    }
  }

  take(): PlannedCheck | undefined {
    return this.#ready.take();
  }

  finish(task: PlannedCheck): void {
    for (const next of task.neededBy) if (--next.waiting === 0) this.#ready.add(next);
  }
}

/** The tasks of a run, in the order in which one at a time would run. */
export function plan(
  all: readonly Registration[],
  named: Named,
  chosen: Registration[],
): PlannedCheck[] {
  const tasks = pick(all, named, chosen);
  const ready = new ReadyChecks(tasks);
  const order: PlannedCheck[] = [];
  for (let task = ready.take(); task; task = ready.take()) {
    order.push(task);
    ready.finish(task);
  }
  if (order.length < tasks.size) {
    const names = findCycle(Array.from(tasks)).map(nameOf);
    throw new CallbackPlanError(
      `Callbacks wait for one another: ${list(names, ' after ')}. Remove one "after".`,
    );
  }
  return order;
}

function pick(
  all: readonly Registration[],
  named: Named,
  chosen: Registration[],
): Set<PlannedCheck> {
  const tasks = new Map<Registration, PlannedCheck>();
  for (const registration of all) {
    const arrival = tasks.size;
    tasks.set(registration, {
      registration,
      arrival,
      needs: [],
      neededBy: [],
      waiting: 0,
      heapIndex: -1,
    });
  }
  const taskOf = (registration: Registration): PlannedCheck =>
    tasks.get(registration) as PlannedCheck;
  const picked = new Set(chosen.map(taskOf));

  const unknown: string[] = [];
  // Iterating a Set also visits what is added meanwhile, which brings in indirect dependencies.
  for (const task of picked) {
    const { after, defaultName } = task.registration;
    for (const name of after) {
      // Checks that share a default name cannot all wait for one another. So in the `after` of one of
      // them, that name means the first.
      const meant = named.get(name)?.slice(0, name === defaultName ? 1 : undefined);
      if (!meant)
        unknown.push(`${nameOf(task)} runs after ${describe(name)}, which is not registered`);
      for (const needed of meant?.map(taskOf) ?? []) {
        task.needs.push(needed);
        needed.neededBy.push(task);
        picked.add(needed);
      }
    }
  }
  if (unknown.length > 0) throw new CallbackPlanError(`${list(unknown, '; ')}.`);
  return picked;
}

/** A task that still waits needs another that does, so following them must come round. */
function findCycle(tasks: PlannedCheck[]): PlannedCheck[] {
  const stuck = (among: PlannedCheck[]): PlannedCheck =>
    among.find(({ waiting }) => waiting > 0) as PlannedCheck;
  const visited = new Set<PlannedCheck>();
  let task = stuck(tasks);
  for (; !visited.has(task); task = stuck(task.needs)) visited.add(task);
  const path = Array.from(visited);
  return [...path.slice(path.indexOf(task)), task];
}

export function nameOf(task: PlannedCheck): string {
  return describe(task.registration.name);
}
