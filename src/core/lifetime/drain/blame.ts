// The promise that an `onError` returns is work of the callback that failed. Errors reach a handler by
// many ways, and none says where they came from. So a callback leaves word here just before its error does.
import { Task } from './task.js';

export interface Culprit {
  track(result: unknown, task: Task): unknown;
}

let latest: { readonly error: unknown; readonly culprit: Culprit; readonly task: Task } | undefined;

/** It holds until the microtasks that are waiting now have run. */
export function blame(error: unknown, culprit: Culprit, task: Task): void {
  const word = (latest = { error, culprit, task });
  void Promise.resolve().then(() => latest === word && (latest = undefined));
}

/** Wraps the user's `onError`, so that a promise which it returns counts as work. */
export function asWork<Args extends [error: unknown, ...more: unknown[]]>(
  onError: (...args: Args) => unknown,
): (...args: Args) => void {
  return (...args) => {
    const word = Object.is(latest?.error, args[0]) ? latest : undefined;
    const result = onError(...args);
    word?.culprit.track(result, new Task('onError', word.task.name, onError));
  };
}
