import fc from 'fast-check';
import { expect, it } from 'vitest';
import { STOP } from '../../../src';
import { Stage } from '../../../src/extensions/scene';

const PHASES = ['down', 'move', 'up', 'cancel'];

const step = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.record({
      phase: fc.constantFrom('down', ...PHASES),
      ids: fc.array(fc.nat(1), { minLength: 1, maxLength: 2 }),
    }),
  },
  {
    weight: 2,
    arbitrary: fc.record({
      add: fc.constantFrom('on', 'onBatch'),
      script: fc.nat(3),
      swallow: fc.boolean(),
    }),
  },
  {
    weight: 2,
    arbitrary: fc.record({
      do: fc.constantFrom('pause', 'resume', 'resume', 'dispose'),
      target: fc.nat(9),
    }),
  },
);
const script = fc.record({
  on: fc.constantFrom(...PHASES),
  steps: fc.array(step, { maxLength: 2 }),
  end: fc.constantFrom('return', 'return', 'stop', 'throw'),
});

it('shows every listener only runs of a down, moves, and one up or cancel', () => {
  const program = [
    fc.array(step, { maxLength: 30, size: 'max' }),
    fc.array(script, { minLength: 4, maxLength: 4 }),
  ];
  fc.assert(
    fc.property(...program, (main, scripts) => {
      const { pointers } = new Stage({
        onError: (error) => error === 'mine' || faults.push(error),
      });
      const [faults, runs, subscriptions] = [[], [], []];
      let fuel = 80;

      function listen({ add, script, swallow }) {
        const { on, steps, end } = scripts[script];
        const seen = ['', ''];
        const handler = (phase) => (given) => {
          for (const { id } of [given].flat()) seen[id] += phase[0];
          if (phase === on) steps.forEach(perform);
          // A listener of single pointers must return true to claim one.
          if (phase !== on || end === 'return' || (phase === 'down' && add === 'on')) return true;
          if (end === 'throw') throw 'mine';
          return STOP;
        };
        runs.push(seen);
        const handlers = Object.fromEntries(PHASES.map((phase) => [phase, handler(phase)]));
        subscriptions.push(pointers[add](handlers, { swallow }));
      }

      const send = (phase, ids) =>
        pointers.dispatch(
          phase,
          ids.map((id) => ({ id, x: 0, y: 0 })),
        );
      function perform(step) {
        if (fuel-- <= 0) return;
        if (step.add) listen(step);
        else if (step.phase) send(step.phase, step.ids);
        else subscriptions[step.target % subscriptions.length]?.[step.do]();
      }

      main.forEach(perform);
      fuel = 0;
      send('up', [0, 1]);
      expect([...faults, ...runs.flat().filter((run) => !/^(dm*[uc])*$/.test(run))]).toEqual([]);
    }),
    { numRuns: 4 * fc.readConfigureGlobal().numRuns },
  );
});
