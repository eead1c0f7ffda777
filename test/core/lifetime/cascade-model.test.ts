// A service of random parts, registered in any order, is stopped in three steps while work passes through it.
import fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import * as own from '../../../src';
import { other } from '../../harness/other-copy';

const realTurn = () => new Promise(setImmediate);
beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => void vi.useRealTimers());

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const copy = fc.constantFrom(own, other);

/** Each sets up one stage, which calls `step` for an order in its own way, and gives the way in. */
const STAGES = {
  listener({ EventDispatcher }, step, home) {
    const events = new EventDispatcher();
    events.on('order', step, { scope: home() });
    return (order) => events.emit('order', order);
  },
  'last listener of a hook'({ Signal }, step, home) {
    const hook = new Signal();
    for (const listener of [() => sleep(2), step]) hook.on(listener, { scope: home() });
    return (order) => hook.emitAsync(order);
  },
  stream({ Signal }, step, home) {
    const signal = new Signal();
    (async () => {
      for await (const [order] of signal.stream({ scope: home() })) await step(order);
    })();
    return (order) => signal.emit(order);
  },
  onError({ Signal }, step, home) {
    const signal = new Signal({ onError: step });
    signal.on((order) => (order % 2 ? Promise.reject(order) : throwNow(order)), { scope: home() });
    return (order) => signal.emit(order);
  },
  'job with a scope of its own'({ Scope, Signal }, step, home) {
    const [signal, scope] = [new Signal(), home()];
    async function job(order) {
      const [jobScope, ready] = [new Scope(scope), new Signal()];
      ready.once(step, { scope: jobScope });
      await sleep(1);
      ready.emit(order);
      jobScope.dispose();
    }
    signal.on(job, { scope });
    return (order) => signal.emit(order);
  },
  command({ CommandMap, Scope }, step, home, { app, work, unguarded }) {
    const [commands, guards] = [new CommandMap(), new Scope()];
    const guard = ({ args: [order] }, next) => order !== 'intruder' && sleep(1).then(next);
    const intrude = () => commands.has('step') && commands.execute('step', 'intruder');
    const handler = (order) => (order === 'intruder' ? unguarded.push(order) : step(order));
    commands.register('step', handler, { scope: home() });
    commands.use(guard, { scope: guards });
    work.add(intrude);
    app.add(intrude);
    app.add(() => sleep(1).then(guards.dispose));
    return (order) => commands.execute('step', order);
  },
};

function throwNow(error) {
  throw error;
}

const stage = fc.record({
  kind: fc.constantFrom(...Object.keys(STAGES)),
  copy,
  ms: fc.nat(9),
  scopes: fc.array(copy, { maxLength: 2 }),
  registeredAt: fc.nat(9),
});

const program = fc.record({
  stages: fc.array(stage, { minLength: 1, maxLength: 6 }),
  orders: fc.array(fc.nat(30), { minLength: 1, maxLength: 6 }),
  stopsAt: fc.nat(30),
  copies: fc.tuple(copy, copy, copy),
});

it('loses nothing that it accepted, runs no command unguarded, and always ends', () =>
  fc.assert(
    fc.asyncProperty(program, async ({ stages, orders, stopsAt, copies }) => {
      const app = new copies[0].Scope();
      const work = new copies[1].Scope(app, { drain: true });
      const [accepted, saved, unguarded] = [[], [], []];
      let [isOpen, isTaking, hasEnded] = [true, true, false];
      work.add(() => (isOpen = false));

      const ways = { [stages.length]: (order) => isOpen && saved.push(order) };
      const inOrder = [...stages.entries()].sort(([, a], [, b]) => a.registeredAt - b.registeredAt);
      for (const [index, { kind, copy, ms, scopes }] of inOrder) {
        const step = (order) => sleep(ms).then(() => void ways[index + 1](order));
        const home = () => scopes.reduce((parent, { Scope }) => new Scope(parent), work);
        ways[index] = STAGES[kind](copy, step, home, { app, work, unguarded });
      }
      app.add(() => copies[2].whenIdle(work));
      app.add(() => (isTaking = false));

      orders.forEach((at, order) =>
        sleep(at).then(() => isTaking && (accepted.push(order), ways[0](order))),
      );
      sleep(stopsAt).then(async () => (await app.disposeAsync(), (hasEnded = true)));
      // whenIdle gets a real turn between any two milliseconds, in which it could end too soon.
      for (let ms = 0; ms < 2000 && !(hasEnded && ms > 30); ms++) {
        vi.advanceTimersByTime(1);
        await realTurn().then(realTurn);
      }
      expect([hasEnded, saved.sort(), unguarded]).toEqual([true, accepted.sort(), []]);
    }),
  ));
