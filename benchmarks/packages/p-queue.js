import PQueue from 'p-queue';
import { expectEqual } from '../support/listeners.js';

const TASKS = 1000;

export default () => {
  let completed = 0;
  return {
    operations: TASKS,
    async run() {
      const queue = new PQueue({ concurrency: 4 }).on('completed', () => completed++);
      for (let task = 0; task < TASKS; task++) void queue.add(() => task);
      await queue.onIdle();
    },
    check: (runs) => expectEqual(completed, runs * TASKS),
  };
};
