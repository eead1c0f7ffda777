import { checkListeners, distinctListeners, expectEqual } from '../support/listeners.js';

const BATCH = 960;

/** Calls `count` of `wrap(target)` in turn with (1, 2), after other wrappers have been through the same code. */
const calling = (count, sum, wrap) => async () => {
  const callwire = await import('callwire');
  for (const { fn } of distinctListeners(12)) {
    const other = wrap({ fn }, callwire);
    for (let index = 0; index < 20_000; index++) other(1, 2);
  }
  const listeners = distinctListeners(count);
  const bound = listeners.map(({ fn }) => wrap({ fn }, callwire));
  const [only] = bound;
  const calls = BATCH / count;
  return {
    operations: BATCH,
    run() {
      if (count === 1) for (let index = 0; index < BATCH; index++) only(1, 2);
      else for (let index = 0; index < BATCH; index++) bound[index % count](1, 2);
    },
    check: (runs) => checkListeners(listeners, runs * calls, runs * calls * sum),
  };
};

/** Gives a function that binds `count` new objects, whose methods have 24 names among them. */
async function maker(wrap) {
  const callwire = await import('callwire');
  const fns = Array.from({ length: 24 }, (_, at) =>
    new Function(`return function f${at}(a, b) {}`)(),
  );
  return (count) => Array.from({ length: count }, (_, at) => wrap({ fn: fns[at % 24] }, callwire));
}

const making = (wrap) => async () => {
  const make = await maker(wrap);
  let made;
  return {
    operations: BATCH,
    run: () => void (made = make(BATCH)),
    check: () => expectEqual(new Set(made).size, BATCH),
  };
};

const weighing = (wrap) => async () => {
  const make = await maker(wrap);
  return { operations: 50_000, retain: () => make(50_000) };
};

let written = 0;

/** An arrow with source of its own, as one written by hand has. */
const arrow = (source) => (target) =>
  new Function('target', `const { fn } = target; return ${source} // ${written++}`)(target);

const FORMS = {
  '`bind(fn, _2, _1)`': {
    sum: 3,
    callwire: ({ fn }, { bind, _1, _2 }) => bind(fn, _2, _1),
    arrow: '(a, b) => fn(b, a)',
  },
  '`bind(fn, 5, _rest)`': {
    sum: 6,
    callwire: ({ fn }, { bind, _rest }) => bind(fn, 5, _rest),
    arrow: '(...rest) => fn(5, ...rest)',
  },
  "`bindMethod(target, 'fn')`": {
    sum: 3,
    callwire: (target, { bindMethod }) => bindMethod(target, 'fn'),
    arrow: '(a, b) => target.fn(a, b)',
  },
  '`bindMethod(target, target.fn)`': {
    sum: 3,
    callwire: (target, { bindMethod }) => bindMethod(target, target.fn),
    arrow: '(a, b) => fn.call(target, a, b)',
  },
};

const rows = (suffix, cells) =>
  Object.fromEntries(Object.entries(FORMS).map(([name, form]) => [name + suffix, cells(form)]));

const besideArrow = (count) => (form) => ({
  callwire: calling(count, form.sum, form.callwire),
  arrow: calling(count, form.sum, arrow(form.arrow)),
});

const besideNative = (measure) => (form) => ({
  callwire: measure(form.callwire),
  native: measure((target) => target.fn.bind(target)),
});

export const bind = {
  unit: 'ns a call',
  rows: { ...rows('', besideArrow(1)), ...rows(', 24 in turn', besideArrow(24)) },
  ratios: { 'callwire ÷ arrow': (row) => row.callwire / row.arrow },
};

/** One emit to 200 objects of 8 classes, each of which listens with a method. */
const hearing = (subscriber) => async () => {
  const classes = Array.from({ length: 8 }, (_, id) =>
    new Function(
      `return class { field${id} = 0; total = 0; update(a, b) { this.total += a + b; } }`,
    )(),
  );
  const objects = Array.from({ length: 200 }, (_, at) => new classes[at % 8]());
  const [emitter, subscribe] = await subscriber();
  for (const object of objects) subscribe(object);
  return {
    operations: 10 * objects.length,
    run() {
      for (let index = 0; index < 10; index++) emitter.emit('tick', 1, 0);
    },
    check: (runs) => objects.forEach(({ total }) => expectEqual(total, 10 * runs)),
  };
};

const boundBy = (method) => ({
  callwire: hearing(async () => {
    const { bindMethod, EventDispatcher } = await import('callwire');
    const events = new EventDispatcher();
    return [events, (object) => events.on('tick', bindMethod(object, method(object)))];
  }),
  nanoevents: hearing(async () => {
    const events = (await import('nanoevents')).createNanoEvents();
    return [events, (object) => events.on('tick', object.update.bind(object))];
  }),
});

/** The peer has the native `bind`. */
export const methods = {
  unit: 'ns a call',
  rows: {
    '200 methods, bound by function': boundBy((object) => object.update),
    '200 methods, bound by name': boundBy(() => 'update'),
  },
  ratios: { 'nanoevents ÷ callwire': (row) => row.nanoevents / row.callwire },
};

export const binding = {
  unit: 'ns to make one for a new object, or bytes where it says so',
  rows: { ...rows('', besideNative(making)), ...rows(', bytes', besideNative(weighing)) },
  ratios: { 'callwire ÷ native': (row) => row.callwire / row.native },
};
