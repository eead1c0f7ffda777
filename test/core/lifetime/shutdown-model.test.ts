import fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Scope, Signal } from '../../../src';
import { other } from '../../harness/other-copy';

const TIMEOUT = 100;

const step = fc.record({
  add: fc.constant('step'),
  takes: fc.constantFrom('no time', 'no time', 0, 30, 90, 'for ever'),
  fails: fc.boolean(),
  calls: fc.constantFrom(null, null, 'dispose', 'clear', 'disposeAsync', 'await', 'add'),
  on: fc.nat(9),
});
const item = fc.tuple(
  fc.nat(9),
  fc.oneof(
    step,
    step,
    fc.record({ add: fc.constant('scope'), isForeign: fc.boolean() }),
    fc.constant({ add: 'listener' }),
  ),
);
const program = fc.array(item, { maxLength: 25, size: 'max' });

/** Builds a tree of the scopes of two copies of the package. `reach` lists the scopes that a step of a scope may call. */
function build(items, reach) {
  const seen = [];
  const signal = new Signal();
  const nodes = [{ scope: new Scope(), members: [] }];

  const cleanup = (id, node, { takes, fails, calls, on }) =>
    function cleanup() {
      seen.push(`begin ${id} with ${signal.listenerCount} listeners`);
      const targets = reach(node, nodes);
      const { scope } = targets[on % targets.length];
      let asked;
      try {
        if (calls === 'add') scope.add(() => seen.push(`late ${id}`));
        else if (calls === 'await') asked = scope.disposeAsync({ timeout: TIMEOUT });
        else if (calls)
          scope[calls](calls === 'disposeAsync' ? { timeout: TIMEOUT } : undefined)?.catch(
            () => {},
          );
      } catch {
        // The errors of steps that this one set off are its own business.
      }
      const end = () => {
        seen.push(`end ${id}`);
        if (fails) throw id;
      };
      if (takes === 'no time' && !asked) return end();
      const sleep = (wake) => takes !== 'for ever' && setTimeout(wake, Number(takes) || 0);
      return Promise.allSettled([asked])
        .then(() => new Promise(sleep))
        .then(end);
    };

  items.forEach(([at, item], id) => {
    const node = nodes[at % nodes.length];
    if (item.add === 'scope')
      nodes.push({
        scope: new (item.isForeign ? other.Scope : Scope)(node.scope),
        members: [],
        parent: node,
      });
    else if (item.add === 'listener') signal.on(() => {}, { scope: node.scope });
    else node.scope.add(cleanup(id, node, item));
    node.members.push(item.add === 'scope' ? nodes.at(-1) : { id, ...item });
  });
  return { seen, signal, nodes };
}

async function shutDown(scope) {
  let outcome;
  scope.disposeAsync({ timeout: TIMEOUT }).then(
    () => (outcome = []),
    (error) => (outcome = (error.errors ?? [error]).map((each) => each.name ?? each)),
  );
  await vi.runAllTimersAsync();
  return outcome;
}

const lastFirst = ({ members }) =>
  members.toReversed().flatMap((member) => (member.members ? lastFirst(member) : member));

beforeEach(() => {
  vi.useFakeTimers();
  vi.spyOn(console, 'error').mockImplementation(() => {});
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

it('ends a tree one step at a time, last first, whatever steps ask of the scopes above them', () => {
  const ancestry = (node) => (node ? [node, ...ancestry(node.parent)] : []);
  return fc.assert(
    fc.asyncProperty(program, async (items) => {
      const { seen, signal, nodes } = build(items, ancestry);
      const expected = { seen: [], errors: [] };
      let listeners = signal.listenerCount;
      for (const { add, id, takes, fails, calls } of lastFirst(nodes[0])) {
        if (add === 'listener') {
          listeners--;
          continue;
        }
        expected.seen.push(`begin ${id} with ${listeners} listeners`);
        if (calls === 'add') expected.seen.push(`late ${id}`);
        if (takes === 'for ever') expected.errors.push('TimeoutError');
        else expected.seen.push(`end ${id}`);
        if (takes !== 'for ever' && fails) expected.errors.push(id);
      }
      expect({ errors: await shutDown(nodes[0].scope), seen }).toEqual(expected);
    }),
  );
});

it('begins each step once, and comes to an end, whatever steps ask of any scope', () =>
  fc.assert(
    fc.asyncProperty(program, fc.boolean(), async (items, plainFirst) => {
      const { seen, signal, nodes } = build(items, (_, all) => all);
      try {
        if (plainFirst) nodes[0].scope.dispose();
      } catch (error) {
        expect(
          items.some(([, { fails }]) => fails),
          error,
        ).toBe(true);
      }
      expect(await shutDown(nodes[0].scope)).toBeInstanceOf(Array);
      const begun = seen.flatMap((line) => /^begin (\d+)/.exec(line)?.[1] ?? []).map(Number);
      const steps = items.flatMap(([, { add }], id) => (add === 'step' ? id : []));
      expect(begun.sort((a, b) => a - b)).toEqual(steps);
      expect([signal.listenerCount, nodes.every(({ scope }) => scope.disposed)]).toEqual([0, true]);
    }),
  ));
