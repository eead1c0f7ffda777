import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, onTestFinished } from 'vitest';

// For the mutation tests, whose worker threads cannot be started with the flag.
setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** Lets every pending promise reaction run. */
export const settled = () => new Promise((resolve) => setTimeout(resolve));

/** What `action` throws. */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  expect.unreachable('Nothing was thrown.');
}

/** What `promise` rejects with. */
export const rejection = (promise) =>
  promise.then(
    () => expect.unreachable('It resolved.'),
    (error) => error,
  );

export const throwing = (error) => () => {
  throw error;
};

/** Expects `action` to throw exactly this kind of error, with this message. */
export function expectRefusal(action, Kind, message) {
  const error = thrownBy(action);
  expect([error.constructor, error.message]).toEqual([Kind, message]);
}

/** Whether a full collection frees the object that `make` returns. */
export async function isCollected(make) {
  const reference = new WeakRef(make());
  for (let attempt = 0; attempt < 3 && reference.deref(); attempt++) {
    await settled();
    collectGarbage();
  }
  return reference.deref() === undefined;
}

export const heapUsed = () => (collectGarbage(), collectGarbage(), process.memoryUsage().heapUsed);

/** The bytes that stay on the heap after `action`. */
export function heapGrowth(action) {
  const before = heapUsed();
  action();
  return heapUsed() - before;
}

/** The rejections that go unhandled from now until the end of the test. */
export function watchUnhandled() {
  const [listeners, unhandled] = [process.listeners('unhandledRejection'), []];
  process.removeAllListeners('unhandledRejection');
  process.on('unhandledRejection', (error) => unhandled.push(error));
  onTestFinished(() => {
    process.removeAllListeners('unhandledRejection');
    for (const listener of listeners) process.on('unhandledRejection', listener);
  });
  return unhandled;
}
