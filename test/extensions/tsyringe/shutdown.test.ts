import 'reflect-metadata';
import { container as root } from 'tsyringe';
import { beforeEach, expect, it } from 'vitest';
import { CommandMap, EventDispatcher, Scope, whenIdle } from '../../../src';
import { decorators, wire } from '../../../src/extensions/tsyringe';
import { rejection, settled } from '../../harness/helpers';

const { onEvent, onCommand } = decorators();
let container, work, log;

class Store {
  save(wait) {
    return wait().then(() => log.push('saved'));
  }

  wipe() {
    return 'wiped';
  }

  dispose() {
    log.push('disposed');
  }
}
onEvent('paid')(Store.prototype, 'save', { value: Store.prototype.save });
onCommand('wipe')(Store.prototype, 'wipe', { value: Store.prototype.wipe });

const pay = (wait) => container.resolve(EventDispatcher).emit('paid', wait);
const never = () => new Promise(() => {});

beforeEach(() => {
  container = root.createChildContainer();
  container.registerSingleton(Store);
  [work, log] = [new Scope(undefined, { drain: true }), []];
});

it('disposes no service under its handler, though the container was added before wire', async () => {
  work.add(container);
  wire(container, [Store], { drain: true });
  pay(settled);
  await work.disposeAsync();
  expect(log).toEqual(['saved', 'disposed']);
});

it.each(['timeout', 'totalTimeout'])(
  "names a handler that outlasts the %s, and disposes the services, if wire's scope is held too",
  async (option) => {
    work.add(container);
    work.add(wire(container, [Store]));
    pay(never);
    const { message } = await rejection(work.disposeAsync({ [option]: 1 }));
    expect([message, log]).toEqual([expect.stringContaining('listener of "paid"'), ['disposed']]);
  },
);

it('counts the calls of a shared method as work of each scope, until that has ended', async () => {
  const other = new Scope(undefined, { drain: true });
  const [, ending] = [other, work].map((scope) => scope.add(wire(container, [Store])));
  pay(settled);
  ending.dispose();
  await whenIdle(work);
  pay(never);
  await whenIdle(work);
  expect(log).toEqual(['saved']);
  await expect(whenIdle(other, { timeout: 1 })).rejects.toThrow('a listener of "paid" ("save")');
});

it('keeps the guard of a shared command only while one of its scopes is shutting down', async () => {
  const [ending] = [wire(container, [Store]), wire(container, [Store])];
  const commands = container.resolve(CommandMap);
  ending.add(settled);
  commands.use(() => 'refused', { scope: ending });
  const ended = ending.disposeAsync();
  expect(commands.execute('wipe')).toBe('refused');
  await ended;
  expect(commands.execute('wipe')).toBe('wiped');
});
