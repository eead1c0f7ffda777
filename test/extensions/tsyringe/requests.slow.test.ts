import 'reflect-metadata';
import { container as root } from 'tsyringe';
import { expect, it } from 'vitest';
import { EventDispatcher } from '../../../src';
import { decorators, wire } from '../../../src/extensions/tsyringe';
import { heapUsed } from '../../harness/helpers';

const { onEvent, onCommand, onCheck } = decorators();

it('keeps nothing of 10,000 requests', async () => {
  const calls = [];
  class Audit {
    handle() {
      return calls.push(this.constructor.name);
    }
  }
  class Handler {
    handle() {
      return calls.push(this.constructor.name);
    }
  }
  const mark = ({ prototype }, decorator) =>
    decorator(prototype, 'handle', { value: prototype.handle });
  mark(Audit, onEvent('hit'));
  for (const decorator of [onEvent('hit'), onCommand('pay'), onCheck()]) mark(Handler, decorator);

  const container = root.createChildContainer();
  container.registerSingleton(Audit);
  wire(container, [Audit]);
  async function heapAfter(requests) {
    for (let count = 0; count < requests; count++) {
      const request = container.createChildContainer();
      wire(request, [Handler, Audit], { isolated: true, drain: true });
      request.resolve(EventDispatcher).emit('hit', 1);
      await request.dispose();
      // Between collections, WeakMaps grow tables that they then keep.
      if (count % 500 === 0) heapUsed();
      if (calls.splice(0).length !== 2) expect.unreachable('A request heard another.');
    }
    return heapUsed();
  }
  const before = await heapAfter(5000);
  expect((await heapAfter(10_000)) - before).toBeLessThan(400_000);
});
