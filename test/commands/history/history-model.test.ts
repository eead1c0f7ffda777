import fc from 'fast-check';
import { expect, it } from 'vitest';
import { AsyncCommandHistory, CommandHistory, NO_CHANGE } from '../../../src';

const execute = fc.record({
  do: fc.constantFrom('execute', 'execute', 'record'),
  idle: fc.nat(7).map((n) => n === 0),
  merges: fc.boolean(),
  fails: fc.nat(5).map((n) => n === 0),
});
const transaction = (part) =>
  fc.record({
    do: fc.constant('transaction'),
    parts: fc.array(part, { maxLength: 3 }),
    fails: fc.nat(3).map((n) => n === 0),
  });
const operation = fc.oneof(
  { weight: 4, arbitrary: execute },
  { weight: 2, arbitrary: transaction(fc.oneof(execute, transaction(execute))) },
  // `failAt` makes that call of an undo or redo throw, which may be deep inside a transaction.
  {
    weight: 5,
    arbitrary: fc.record({ do: fc.constantFrom('undo', 'undo', 'redo'), failAt: fc.nat(8) }),
  },
  { weight: 2, arbitrary: fc.record({ do: fc.constantFrom('markSaved', 'markSaved', 'clear') }) },
  {
    weight: 2,
    arbitrary: fc.record({ do: fc.constant('goTo'), to: fc.nat(7), failAt: fc.nat(12) }),
  },
  { weight: 1, arbitrary: fc.record({ do: fc.constant('setLimit'), to: fc.nat(6) }) },
  { weight: 1, arbitrary: fc.record({ do: fc.constant('seal') }) },
);
const session = fc.tuple(
  fc.array(operation, { maxLength: 30, size: 'max' }),
  fc.integer({ min: 1, max: 6 }),
);

/** A history as lists of what each step added. The document is a replay of them. */
class Model {
  forgotten = [];
  done = [];
  undone = [];
  saved = '';
  discarded = [];

  constructor(public limit) {}

  get document() {
    return [...this.forgotten, ...this.done].flatMap(({ items }) => items).join();
  }

  apply(operation) {
    const [from, to] =
      operation.do === 'undo' ? [this.done, this.undone] : [this.undone, this.done];
    if (operation.do === 'markSaved') this.saved = this.document;
    else if (operation.do === 'clear') this.trim(0);
    else if (operation.do === 'seal') Object.assign(this.done.at(-1) ?? {}, { sealed: true });
    else if (operation.do === 'setLimit') {
      if (operation.to > 0) this.trim((this.limit = operation.to));
    } else if (operation.do === 'goTo') this.goTo(operation);
    else if (operation.do === 'undo' || operation.do === 'redo') {
      if (from.length > 0 && operation.failAt >= from.at(-1).calls) to.push(from.pop());
    } else this.add(operation);
  }

  get steps() {
    return [...this.done, ...this.undone.toReversed()];
  }

  goTo({ to: position, failAt }) {
    if (position > this.steps.length) return;
    const [from, to] =
      position < this.done.length ? [this.done, this.undone] : [this.undone, this.done];
    while (this.done.length !== position && (failAt -= from.at(-1).calls) >= 0) to.push(from.pop());
  }

  trim(size) {
    const oldest = this.done.splice(0, Math.max(this.steps.length - size, 0));
    const farthest = this.undone.splice(0, Math.max(this.steps.length - size, 0)).reverse();
    this.forgotten.push(...oldest);
    this.discarded.push(...[...oldest, ...farthest].flatMap(({ commands }) => commands));
  }

  add(operation) {
    const survivors = ({ fails, idle, parts, id }) =>
      fails || idle ? [] : (parts?.flatMap(survivors) ?? [id]);
    const items = survivors(operation);
    if (items.length === 0) return;
    const last = this.done.at(-1);
    if (last?.merges && !last.sealed && operation.merges && this.saved !== this.document)
      last.items.push(...items);
    else
      this.done.push({
        items,
        merges: operation.merges,
        calls: items.length,
        commands: [...items],
        label: operation.parts && 'T',
      });
    this.discarded.push(
      ...this.undone
        .splice(0)
        .reverse()
        .flatMap(({ commands }) => commands),
    );
    this.trim(this.limit);
  }
}

/** Drives either history: the generator yields what may be a promise. */
function* play(History, operations, limit, asynchronous) {
  const discarded = [];
  const history = new History({ limit, onDiscard: ({ id }) => discarded.push(id) });
  let changes = 0;
  history.changed.on(() => changes++);
  // Each array that was handed out, beside what it must go on holding.
  const listings = [];
  const model = new Model(limit);
  const document = [];
  let ids = 0;
  let failIn = -1;
  const number = (operation) => ({ ...operation, id: ids++, parts: operation.parts?.map(number) });
  const effect = (change) => {
    const run = () => {
      if (failIn-- === 0) throw 'planned';
      change();
    };
    return asynchronous ? () => Promise.resolve().then(run) : run;
  };

  function* perform(through, { id, merges, fails, idle, parts, to, failAt = -1, do: method }) {
    const items = [id];
    try {
      if (method === 'execute' || method === 'record') {
        failIn = fails ? 0 : -1;
        const command = {
          id,
          items: merges && items,
          get label() {
            return items.join('+');
          },
          execute: idle && !fails ? () => NO_CHANGE : effect(() => document.push(...items)),
          undo: effect(() => expect(document.splice(-items.length)).toEqual(items)),
          merge: (next) => Boolean(merges && next.items && items.push(...next.items)),
        };
        // In a transaction, only the synchronous history can record.
        if (method === 'record' && !fails && !idle && (through === history || !asynchronous)) {
          document.push(id);
          yield history.record(command);
        } else yield through.execute(command);
      } else if (method === 'transaction') {
        const body = function* (tx) {
          for (const part of parts) yield* perform(tx, part);
          if (fails) throw 'planned';
        };
        yield through.transaction('T', (tx) => drive(body(tx), asynchronous));
      } else {
        failIn = failAt;
        yield through[method](to);
      }
    } catch (error) {
      const isOutOfRange = method === 'goTo' ? to > model.steps.length : to === 0;
      if (error !== 'planned' && !(isOutOfRange && error instanceof RangeError)) throw error;
    }
    failIn = -1;
  }

  for (const operation of operations.map(number)) {
    const before = [changes, model.done.length];
    yield* perform(history, operation);
    model.apply(operation);
    const labels = model.steps.map(({ label, items }) => ({ label: label ?? items.join('+') }));
    listings.push([history.steps, labels]);
    expect([history.position, history.limit, discarded]).toEqual([
      model.done.length,
      model.limit,
      model.discarded,
    ]);
    if (operation.do === 'goTo')
      expect(changes - before[0]).toBe(Number(model.done.length !== before[1]));
    expect([document.join(), history.canUndo, history.canRedo, history.isSaved]).toEqual([
      model.document,
      model.done.length > 0,
      model.undone.length > 0,
      model.saved === model.document,
    ]);
  }
  for (const [steps, labels] of listings) expect(steps).toEqual(labels);
}

function drive(steps, asynchronous) {
  if (!asynchronous) return void [...steps];
  const next = ({ done, value }) =>
    done ||
    Promise.resolve(value)
      .then(
        () => steps.next(),
        (error) => steps.throw(error),
      )
      .then(next);
  return Promise.resolve().then(() => next(steps.next()));
}

it.each([
  [CommandHistory, false],
  [AsyncCommandHistory, true],
])('%o leaves the document equal to a replay', async (History, asynchronous) => {
  await fc.assert(
    fc.asyncProperty(session, async ([operations, limit]) => {
      await drive(play(History, operations, limit, asynchronous), asynchronous);
    }),
  );
});
