// Random programs, run on each emitter and on its original. The original is adapted by the
// documented differences that a program can see, and by nothing else.
import { EventEmitter as NodeEmitter } from 'node:events';
import { EventEmitter as Emitter3 } from 'eventemitter3';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { EventEmitter as Ours } from '../../../src/extensions/emitter';
import { EventEmitter as Ours3 } from '../../../src/extensions/emitter/eventemitter3';
import { inEachTier } from '../../harness/tiers';

const SYMBOL = Symbol('name');
const FUNCTIONS = 4;
const CONTEXTS = [undefined, { id: 'first' }, { id: 'second' }];

function programOf(methods, ends) {
  const step = fc.record({
    method: fc.constantFrom(...methods),
    name: fc.constantFrom('a', 'a', 'a', 'error', '1', 1, SYMBOL, '__proto__'),
    fn: fc.nat(FUNCTIONS - 1),
    context: fc.constantFrom(...CONTEXTS),
    count: fc.nat(5),
  });
  const script = fc.record({
    steps: fc.array(step, { maxLength: 3 }),
    end: fc.constantFrom(...ends),
  });
  return fc.record({
    main: fc.array(step, { maxLength: 40, size: 'max' }),
    scripts: fc.array(script, { minLength: FUNCTIONS, maxLength: FUNCTIONS }),
  });
}

/** Runs a program and returns everything that could be seen of it. */
function trace({ main, scripts }, emitter, mayNest = () => true) {
  const seen = [];
  let fuel = 150;
  const fns = scripts.map(
    ({ steps, end }, id) =>
      function (...args) {
        seen.push(`${id}(${args}) on ${this === emitter ? 'it' : this.id}`);
        steps.filter(mayNest).forEach(perform);
        if (end === 'throw') throw id;
        return id;
      },
  );
  const show = (value) =>
    value === emitter
      ? 'it'
      : Array.isArray(value)
        ? `[${value.map(show)}]`
        : typeof value === 'function'
          ? `f${value.listener ? `(${show(value.listener)})` : fns.indexOf(value)}`
          : `${typeof value} ${String(value)}`;

  function call({ method, name, fn, context, count }) {
    if (method === 'emit') return emitter.emit(name, ...Array.from({ length: count }, (_, i) => i));
    if (method === 'clear') return emitter.removeAllListeners();
    if (method === 'off all') return emitter.off(name);
    if (method === 'off once') return emitter.off(name, fns[fn], context, true);
    if (method === 'count all') return emitter.listenerCount(name);
    if (method === 'put back')
      return emitter.rawListeners(name).map((raw) => emitter.off(name, raw).on(name, raw));
    return emitter[method](name, fns[fn], context);
  }

  function perform(step) {
    if (fuel-- <= 0) return;
    try {
      seen.push(show(call(step)));
    } catch (error) {
      seen.push(`threw ${error.errors?.length ?? error.code ?? error}`);
    }
  }
  main.forEach(perform);
  return [...seen, show(emitter.eventNames())];
}

/**
 * Has the original skip a listener that was removed mid-dispatch, and go on after one that throws.
 * It still keeps the listeners, and answers everything else.
 */
function withOurRules(emitter, subscriptionsOf, call) {
  const emit = emitter.emit.bind(emitter);
  emitter.emit = (name, ...args) => {
    if (emitter.listenerCount(name) === 0) return emit(name, ...args);
    const errors = [];
    for (const subscription of subscriptionsOf(name)) {
      try {
        if (subscriptionsOf(name).includes(subscription)) call(subscription, name, args);
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors.length > 1 ? new AggregateError(errors) : errors[0];
    return true;
  };
  return emitter;
}

function nodeWithOurRules() {
  const emitter = new NodeEmitter().setMaxListeners(0);
  // Two copies of a function must be told apart, so each subscription is mirrored by a record.
  const records = new Map();
  const recordsOf = (name) => {
    const key = typeof name === 'symbol' ? name : String(name);
    return records.get(key) ?? records.set(key, []).get(key);
  };
  for (const [method, place] of Object.entries({
    on: 'push',
    addListener: 'push',
    prependListener: 'unshift',
  })) {
    emitter[method] = (name, fn) => (
      recordsOf(name)[place]({ fn }),
      NodeEmitter.prototype[method].call(emitter, name, fn)
    );
  }
  emitter.off = emitter.removeListener = (name, fn) => {
    const at = recordsOf(name).findLastIndex((each) => each.fn === fn || each.fn.listener === fn);
    if (at >= 0) recordsOf(name).splice(at, 1);
    return NodeEmitter.prototype.off.call(emitter, name, fn);
  };
  emitter.removeAllListeners = (...names) => {
    if (names.length === 0) records.clear();
    else recordsOf(names[0]).length = 0;
    return NodeEmitter.prototype.removeAllListeners.apply(emitter, names);
  };
  return withOurRules(
    emitter,
    (name) => [...recordsOf(name)],
    ({ fn }, _, args) => fn.apply(emitter, args),
  );
}

function eventemitter3WithOurRules() {
  const emitter = new Emitter3();
  const subscriptionsOf = (name) => [emitter._events[name] ?? []].flat();
  return withOurRules(emitter, subscriptionsOf, (subscription, name, args) => {
    const { fn, context, once } = subscription;
    if (once) {
      // The original removes all `once` copies here, and calls them all the same. Ours spends each in turn.
      subscription.fn = () => {};
      emitter.off(name, subscription.fn);
    }
    fn.apply(context, args);
  });
}

const QUIET = [
  'on',
  'on',
  'addListener',
  'listeners',
  'count all',
  'eventNames',
  'emit',
  'emit',
  'emit',
];
const REMOVING = ['once', 'once', 'off', 'off', 'removeListener', 'removeAllListeners', 'clear'];

const isCopyOf = (step) => (other) =>
  other.method === 'once' && other.fn === step.fn && String(other.name) === String(step.name);

const subjects = {
  'node:events': {
    ours: () => new Ours(),
    original: () => new NodeEmitter().setMaxListeners(0),
    adapted: nodeWithOurRules,
    quiet: [...QUIET, 'prependListener', 'rawListeners', 'listenerCount'],
    adding: ['on', 'addListener', 'once', 'prependListener', 'prependOnceListener'],
    removing: [...REMOVING, 'prependOnceListener', 'put back'],
  },
  eventemitter3: {
    ours: () => new Ours3(),
    original: () => new Emitter3(),
    adapted: eventemitter3WithOurRules,
    quiet: QUIET,
    // As it spends a `once`, it removes every `once` copy of that function, even one that a listener
    // has just added. That is a documented difference, so only the adapted original meets such copies.
    comparable: (steps) =>
      steps.filter(
        (step, at) => step.method !== 'once' || !steps.slice(0, at).some(isCopyOf(step)),
      ),
    adding: ['on', 'addListener'],
    removing: [...REMOVING, 'off all', 'off once'],
  },
};

inEachTier(() => {
  const runs = { numRuns: fc.readConfigureGlobal().numRuns / 2 };

  it.each(Object.keys(subjects))(
    'matches %s as it is, while listeners only add listeners',
    (name) => {
      const { ours, original, quiet, adding, removing, comparable = (all) => all } = subjects[name];
      const adds = ({ method }) => adding.includes(method);
      fc.assert(
        fc.property(programOf([...quiet, ...removing], ['return']), ({ main, scripts }) => {
          const program = { main: comparable(main), scripts };
          expect(trace(program, ours(), adds)).toEqual(trace(program, original(), adds));
        }),
        runs,
      );
    },
  );

  it.each(Object.keys(subjects))(
    'matches %s in any program, but for our two dispatch rules',
    (name) => {
      const { ours, adapted, quiet, removing } = subjects[name];
      fc.assert(
        fc.property(
          programOf([...quiet, ...removing], ['return', 'return', 'throw']),
          (program) => {
            expect(trace(program, ours())).toEqual(trace(program, adapted()));
          },
        ),
        runs,
      );
    },
  );
});
