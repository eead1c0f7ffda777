import { describe } from 'vitest';
import { Stage } from '../../../src/extensions/scene';
import { conformsToDispatchRules } from '../../harness/conformance';

const subject = (subscribe) => (options) => {
  const { pointers } = new Stage(options);
  let ids = 0;
  return {
    on: (listener, options) => subscribe(pointers, listener, options),
    emit: (x) => pointers.dispatch('down', [{ id: ids++, x, y: 0 }]),
  };
};

describe('pointer listeners', () =>
  conformsToDispatchRules(
    subject((pointers, listener, options) =>
      pointers.on({ down: ({ x }) => listener(x) }, options),
    ),
    { arguments: true },
  ));

describe('batch listeners', () =>
  conformsToDispatchRules(
    subject((pointers, listener, options) =>
      pointers.onBatch({ down: ([{ x }]) => listener(x) }, options),
    ),
    { arguments: true },
  ));
