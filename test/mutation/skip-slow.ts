import { beforeEach } from 'vitest';

// Tests of size and of real time, which would be run again for each mutant that survives. Stryker
// overrides `testNamePattern`, so they are skipped here.
const SLOW = [
  /[25]0,000|long cycle|hundreds of|cost nothing|keeps no .*memory|a million|keeps to a budget/,
  /compiled.* recursion/,
  /a server process|a full server/,
];

beforeEach(({ task, skip }) => skip(SLOW.some((pattern) => pattern.test(task.fullTestName))));
