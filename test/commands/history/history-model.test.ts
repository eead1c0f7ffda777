import fc from 'fast-check';
import { expect, it } from 'vitest';
import { AsyncCommandHistory, CommandHistory } from '../../../src';

const execute = fc.record({
  do: fc.constant('execute'),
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

  constructor(readonly limit) {}

  get document() {
    return [...this.forgotten, ...this.done].flatMap(({ items }) => items).join();
  }

  apply(operation) {
    const [from, to] =
      operation.do === 'undo' ? [this.done, this.undone] : [this.undone, this.done];
    if (operation.do === 'markSaved') this.saved = this.document;
    else if (operation.do === 'clear') {
      this.forgotten.push(...this.done.splice(0));
      this.undone = [];
    } else if (operation.do === 'undo' || operation.do === 'redo') {
      if (from.length > 0 && operation.failAt >= from.at(-1).calls) to.push(from.pop());
    } else this.add(operation);
  }

  add(operation) {
    const survivors = ({ fails, parts, id }) => (fails ? [] : (parts?.flatMap(survivors) ?? [id]));
    const items = survivors(operation);
    if (items.length === 0) return;
    const last = this.done.at(-1);
    if (last?.merges && operation.merges && this.saved !== this.document) last.items.push(...items);
    else this.done.push({ items, merges: operation.merges, calls: items.length });
    this.undone = [];
    if (this.done.length > this.limit) this.forgotten.push(this.done.shift());
  }
}

/** Drives either history: the generator yields what may be a promise. */
function* play(history, operations, limit, asynchronous) {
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

  function* perform(through, { id, merges, fails, parts, failAt = -1, do: method }) {
    const items = [id];
    try {
      if (method === 'execute') {
        failIn = fails ? 0 : -1;
        yield through.execute({
          items: merges && items,
          execute: effect(() => document.push(...items)),
          undo: effect(() => expect(document.splice(-items.length)).toEqual(items)),
          merge: (next) => Boolean(merges && next.items && items.push(...next.items)),
        });
      } else if (method === 'transaction') {
        const body = function* (tx) {
          for (const part of parts) yield* perform(tx, part);
          if (fails) throw 'planned';
        };
        yield through.transaction('T', (tx) => drive(body(tx), asynchronous));
      } else {
        failIn = failAt;
        yield through[method]();
      }
    } catch (error) {
      if (error !== 'planned') throw error;
    }
    failIn = -1;
  }

  for (const operation of operations.map(number)) {
    yield* perform(history, operation);
    model.apply(operation);
    expect([document.join(), history.canUndo, history.canRedo, history.isSaved]).toEqual([
      model.document,
      model.done.length > 0,
      model.undone.length > 0,
      model.saved === model.document,
    ]);
  }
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
      await drive(play(new History({ limit }), operations, limit, asynchronous), asynchronous);
    }),
  );
});
