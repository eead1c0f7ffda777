// An exchange on the NATS wire, recorded between a link and a server of the release that fixed it.
// Every later one must play either side of it unchanged. It needs no broker.
import { expect, it, onTestFinished, vi } from 'vitest';
import { throwing } from '../../harness/helpers';
import { never, turn } from '../remote/pair';
import RECORDING from './recording.json';

// The link's address differs each time. In the recording it is this.
const ADDRESS = '_INBOX.recorded.callwire1';

// Liveness depends on the clock, and is tried against the release itself in released.test.ts.
const LIVENESS = /"rpc\.(ping|held|joined|left)"/;

const sidesOf = ({ CommandMap, connectNats, EventDispatcher, Scope, serveNats }) => ({
  async server(connection) {
    const [events, seen] = [new EventDispatcher(), []];
    const commands = new CommandMap({
      scan(nothing, { onStep }, signal) {
        signal.addEventListener('abort', () => seen.push(nothing, signal.reason));
        onStep(50);
        events.emit('hit.hard', 3);
        return { error: new RangeError('held') };
      },
      fail: throwing(Object.assign(new RangeError('far', { cause: 'why' }), { code: 7 })),
      hang: never,
      7: () => {},
    });
    onTestFinished((await serveNats(connection, 'photos', { commands, events })).dispose);
    await vi.waitFor(() => expect(seen).toEqual([undefined, 'stop']), 10_000);
  },
  async caller(connection) {
    const link = connectNats(connection, 'photos');
    const [seen, scope, scan, hang] = [
      [],
      new Scope(),
      new AbortController(),
      new AbortController(),
    ];
    const onStep = (n) => seen.push(n);
    link.events.on('hit.hard', onStep);
    await link.ready;
    const { error } = await link.call('scan', [undefined, { onStep }, scan.signal], { scope });
    expect([seen, error]).toEqual([[50, 3], new RangeError('held')]);
    scan.abort('stop');
    scope.dispose();
    await expect(link.execute('fail')).rejects.toMatchObject({ code: 7, cause: 'why' });
    await expect(link.execute('scna')).rejects.toMatchObject({ suggestion: 'scan' });
    expect(await link.execute(7)).toBe(undefined);
    link.call('hang', [], { signal: hang.signal }).catch(() => {});
    await turn();
    hang.abort('enough');
    link.dispose();
  },
});

/** As much of a NATS client as a side uses. `send` gets what it publishes. */
function playedConnection(send) {
  const subscriptions = new Map();
  const patternOf = (subject) =>
    new RegExp(`^${subject.replace(/[.$]/g, '\\$&').replace('*', '[^.]+').replace('>', '.+')}$`);
  return {
    publish(subject, bytes, { reply = '' } = {}) {
      const text = new TextDecoder().decode(bytes);
      if (text && !LIVENESS.test(text)) send({ subject, reply, body: JSON.parse(text) });
    },
    subscribe(subject, { callback }) {
      const unsubscribe = () => subscriptions.delete(subscription);
      const subscription = { unsubscribe, drain: async () => unsubscribe() };
      subscriptions.set(subscription, [patternOf(subject), callback]);
      return subscription;
    },
    deliver({ subject, reply, body }) {
      const text = JSON.stringify(body);
      const message = { subject, reply, data: new TextEncoder().encode(text), string: () => text };
      for (const [pattern, callback] of subscriptions.values()) {
        if (pattern.test(subject)) callback(null, message);
      }
    },
    flush: async () => {},
    status: () => ({ [Symbol.asyncIterator]: () => ({ next: never }) }),
    closed: never,
    isClosed: () => false,
    isDraining: () => false,
  };
}

/** `build` has the exports of `callwire` and `callwire/nats`. */
export function playsTheRecording(build) {
  it.each(['caller', 'server'])('plays the %s of the recording', async (side) => {
    const sent = [];
    const connection = playedConnection((message) => sent.push(message));
    const finished = sidesOf(build)[side](connection);
    await turn();
    if (side === 'caller') await vi.waitUntil(() => sent.length > 0);
    const address = sent[0]?.reply.replace(/\.\d+$/, '') ?? ADDRESS;
    const recording = JSON.parse(JSON.stringify(RECORDING).replaceAll(ADDRESS, address));
    for (const { sender, ...message } of recording) {
      if (sender !== side) connection.deliver(message);
      else expect(await vi.waitUntil(() => sent.shift(), { interval: 1 })).toEqual(message);
    }
    await finished;
    expect(sent).toEqual([]);
  });
}
