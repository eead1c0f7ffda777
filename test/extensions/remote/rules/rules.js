// The rules of a link, for any host. Each gets `start`, which gives a link to a new far side, and
// a way to kill that side and to send it something raw.
import { CommandMap, Scope, STOP, UnknownCommandError } from 'callwire';
import { LinkClosedError, RemoteError, transfer } from 'callwire/remote';
import { expect } from 'chai';

const rejection = (promise) =>
  promise.then(
    () => expect.fail('It resolved.'),
    (error) => error,
  );

/** Starts a call that never ends, and resolves once its handler is running. */
const hanging = (link, signal, options) =>
  new Promise((resolve) => {
    const args = [() => resolve({ failure }), signal];
    const failure = rejection(link.call('hang', args, options));
  });

async function expectClosed(link, ...failures) {
  const reason = await link.closed;
  expect(reason).instanceOf(LinkClosedError);
  expect(reason.cause).instanceOf(Error);
  for (const failure of [...failures, rejection(link.execute('add', 1, 2))])
    expect(await failure).equal(reason);
  expect(link.active).equal(false);
}

/** The one rule that does not hold between processes, which share no memory. */
export const MOVES = 'moves what is marked';

/** It does not hold on NATS, where JSON's own limit applies. */
export const DEPTH =
  'carries a value up to the limit on depth, and fails only the call of a deeper one';

export const rules = {
  async 'loses no call that is made before the far side listens'(start) {
    const { link } = start({ late: 200 });
    const early = { n: 1 };
    const calls = [link.execute('echo', early), link.execute('add', 1, 2)];
    early.n = 2;
    expect(await Promise.all(calls)).eql([[{ n: 1 }], 3]);
  },

  async 'meets a far side that started long before'(start) {
    const { link } = await start({ wait: 700 });
    await link.ready;
    expect(await link.execute('add', 1, 2)).equal(3);
  },

  async 'starts calls in the order made, whatever their arguments'(start) {
    const { link } = start();
    await link.ready;
    const values = Array.from({ length: 300 }, (_, n) => (n % 7 ? n : Array(200).fill(n)));
    for (const value of values) void link.execute('note', value);
    expect(await link.execute('log')).eql(values);
  },

  async 'sends arguments as they were at the call'(start) {
    const { link } = start();
    await link.ready;
    const shared = { list: [0] };
    const calls = [1, 2, 3].map((n) => ((shared.list[0] = n), link.execute('echo', shared)));
    shared.list[0] = 4;
    expect((await Promise.all(calls)).map(([{ list }]) => list[0])).eql([1, 2, 3]);
    expect(await link.execute('texts', undefined, null)).eql(['undefined', 'null']);
  },

  async 'fails only the call whose argument or result cannot be sent'(start) {
    const { link } = start();
    for (const when of ['before the handshake', 'after it']) {
      const [first, argument, result, last] = await Promise.all([
        link.execute('add', 1, 1),
        rejection(link.execute('echo', { deep: { fn() {} } })),
        rejection(link.execute('uncloneable')),
        link.execute('add', 2, 2),
      ]);
      expect([first, last], when).eql([2, 4]);
      expect(argument.message).match(/^The arguments of "echo" cannot be sent: /);
      expect(result.message).match(/^The result of "uncloneable" cannot be sent: /);
    }
  },

  async 'keeps rich values whole, or refuses them by their path'(start, { json }) {
    const { link } = start();
    for (const value of [new Date(5), new Map([[1, 2]]), NaN, -0, 5n, [undefined]]) {
      const echoed = link.execute('echo', 0, { value });
      if (json) expect((await rejection(echoed)).message).match(/\[1\]\.value.* JSON would change/);
      else expect(await echoed).eql([0, { value }]);
    }
  },

  async [DEPTH](start) {
    const { link } = start();
    const nested = (depth) => Array.from({ length: depth }).reduce((inner) => ({ inner }), 0);
    expect(await link.execute('texts', nested(1000))).eql(['[object Object]']);
    expect(await link.execute('nest', 1000)).property('inner');
    for (const call of [link.execute('texts', nested(1001)), link.execute('nest', 20_000)])
      expect((await rejection(call)).message).match(/cannot be sent: .* more than 1000 deep/);
    expect(await link.execute('add', 1, 2)).equal(3);
  },

  async [MOVES](start) {
    const { link } = start();
    for (const when of ['before the handshake', 'after it']) {
      const bytes = new Uint8Array([1, 2]);
      const doubled = link.execute('double', transfer(bytes, [bytes.buffer]));
      expect([bytes.length, ...(await doubled)], when).eql([0, 2, 4]);
    }
  },

  async 'delivers callbacks and events before the result'(start) {
    const { link } = start();
    const seen = [];
    link.events.on('step', (n) => seen.push(`event ${n}`));
    seen.push(await link.execute('count', 2, { onStep: (n) => seen.push(`callback ${n}`) }));
    expect(seen).eql(['callback 1', 'event 1', 'callback 2', 'event 2', 'counted']);
  },

  async 'delivers progress from a handler that stays busy'(start) {
    const { link } = start();
    await new Promise((resolve) =>
      link.execute('spin', (n) => n === 3 && resolve()).catch(() => {}),
    );
    expect(link.active).equal(true);
  },

  async 'ends a callback with its call, or else with its scope'(start) {
    const { link } = start();
    const [seen, scope] = [[], new Scope()];
    await link.execute('keep', (value) => seen.push(value));
    await link.execute('callKept', 'after the call');
    await link.call('keep', [(value) => seen.push(value)], { scope });
    await link.execute('callKept', 'in the scope');
    scope.dispose();
    await link.execute('callKept', 'after the scope');
    expect(seen).eql(['in the scope']);
    const late =
      'A callback of "keep" was called after it had ended. To keep it, give the call a scope.';
    expect(await link.execute('log')).eql([late, late]);
  },

  async "aborts the handler's signal on an abort, a cancel and a timeout"(start) {
    const { link } = start();
    const [argument, option, idle] = [0, 1, 2].map(() => new AbortController());
    await hanging(link, argument.signal);
    argument.abort();
    const { failure } = await hanging(link, idle.signal, { signal: option.signal });
    option.abort(new RangeError('enough'));
    expect(await failure).equal(option.signal.reason);
    const late = await rejection(link.call('hang', [undefined, idle.signal], { timeout: 20 }));
    expect([late.name, late.message]).eql([
      'TimeoutError',
      'The call "hang" took more than 20 ms.',
    ]);
    expect(await link.execute('log')).eql(['AbortError', 'RangeError', 'TimeoutError']);
  },

  async 'keeps what errors hold'(start, { brokered }) {
    const { link } = start();
    const thrown = (kind) => rejection(link.execute('fail', kind));
    const range = await thrown('range');
    expect(range).instanceOf(RangeError).include({ message: 'far', code: 7 });
    expect(range.cause).instanceOf(TypeError).include({ message: 'why' });
    if (brokered) expect(range.stack).not.match(/far-side/);
    else expect(range.stack).match(/at .*range/);
    const many = await thrown('many');
    expect(many).instanceOf(AggregateError);
    expect(many.errors[1]).equal('b');
    for (const custom of [await thrown('custom'), many.errors[0]])
      expect(custom).instanceOf(RemoteError).include({ name: 'QuotaError', code: 'E_QUOTA' });
    expect(await thrown('nothing')).equal(undefined);
    expect(await rejection(link.execute('ecko')))
      .instanceOf(UnknownCommandError)
      .include({ command: 'ecko', suggestion: 'echo' });
  },

  async 'brings a shared event once, and only while it is listened to'(
    start,
    { brokered = false },
  ) {
    const { link } = start();
    const [seen, scope] = [[], new Scope()];
    // A server sends all that it shares to its broker, which passes on what is listened to.
    expect(await link.execute('isHeard', 'hit')).equal(brokered);
    link.events.onAny((name) => seen.push(`any ${name}`), { scope, priority: -1 });
    link.events.onMatch('hit:*', (name) => seen.push(`match ${name}`), { scope });
    link.events.on('hit', (n) => (seen.push(`hit ${n}`), STOP), { scope });
    link.events.on('secret', () => seen.push('secret'), { scope });
    for (const name of ['hit', 'hit:hard', 'secret'])
      expect(await link.execute('emit', name, 1)).equal(true);
    expect(seen).eql(['any hit', 'hit 1', 'any hit:hard', 'match hit:hard']);
    scope.dispose();
    expect(await link.execute('isHeard', 'hit')).equal(brokered);
  },

  async 'serves and calls at once'(start) {
    const { link } = start({ commands: new CommandMap({ square: (n) => n * n }) });
    expect(await link.execute('askBack', 'square', 3)).equal(9);
  },

  async "leaves others' messages alone, and reports a malformed one"(start) {
    const { link, post } = start();
    await link.ready;
    for (const raw of ['hello', { callwire: 1 }, ['other', 1], ['callwire', ['shout']]]) post(raw);
    // What is posted to a window can be overtaken by the link's own messages.
    let log = [];
    while (log.length === 0) log = await link.execute('log');
    expect(log).eql([
      'The other side of a link sent a malformed message: "shout" is no type of message.',
    ]);
  },

  async 'settles its calls when the far side is killed before the handshake'(start) {
    const { link, kill } = start({ late: 60_000 });
    const failures = [link.execute('add', 1, 2), link.ready].map(rejection);
    kill({ early: true });
    await expectClosed(link, ...failures);
  },

  async 'settles its calls and ends its streams when the far side is killed mid-call'(start) {
    const { link, kill } = start();
    const stream = link.events.stream('hit');
    const { failure } = await hanging(link);
    kill();
    await expectClosed(link, failure);
    expect((await stream.next()).done).equal(true);
  },

  async 'settles its calls when the far side is killed mid-callback'(start) {
    const { link, kill } = start();
    await expectClosed(link, rejection(link.execute('chatter', () => void kill())));
  },

  async 'settles its calls when the far side disposes'(start) {
    const { link } = start();
    const { failure } = await hanging(link);
    await expectClosed(link, failure, rejection(link.execute('leave')));
    expect((await link.closed).cause.message).equal('The other side disposed it.');
  },

  async 'finishes the calls under way, both ways, in disposeAsync'(start) {
    let onAsked;
    const slow = () => (onAsked(), new Promise((resolve) => setTimeout(resolve, 50, 'late')));
    const { link } = start({ commands: new CommandMap({ slow }) });
    const calls = [link.execute('sleep', 50), link.execute('askBack', 'slow')];
    await new Promise((resolve) => (onAsked = resolve));
    const ended = link.disposeAsync();
    expect(await rejection(link.execute('add', 1, 2))).instanceOf(LinkClosedError);
    await ended;
    expect(await Promise.all(calls)).eql(['slept', 'late']);
    await expectClosed(link);
  },
};
