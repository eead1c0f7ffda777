import fc from 'fast-check';
import { STOP } from '../../../src';

/** The dispatch rules, written the slow and obvious way. */
export function naiveEmitter() {
  const all = [];
  return {
    on(listener, { priority, once }) {
      const entry = { listener, priority, once, active: true, paused: false };
      all.push(entry);
      return Object.assign(entry, {
        dispose: () => (entry.active = false),
        pause: () => (entry.paused = true),
        resume: () => (entry.paused = false),
      });
    },
    count: () => all.filter(({ active }) => active).length,
    emit(...args) {
      const errors = [];
      const stopped = all
        .toSorted((a, b) => a.priority - b.priority)
        .some((entry) => {
          if (!entry.active || entry.paused) return false;
          if (entry.once) entry.active = false;
          try {
            return entry.listener(...args) === STOP;
          } catch (error) {
            errors.push(error);
            return false;
          }
        });
      if (errors.length > 0) throw errors.length > 1 ? new AggregateError(errors) : errors[0];
      return !stopped;
    },
  };
}

const priority = fc.integer({ min: -2, max: 2 });
const target = fc.nat(20);
const step = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.record({
      do: fc.constant('on'),
      script: fc.nat(5),
      priority,
      once: fc.boolean(),
    }),
  },
  { weight: 3, arbitrary: fc.record({ do: fc.constant('emit'), count: fc.nat(5) }) },
  {
    weight: 3,
    arbitrary: fc.record({ do: fc.constantFrom('dispose', 'pause', 'resume'), target }),
  },
  { weight: 1, arbitrary: fc.record({ do: fc.constant('reprioritise'), target, priority }) },
);
const script = fc.record({
  steps: fc.array(step, { maxLength: 4 }),
  end: fc.constantFrom('return', 'return', 'return', 'throw', 'stop'),
});
export const program = fc.record({
  main: fc.array(step, { maxLength: 30, size: 'max' }),
  scripts: fc.array(script, { minLength: 6, maxLength: 6 }),
});

/** Runs a program and returns everything that could be seen of it. */
export function trace({ main, scripts }, emitter) {
  const seen = [];
  const subscriptions = [];
  let fuel = 200;

  function subscribe({ script, priority, once }) {
    const id = subscriptions.length;
    const listener = (...args) => {
      seen.push(`${id}(${args})`);
      scripts[script].steps.forEach(perform);
      if (scripts[script].end === 'throw') throw id;
      return scripts[script].end === 'stop' ? STOP : id;
    };
    subscriptions.push(emitter.on(listener, { priority, once }));
  }

  function perform(step) {
    if (fuel-- <= 0) return;
    const subscription = subscriptions[step.target % subscriptions.length];
    if (step.do === 'on') subscribe(step);
    else if (step.do === 'emit') {
      try {
        seen.push(emitter.emit(...Array.from({ length: step.count }, (_, i) => fuel + i)));
      } catch (error) {
        seen.push(`threw ${error.errors ?? error}`);
      }
    } else if (step.do !== 'reprioritise') subscription?.[step.do]();
    else if (subscription) subscription.priority = step.priority;
    seen.push(emitter.count());
  }

  main.forEach(perform);
  return seen.join(' ');
}
