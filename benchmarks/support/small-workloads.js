// Emitters as most programs have them: small, short-lived, and with one listener to a name. A
// workload takes a library from emitters.js, and returns { operations, run, check }.
import { warmedEmitter } from './emit-workloads.js';
import { distinctListeners, expectEqual } from './listeners.js';

const BATCH = 1000;

/** A request's emitter: 6 closures on 6 names, and 8 emits. Gives what the closures counted. */
function live({ on, once, off, emit }, emitter, { removes, usesOnce }) {
  const add = usesOnce ? once : on;
  let total = 0;
  const open = () => void (total += 1);
  const headers = (a) => void (total += a);
  const data = (a, b) => void (total += a + b);
  const end = () => void (total += 2);
  const finish = () => void (total += 3);
  const close = () => void (total += 4);
  const handle1 = add(emitter, 'open', open);
  const handle2 = add(emitter, 'headers', headers);
  const handle3 = on(emitter, 'data', data);
  const handle4 = add(emitter, 'end', end);
  const handle5 = add(emitter, 'finish', finish);
  const handle6 = add(emitter, 'close', close);
  emit(emitter, 'open', 1, 1);
  emit(emitter, 'headers', 1, 1);
  for (let chunk = 0; chunk < 3; chunk++) emit(emitter, 'data', chunk, 1);
  emit(emitter, 'end', 1, 1);
  emit(emitter, 'finish', 1, 1);
  emit(emitter, 'close', 1, 1);
  if (removes) {
    off(emitter, 'open', open, handle1);
    off(emitter, 'headers', headers, handle2);
    off(emitter, 'data', data, handle3);
    off(emitter, 'end', end, handle4);
    off(emitter, 'finish', finish, handle5);
    off(emitter, 'close', close, handle6);
  }
  return total;
}

const COUNTED_IN_A_LIFE = 17;

/** Each has a field of its own, so that no two have the same shape. */
function subclassesOf(library, count) {
  const Base = library.create().constructor;
  return Array.from({ length: count }, (_, id) => {
    const source = `class Kind extends Base { field${id} = 0 }; return () => new Kind();`;
    return new Function('Base', source)(Base);
  });
}

export const life =
  (settings = {}) =>
  (library) => {
    warmedEmitter(library);
    const makers = settings.subclasses
      ? subclassesOf(library, settings.subclasses)
      : [library.create];
    let total = 0;
    return {
      operations: BATCH,
      run() {
        let sum = 0;
        for (let index = 0; index < BATCH; index++) {
          sum += live(library, makers[index % makers.length](), settings);
        }
        total += sum;
      },
      check: (runs) => expectEqual(total, COUNTED_IN_A_LIFE * runs * BATCH),
    };
  };

/** The first emits of a process, with no warm-up: those of 125 lives. */
export const firstEmits = (library) => ({
  count() {
    const start = performance.now();
    let total = 0;
    for (let lives = 0; lives < 125; lives++) total += live(library, library.create(), {});
    const elapsed = performance.now() - start;
    expectEqual(total, 125 * COUNTED_IN_A_LIFE);
    return (elapsed * 1e6) / 1000;
  },
});

/** A socket's emitter, with 5 names. `onData` is its listener for the third. */
function socket(library, idle, onData) {
  const emitter = library.create();
  ['error', 'close', 'data', 'end', 'drain'].forEach((name, at) =>
    library.on(emitter, name, name === 'data' ? onData : idle[at].fn),
  );
  return emitter;
}

/** Emits on each of `emitters` in turn. `expected` is what one such emit adds to `tally`. */
function inTurn({ emit }, emitters, name, tally, expected) {
  return {
    operations: emitters.length,
    run() {
      for (let at = 0; at < emitters.length; at++) emit(emitters[at], name, 1, 1);
    },
    check: (runs) => expectEqual(tally.total, expected * runs * emitters.length),
  };
}

const sockets = (count, name, expected) => (library) => {
  warmedEmitter(library);
  const [idle, tally] = [distinctListeners(5), { total: 0 }];
  const made = Array.from({ length: count }, () =>
    socket(library, idle, (a, b) => void (tally.total += a + b)),
  );
  const emitters = Array.from({ length: BATCH }, (_, at) => made[at % count]);
  return inTurn(library, emitters, name, tally, expected);
};

export const unheard = sockets(10, 'progress', 0);
export const dataOverMany = sockets(1000, 'data', 2);

/** Names are compared more slowly in a process where one has been built at run time. */
export function dataBesideBuiltNames(library) {
  const emitter = library.create();
  for (let id = 0; id < 20_000; id++) {
    library.once(emitter, `reply ${id}`, () => {});
    library.emit(emitter, `reply ${id}`, 1, 1);
  }
  return dataOverMany(library);
}

export function chains(library) {
  warmedEmitter(library);
  const { emit } = library;
  const [idle, tally] = [distinctListeners(5), { total: 0 }];
  const heads = Array.from({ length: 200 }, () => {
    const last = socket(library, idle, (a, b) => void (tally.total += a + b));
    const third = socket(library, idle, (a, b) => void emit(last, 'data', a, b));
    const second = socket(library, idle, (a, b) => void emit(third, 'data', a + 1, b));
    return socket(library, idle, (a, b) => void emit(second, 'data', a, b + 1));
  });
  return inTurn(library, heads, 'data', tally, 4);
}
