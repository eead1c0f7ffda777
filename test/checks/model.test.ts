import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CallbackManager } from '../../src';

const callback = fc.record({
  needs: fc.array(fc.nat(), { maxLength: 3 }),
  priority: fc.integer({ min: -1, max: 1 }),
  arrival: fc.nat(),
  ticks: fc.nat(6),
  passes: fc.nat(4).map(Boolean),
});

/** Each callback needs only earlier ones, so there is no cycle; `arrival` shuffles registration. */
const graph = fc.array(callback, { maxLength: 20, size: 'max' }).map((all) =>
  all
    .map((each, id) => ({
      ...each,
      name: `${id}`,
      after: id > 0 ? each.needs.map((need) => `${need % id}`) : [],
    }))
    .sort((a, b) => a.arrival - b.arrival),
);

function naivePlan(callbacks) {
  const order = [];
  while (order.length < callbacks.length) {
    const ready = callbacks.filter(
      ({ name, after }) => !order.includes(name) && after.every((need) => order.includes(need)),
    );
    order.push(ready.sort((a, b) => a.priority - b.priority)[0].name);
  }
  return order;
}

it('keeps to dependencies and concurrency, and gives each callback one result', async () => {
  await fc.assert(
    fc.asyncProperty(graph, fc.integer({ min: 1, max: 5 }), async (callbacks, concurrency) => {
      const checks = new CallbackManager();
      const [started, passed, finished, faults] = [[], [], [], []];
      let running = 0;
      for (const { name, after, priority, ticks, passes } of callbacks) {
        const work = async () => {
          if (++running > concurrency) faults.push(`${name} is one too many`);
          if (!after.every((need) => passed.includes(need))) faults.push(`${name} is early`);
          started.push(name);
          for (let tick = 0; tick < ticks * 3; tick++) await null;
          running--;
          if (passes) passed.push(name);
          return passes;
        };
        checks.register(work, { name, after, priority });
      }
      checks.finished.on(({ name }) => finished.push(name));

      const { results } = await checks.run({ concurrency });
      const plan = naivePlan(callbacks);
      const due = plan.filter((name) =>
        callbacks.find((each) => each.name === name).after.every((need) => passed.includes(need)),
      );
      expect(faults).toEqual([]);
      expect(finished.toSorted()).toEqual(plan.toSorted());
      expect(concurrency === 1 ? started : started.toSorted()).toEqual(
        concurrency === 1 ? due : due.toSorted(),
      );
      expect(results.map(({ name, status }) => [name, status])).toEqual(
        plan.map((name) => [
          name,
          passed.includes(name) ? 'passed' : due.includes(name) ? 'failed' : 'skipped',
        ]),
      );
    }),
  );
});
