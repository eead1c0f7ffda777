// A workload takes a library from emitters.js and returns { operations, run, check }: `run` does
// that many operations, and `check` throws unless the listeners did the work of that many runs.
import {
  checkListeners,
  distinctListener,
  distinctListeners,
  expectEqual,
  seeded,
  shuffled,
} from './listeners.js';

const BATCH = 1000;
// The sum of both arguments over a batch of emit(index, 1).
const BATCH_SUM = (BATCH * (BATCH + 1)) / 2;

/** Property keys are interned, as names written in source code are. */
const interned = (name) => Object.keys({ [name]: 0 })[0];

export function subscribe(library, emitter, name, listeners) {
  const event = library.event(emitter, name);
  for (const { fn } of listeners) library.on(emitter, event, fn);
  return event;
}

/** An emitter that a listener has left. Until one has, V8 may take it that none ever does. */
function usedEmitter(library) {
  const emitter = library.create();
  const event = library.event(emitter, 'start');
  const { fn } = distinctListener();
  library.off?.(emitter, event, fn, library.on(emitter, event, fn));
  return emitter;
}

/** Emits a dozen other events heavily, so the library's call sites have seen many listeners. */
export function warmedEmitter(library) {
  const emitter = usedEmitter(library);
  const events = Array.from({ length: 12 }, (_, index) =>
    subscribe(library, emitter, interned(`other${index}`), distinctListeners(1 + (index % 4))),
  );
  for (let round = 0; round < 50_000; round++) {
    for (const event of events) library.emit(emitter, event, round, 1);
  }
  return emitter;
}

/** Emits one event over and over. */
export function steady(library, emitter, listeners) {
  const event = subscribe(library, emitter, 'tick', listeners);
  const { emit } = library;
  return {
    operations: BATCH,
    run() {
      for (let index = 0; index < BATCH; index++) emit(emitter, event, index, 1);
    },
    check: (runs) => checkListeners(listeners, runs * BATCH, runs * BATCH_SUM),
  };
}

export const warm = (count) => (library) =>
  steady(library, warmedEmitter(library), distinctListeners(count));

export const alone = (library) => steady(library, usedEmitter(library), distinctListeners(10));

/**
 * Emits names that have 1 to 8 listeners each: at random, or in one order over and over, as a game's
 * frames do. With `prepare`, four names start with `user.`, and what it returns is told how often they were emitted.
 */
export const mix =
  ({ events: count = 32, isRandom = true, prepare } = {}) =>
  (library) => {
    const random = seeded(1);
    const emitter = usedEmitter(library);
    const groups = Array.from({ length: count }, (_, index) => distinctListeners(1 + (index % 8)));
    const nameOf = (index) => (prepare && index < 4 ? `user.event${index}` : `event${index}`);
    const names = groups.map((_, index) => interned(nameOf(index)));
    const events = groups.map((group, index) => subscribe(library, emitter, names[index], group));
    const order = shuffled(groups.map((_, index) => index));
    const picks = Array.from({ length: 4096 }, (_, turn) =>
      isRandom ? random(count) : order[turn % count],
    );
    const checkMore = prepare?.(emitter);
    const trace = picks.map((pick) => events[pick]);
    const { emit } = library;
    return {
      operations: trace.length,
      run() {
        for (let index = 0; index < trace.length; index++) emit(emitter, trace[index], index, 1);
      },
      check(runs) {
        checkMore?.(runs * picks.filter((pick) => pick < 4).length);
        groups.forEach((group, which) => {
          const turns = picks.flatMap((pick, index) => (pick === which ? [index + 1] : []));
          checkListeners(group, runs * turns.length, runs * turns.reduce((a, b) => a + b, 0));
        });
      },
    };
  };

/** Something with an emitter of its own, and three closures that listen to it. */
function createEntity(library) {
  const emitter = library.create();
  const event = library.event(emitter, 'hit');
  const entity = { emitter, event, health: 0, armour: 0, hits: 0 };
  library.on(emitter, event, (a) => void (entity.health += a));
  library.on(emitter, event, (a, b) => void (entity.armour += b));
  library.on(emitter, event, () => void entity.hits++);
  return entity;
}

export function createAndEmit(library) {
  warmedEmitter(library);
  let total = 0;
  return {
    operations: BATCH,
    run() {
      let sum = 0;
      for (let index = 0; index < BATCH; index++) {
        const entity = createEntity(library);
        library.emit(entity.emitter, entity.event, 2, 3);
        sum += entity.health + entity.armour + entity.hits;
      }
      total += sum;
    },
    check: (runs) => expectEqual(total, 6 * runs * BATCH),
  };
}

export function manyEmitters(library) {
  warmedEmitter(library);
  const entities = Array.from({ length: 5000 }, () => createEntity(library));
  const { emit } = library;
  return {
    operations: entities.length,
    run() {
      for (const { emitter, event } of entities) emit(emitter, event, 2, 3);
    },
    check(runs) {
      for (const { health, armour, hits } of entities)
        expectEqual(health + armour + hits, 6 * runs);
    },
  };
}

/** Beside 5 steady listeners, `cycle` adds a sixth, emits, and sees the sixth gone again. */
const beside5 = (cycle) => (library) => {
  const emitter = warmedEmitter(library);
  const listeners = distinctListeners(5);
  const event = subscribe(library, emitter, 'tick', listeners);
  const visitor = distinctListener();
  return {
    operations: BATCH,
    run() {
      for (let index = 0; index < BATCH; index++) cycle(library, emitter, event, visitor.fn, index);
    },
    check: (runs) => checkListeners([...listeners, visitor], runs * BATCH, runs * BATCH_SUM),
  };
};

export const churn = beside5((library, emitter, event, fn, index) => {
  const handle = library.on(emitter, event, fn);
  library.emit(emitter, event, index, 1);
  library.off(emitter, event, fn, handle);
});

export const once = beside5((library, emitter, event, fn, index) => {
  library.once(emitter, event, fn);
  library.emit(emitter, event, index, 1);
});

/** A request's id is the name of its reply, which is heard once. */
export function requestNames(library) {
  const emitter = warmedEmitter(library);
  const listener = distinctListener();
  let requests = 0;
  return {
    operations: BATCH,
    run() {
      for (let index = 0; index < BATCH; index++) {
        const name = `reply ${requests++}`;
        library.once(emitter, name, listener.fn);
        library.emit(emitter, name, index, 1);
      }
    },
    check: (runs) => checkListeners([listener], runs * BATCH, runs * BATCH_SUM),
  };
}

export function teardown(library) {
  const listeners = distinctListeners(4000);
  const order = shuffled(listeners.map((_, index) => index));
  const cycle = (whileSubscribed) => {
    const emitter = library.create();
    const event = library.event(emitter, 'tick');
    const handles = listeners.map(({ fn }) => library.on(emitter, event, fn));
    whileSubscribed?.(emitter, event);
    for (const index of order) library.off(emitter, event, listeners[index].fn, handles[index]);
    return [emitter, event];
  };
  return {
    operations: listeners.length,
    run: () => cycle(),
    check() {
      const emit = (emitter, event) => library.emit(emitter, event, 1, 1);
      emit(...cycle(emit));
      checkListeners(listeners, 1, 2);
    },
  };
}

/** Every `period` emits, its first listener leaves and joins again, which undoes any compiling. */
export const changing = (period) => (library) => {
  const emitter = warmedEmitter(library);
  const listeners = distinctListeners(3);
  const event = library.event(emitter, 'tick');
  const handles = listeners.map(({ fn }) => library.on(emitter, event, fn));
  const { emit } = library;
  // Enough changes in a run that each sample holds its share of compiling.
  const changes = 43 * listeners.length;
  return {
    operations: changes * period,
    run() {
      for (let change = 0; change < changes; change++) {
        for (let index = 0; index < period; index++) emit(emitter, event, 1, 1);
        const first = change % listeners.length;
        library.off(emitter, event, listeners[first].fn, handles[first]);
        handles[first] = library.on(emitter, event, listeners[first].fn);
      }
    },
    check: (runs) =>
      checkListeners(listeners, runs * changes * period, 2 * runs * changes * period),
  };
};

export function varyingArguments(library) {
  const emitter = warmedEmitter(library);
  const listeners = distinctListeners(3);
  subscribe(library, emitter, 'tick', listeners);
  const random = seeded(3);
  const counts = Array.from({ length: BATCH }, () => 2 + random(4));
  return {
    operations: BATCH,
    run() {
      for (let index = 0; index < BATCH; index++) {
        const count = counts[index];
        if (count === 2) emitter.emit('tick', index, 1);
        else if (count === 3) emitter.emit('tick', index, 1, 0);
        else if (count === 4) emitter.emit('tick', index, 1, 0, 0);
        else emitter.emit('tick', index, 1, 0, 0, 0);
      }
    },
    check: (runs) => checkListeners(listeners, runs * BATCH, runs * BATCH_SUM),
  };
}
