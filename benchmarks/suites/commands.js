import { distinctListeners, expectEqual, seeded } from '../support/listeners.js';

const NAMES =
  'open save quit copy paste cut undo redo find zoom print close move wrap sort help'.split(' ');

/** Runs a random trace of 16 commands through the function that `build` makes of their handlers. */
const tracing =
  (build, names = NAMES.length) =>
  async () => {
    const listeners = distinctListeners(NAMES.length);
    const handlers = Object.fromEntries(NAMES.map((name, index) => [name, listeners[index].fn]));
    const keys = Object.keys(handlers);
    const random = seeded(5);
    const trace = Array.from({ length: 4096 }, () => ({ kind: keys[random(names)] }));
    const call = build(handlers, await import('callwire'));
    return {
      operations: trace.length,
      run() {
        for (const message of trace) call(message);
      },
      check(runs) {
        listeners.forEach(({ id, tally }, index) => {
          const calls = runs * trace.filter(({ kind }) => kind === keys[index]).length;
          expectEqual(tally.total, (calls * (id + 3)) % 2 ** 24);
        });
      },
    };
  };

/** The same, with a trace of the first name alone. */
const repeating = (build) => tracing(build, 1);

const bySwitch = tracing((handlers) => {
  const cases = NAMES.map((name) => `case '${name}': return ${name}(1, 2);`).join('\n');
  return new Function(...NAMES, `return ({ kind }) => { switch (kind) { ${cases} } }`)(
    ...Object.values(handlers),
  );
});

export default {
  unit: 'ns a call, over 16 names',
  rows: {
    '`CommandMap.execute`': {
      callwire: tracing((handlers, { CommandMap }) => {
        const commands = new CommandMap(handlers);
        return ({ kind }) => commands.execute(kind, 1, 2);
      }),
      'plain object': tracing(
        (handlers) =>
          ({ kind }) =>
            handlers[kind](1, 2),
      ),
      switch: bySwitch,
    },
    '`Delegate.invoke`': {
      callwire: tracing((handlers, { Delegate }) => {
        const delegate = new Delegate();
        delegate.set(handlers);
        return ({ kind }) => delegate.invoke(kind, 1, 2);
      }),
      'plain object': tracing(
        (handlers) =>
          ({ kind }) =>
            handlers[kind](1, 2),
      ),
      switch: bySwitch,
    },
    '`Delegate.invoke`, one fixed name': {
      callwire: repeating((handlers, { Delegate }) => {
        const delegate = new Delegate();
        delegate.set(handlers);
        return () => delegate.invoke('open', 1, 2);
      }),
      'plain object': repeating((handlers) => () => handlers.open(1, 2)),
    },
  },
  ratios: { 'callwire ÷ plain object': (row) => row.callwire / row['plain object'] },
};
