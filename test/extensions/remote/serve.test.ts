import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { CommandMap, EventDispatcher, Scope } from '../../../src';
import { connect, port, serve } from '../../../src/extensions/remote';
import { rejection, settled } from '../../harness/helpers';
import { never, turn, wires } from './pair';

function served(handlers = { echo: (value) => value }, options = {}) {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  const errors = [];
  const onError = (error) => errors.push(error);
  const serving = serve(port(port2), { commands: new CommandMap(handlers), onError, ...options });
  return { serving, errors, port1, port2, join: () => connect(port(port1), { onError }) };
}

it('gives every link its own answers, whenever the one before it ended', async () => {
  const step = fc.constantFrom('relink', 'abandon', 'call', 'to server', 'to link', 'yield');
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 30, size: 'max' }),
    async (steps) => {
      const [near, far] = wires({ byHand: true });
      const [errors, wrong] = [[], []];
      const onError = (error) => errors.push(error);
      const serving = serve(far, { commands: new CommandMap({ echo: (n) => n }), onError });
      let link = connect(near, { onError });
      let calls = 0;
      const call = (n = calls++) =>
        link.execute('echo', n).then((got) => got === n || wrong.push(n));
      function relink(saysGoodbye) {
        const sent = near.sent.length;
        link.dispose();
        if (!saysGoodbye) near.sent.length = sent;
        link = connect(near, { onError });
      }
      const actions = {
        relink: () => relink(true),
        abandon: () => relink(false),
        call: () => void call().catch(() => {}),
        'to server': () => near.deliver(),
        'to link': () => far.deliver(),
        yield: () => Promise.resolve(),
      };
      for (const each of steps) if (actions[each]()) await turn();
      const last = call();
      do {
        await turn();
        for (const end of [near, far]) while (end.sent.length > 0) end.deliver();
        await turn();
      } while (near.sent.length + far.sent.length > 0);
      expect([link.pending, await last, wrong, errors]).toEqual([0, true, [], []]);
      serving.dispose();
    },
  );
  await fc.assert(property);
});

it('lets go of all that a link held', async () => {
  const events = new EventDispatcher();
  let signal;
  const { join, errors } = served({ hang: (given) => ((signal = given), never()) }, { events });
  const link = join();
  link.events.on('tick', () => {});
  link.execute('hang', new AbortController().signal).catch(() => {});
  await vi.waitUntil(() => signal);
  link.dispose();
  await join().ready;
  expect([signal.aborted, events.listenerCount(), errors]).toEqual([true, 0, []]);
});

it('refuses a second live link on one target, and leaves the first alone', async () => {
  const { join, port2 } = served();
  const link = join();
  for (const second of [join, () => serve(port(port2)), () => connect(port(port2))])
    expect(second).toThrow('has a live link already. Use that one, or dispose it first.');
  expect(await link.execute('echo', 1)).toBe(1);
});

it('ends its link when it is disposed, and frees its target', async () => {
  const { serving, join, port2 } = served();
  const link = join();
  await link.ready;
  serving.dispose();
  expect((await link.closed).cause.message).toBe('The other side disposed it.');
  serve(port(port2), { commands: new CommandMap({ ask: () => 2 }) });
  expect(await join().execute('ask')).toBe(2);
});

it('ends with its transport, and is never begun under an owner that has ended', async () => {
  const { serving, port1 } = served();
  port1.close();
  await vi.waitUntil(() => !serving.active);
  const [end] = wires({ byHand: true });
  expect([serve(end, { signal: AbortSignal.abort() }).active, end.log]).toEqual([false, []]);
});

it('pauses, and finishes its calls, with its scope', async () => {
  const scope = new Scope();
  const slow = vi.fn(() => settled().then(() => 'done'));
  const { join } = served({ slow }, { scope });
  scope.pause();
  join().dispose();
  const link = join();
  const call = link.execute('slow');
  await link.ready.then(settled).then(settled);
  expect([slow.mock.calls, link.pending]).toEqual([[], 1]);
  await scope.disposeAsync();
  expect([await call, link.pending]).toEqual(['done', 0]);
  expect((await rejection(link.execute('slow'))).name).toBe('LinkClosedError');
});

it('refuses bad input, and holds nothing then', () => {
  const { port1 } = new MessageChannel();
  onTestFinished(() => port1.close());
  expect(() => serve(port1)).toThrow(/^transport must be/);
  expect(() => serve(port(port1), { commands: 1 })).toThrow(/^commands must be/);
  expect(() => serve(port(port1), { scope: 1 })).toThrow(/^scope must be/);
  expect(() => port(port1, { unref: 1 })).toThrow('unref must be a boolean, not 1.');
  expect(serve(port(port1)).active).toBe(true);
});
