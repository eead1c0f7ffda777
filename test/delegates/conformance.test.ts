import { describe } from 'vitest';
import { MulticastDelegate } from '../../src';
import { conformsToDispatchRules } from '../harness/conformance';

describe('MulticastDelegate', () =>
  conformsToDispatchRules((options) => {
    const all = new MulticastDelegate(options);
    all.add({ other() {} });
    return {
      on: (listener, options) => all.add({ method: (...args) => listener(...args) }, options),
      emit: (...args) => all.invoke('method', ...args),
    };
  }));
