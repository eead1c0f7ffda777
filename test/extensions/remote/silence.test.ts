// What a link does where a host would say nothing, or the wrong thing.
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { reactive } from '@vue/reactivity';
import { CommandMap } from '../../../src';
import { connect, port } from '../../../src/extensions/remote';
import { rejection } from '../../harness/helpers';
import { pair, played, serving, turn, wires } from './pair';

describe('a side that does not answer', () => {
  afterEach(() => void vi.useRealTimers());

  function waiting() {
    vi.useFakeTimers();
    const [[end], errors] = [wires({ byHand: true }), []];
    const link = connect(end, { onError: (error) => errors.push(error.message) });
    onTestFinished(link.dispose);
    return { link, errors, receive: (message) => end.receiver.message(['callwire', message]) };
  }

  it('is reported once calls have waited ten seconds, and is still waited for', async () => {
    const { link, errors, receive } = waiting();
    vi.advanceTimersByTime(60_000);
    const call = link.execute('a');
    vi.advanceTimersByTime(9999);
    expect(errors).toEqual([]);
    vi.advanceTimersByTime(1);
    link.execute('b').catch(() => {});
    vi.advanceTimersByTime(60_000);
    expect(errors).toEqual([expect.stringMatching(/^Calls have waited 10 seconds.*serve/)]);
    receive(['hello', [1], 'late', NaN]);
    receive(['result', 1, 'at last']);
    expect(await call).toBe('at last');
  });

  it.each(['answers', 'is given up', 'is disposed'])('is not reported if it %s in time', (what) => {
    const { link, errors, receive } = waiting();
    link.call('a', [], { timeout: what === 'is given up' ? 5 : Infinity }).catch(() => {});
    if (what === 'answers') receive(['hello', [1], 'late', NaN]);
    if (what === 'is disposed') link.dispose();
    vi.advanceTimersByTime(60_000);
    expect(errors).toEqual([]);
  });
});

describe('a transport whose send rejects', () => {
  const lost = new Error('lost');

  it.each([[1], [new Date()]])('ends the link, and fails the call of %j', async (value) => {
    const { link, end, errors } = played();
    end.send = () => Promise.reject(lost);
    expect([(await rejection(link.execute('a', value))).cause, errors]).toEqual([lost, []]);
  });

  it('is reported if that fails no call', async () => {
    const { link, end, errors } = played();
    end.send = () => Promise.reject(lost);
    link.events.on('a', () => {});
    await link.closed;
    expect(errors).toEqual([lost]);
  });
});

it("reports the other side's abnormal end, and not its normal one", async () => {
  const [failed, left] = [played(), played()];
  failed.receive(['close', { class: 'Error', message: 'broken' }, true]);
  left.receive(['close', { class: 'Error', message: 'done' }]);
  expect([failed.errors, left.errors]).toEqual([[new Error('broken')], []]);
});

describe("a store's Proxy", () => {
  const rows = (count) => Array.from({ length: count }, (_, id) => ({ id }));

  it.each([1, 31, 32, 5000])(
    'crosses with %i rows, before the handshake and after',
    async (count) => {
      const { port1, port2 } = new MessageChannel();
      onTestFinished(() => port1.close());
      const commands = new CommandMap({ echo: (value) => reactive(value) });
      const { link } = pair({ commands }, {}, [port(port1), port(port2)]);
      for (let round = 0; round < 2; round++)
        expect(await link.execute('echo', reactive(rows(count)))).toStrictEqual(rows(count));
    },
  );

  it('keeps what a clone keeps', async () => {
    const state = { at: new Date(5), tags: new Set(['a']), byId: new Map([[1, { n: 1 }]]) };
    state.self = state;
    const echoed = await serving({ echo: (value) => value }).link.execute('echo', reactive(state));
    expect([echoed, echoed.self === echoed]).toEqual([state, true]);
  });
});

it('sends an instance as plain data over JSON, before the handshake and after', async () => {
  class Point {
    x = 1;
  }
  const ends = wires({ copy: (data) => JSON.parse(JSON.stringify(data)) });
  const { link } = pair({ commands: new CommandMap({ echo: (value) => value }) }, {}, ends);
  for (let round = 0; round < 2; round++)
    expect(await link.execute('echo', new Point())).toStrictEqual({ x: 1 });
});

it('runs every call that only waits for messages to be read, however many', async () => {
  let runs = 0;
  const run = () => {
    for (const end = performance.now() + (runs++ === 0 ? 30 : 0); performance.now() < end;);
  };
  const { end, receive } = played({ commands: new CommandMap({ run }), concurrency: 1 });
  for (let id = 1; id <= 25_000; id++) receive(['call', id, 'run', []]);
  await vi.waitUntil(() => runs === 25_000, 60_000).then(turn);
  expect(new Set(end.log.map(([type]) => type))).toEqual(new Set(['result']));
});
