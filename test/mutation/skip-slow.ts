import { beforeEach } from 'vitest';

// The slowest tests on instrumented code. Stryker overrides `testNamePattern`, so they are skipped here.
const SLOW = /50,000|long cycle|hundreds of|a million|compiled.* recursion|a server process/;

beforeEach(({ task, skip }) => skip(SLOW.test(task.fullTestName)));
