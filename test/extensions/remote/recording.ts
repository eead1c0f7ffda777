// An exchange of protocol version 1, as the release that fixed it speaks. Every later one must play
// either side of it unchanged.
import { expect, it, onTestFinished } from 'vitest';
import { throwing } from '../../harness/helpers';
import { never, turn, wires } from './pair';

const range = (message) => ({ class: 'RangeError', name: 'RangeError', message });
const disposed = { class: 'Error', name: 'Error', message: 'The other side disposed it.' };

// prettier-ignore
const RECORDING = [
  ['caller', 'listen', 1, { name: 'hit' }],
  ['caller', 'listen', 2, { match: 'hit:*' }],
  ['caller', 'keep', 1],
  ['caller', 'call', 1, 'scan', [null, { onStep: null }, null], [[0, null, 'undefined'], [1, 'onStep', 'function'], [2, null, 'signal']]],
  ['server', 'callback', 1, 0, [50]],
  ['server', 'event', 'hit', [3]],
  ['server', 'result', 1, { error: null }, [[0, 'error', 'error', range('held')]]],
  ['caller', 'abort', 1, 1, { value: 'stop' }],
  ['caller', 'release', 1],
  ['caller', 'unlisten', 1],
  ['caller', 'call', 2, 'fail', []],
  ['server', 'error', 2, { ...range('far'), code: { value: 7 }, cause: { value: 'why' } }],
  ['caller', 'call', 3, 'hang', []],
  ['caller', 'cancel', 3, { value: 'enough' }],
  ['caller', 'closing'],
  ['server', 'closing'],
  ['caller', 'close', disposed],
];

const stackless = (error) => Object.assign(error, { stack: undefined });

const sidesOf = ({ CommandMap, connect, EventDispatcher, Scope }) => ({
  server(transport) {
    const events = new EventDispatcher();
    const seen = [];
    const commands = new CommandMap({
      scan(nothing, { onStep }, signal) {
        signal.addEventListener('abort', () => seen.push(nothing, signal.reason));
        onStep(50);
        events.emit('hit', 3);
        return { error: stackless(new RangeError('held')) };
      },
      fail: throwing(
        stackless(Object.assign(new RangeError('far', { cause: 'why' }), { code: 7 })),
      ),
      hang: never,
    });
    const link = connect(transport, { commands, events });
    return link.closed.then(() => expect(seen).toEqual([undefined, 'stop']));
  },
  async caller(transport) {
    const link = connect(transport);
    onTestFinished(link.dispose);
    const [seen, scope, scan, hang] = [
      [],
      new Scope(),
      new AbortController(),
      new AbortController(),
    ];
    const onStep = (n) => seen.push(n);
    const hit = link.events.on('hit', onStep);
    link.events.onMatch('hit:*', () => {});
    const { error } = await link.call('scan', [undefined, { onStep }, scan.signal], { scope });
    expect([seen, error]).toEqual([[50, 3], new RangeError('held')]);
    scan.abort('stop');
    scope.dispose();
    hit.dispose();
    await expect(link.execute('fail')).rejects.toMatchObject({ code: 7, cause: 'why' });
    link.call('hang', [], { signal: hang.signal }).catch(() => {});
    hang.abort('enough');
    await link.disposeAsync();
  },
});

/** `build` has the exports of `callwire` and `callwire/remote`. */
export function playsTheRecording(build) {
  it.each(['caller', 'server'])('plays the %s of the recording', async (side) => {
    const [end] = wires({ byHand: true });
    const finished = sidesOf(build)[side](end);
    const receive = (message) => end.receiver.message(['callwire', structuredClone(message)]);
    receive(['hello', [1], 'recorded', NaN]);
    const session = expect.any(String);
    expect(end.log.splice(0, 2)).toEqual([
      ['hello', [1], session, NaN],
      ['welcome', [1], session, NaN, 'recorded'],
    ]);
    for (const [sender, ...message] of RECORDING) {
      await turn();
      if (sender === side) expect(end.log.shift()).toEqual(message);
      else receive(message);
    }
    await finished;
  });
}
