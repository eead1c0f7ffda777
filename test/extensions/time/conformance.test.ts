import { describe } from 'vitest';
import { Scheduler } from '../../../src/extensions/time';
import { conformsToDispatchRules } from '../../harness/conformance';

describe('frame callbacks', () =>
  conformsToDispatchRules(
    (options) => {
      const scheduler = new Scheduler(options);
      return { on: (...args) => scheduler.onFrame(...args), emit: (dt) => scheduler.tick(dt) };
    },
    { arguments: true, result: true },
  ));
