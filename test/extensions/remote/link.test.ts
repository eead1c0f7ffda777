import { MessageChannel } from 'node:worker_threads';
import { expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import { CommandMap, EventDispatcher, InvalidArgumentsError, Scope } from '../../../src';
import { watchSubscriptions } from '../../../src/extensions/debug';
import {
  childProcess,
  connect,
  frame,
  LinkBusyError,
  LinkClosedError,
  port,
} from '../../../src/extensions/remote';
import { expectRefusal, settled, throwing } from '../../harness/helpers';
import { never, pair, serving, turn, wires } from './pair';

function channel() {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  return [port1, port2];
}

it('applies schemas and middleware, and keeps the order past a slow schema', async () => {
  const started = [];
  const schema = z.tuple([z.number().refine(() => settled().then(() => true))]);
  const commands = new CommandMap({ slow: { schema, execute: (n) => n }, plain: () => 0 });
  commands.use(({ name }, next) => (started.push(name), next()));
  const { link } = pair({ commands });
  await Promise.all([link.execute('slow', 1), link.execute('plain')]);
  expect(started).toEqual(['slow', 'plain']);
  const error = await link.execute('slow', 'one').catch((error) => error);
  expect(error).toBeInstanceOf(InvalidArgumentsError);
  expect(error.issues).toHaveLength(1);
});

it('serves no more than `concurrency`, and refuses calls past 10,000 waiting', async () => {
  const releases = [];
  const { link } = serving(
    { hold: () => new Promise((r) => releases.push(r)) },
    { concurrency: 2 },
  );
  const calls = Array.from({ length: 10_003 }, () => link.execute('hold').catch((error) => error));
  expect(await calls.at(-1)).toBeInstanceOf(LinkBusyError);
  expect(releases).toHaveLength(2);
  releases[0]('first');
  expect(await calls[0]).toBe('first');
  expect(releases).toHaveLength(3);
});

it('never starts a waiting call that was cancelled', async () => {
  const run = vi.fn();
  const { link, far } = serving({ run });
  far.pause();
  await link.ready;
  await expect(link.call('run', [1], { timeout: 5 })).rejects.toThrow('more than 5 ms');
  const second = link.execute('run', 2);
  await turn().then(turn);
  far.resume();
  await second;
  expect(run.mock.calls).toEqual([[2]]);
});

it('ends with its scope or signal, and a scope that is awaited lets its calls finish', async () => {
  const commands = new CommandMap({ slow: () => settled().then(() => 'done') });
  const [scope, controller] = [new Scope(), new AbortController()];
  const [drained, aborted] = [{ scope }, { signal: controller.signal }].map((own) =>
    pair({ commands }, own)
      .link.execute('slow')
      .catch((error) => error.name),
  );
  controller.abort();
  await scope.disposeAsync();
  expect([await drained, await aborted]).toEqual(['done', 'LinkClosedError']);
});

it('cuts a drain short at its timeout, or at a dispose', async () => {
  const [timed, cut] = [0, 1].map(() => serving({ never }).link);
  const calls = [timed, cut].map((link) => link.execute('never').catch((error) => error.name));
  await expect(timed.disposeAsync({ timeout: 5 })).rejects.toThrow(
    /CallsUnderWay.* more than 5 ms/,
  );
  const ended = cut.disposeAsync();
  cut.dispose();
  await ended;
  expect(await Promise.all(calls)).toEqual(['LinkClosedError', 'LinkClosedError']);
});

it("aborts a handler's signal at the end of the link", async () => {
  let signal;
  const { link, far } = serving({ watch: (given) => ((signal = given), never()) });
  link.execute('watch', new AbortController().signal).catch(() => {});
  await vi.waitUntil(() => signal);
  link.dispose();
  await far.closed;
  expect(signal.reason).toBeInstanceOf(LinkClosedError);
});

it('reports a callback or listener that throws, and an event that cannot be sent', async () => {
  const events = new EventDispatcher();
  const run = (callback) => (callback(), events.emit('a', Symbol()), events.emit('a'), 'ran');
  const { link, errors } = serving({ run }, { events });
  link.events.on('a', throwing(new Error('listener')));
  expect(await link.execute('run', throwing(new Error('callback')))).toBe('ran');
  expect(errors.map(({ message }) => message.split(':')[0])).toEqual([
    'The event "a" cannot be sent',
    'callback',
    'listener',
  ]);
});

it('shows the leak watch only what the user made', async () => {
  const { link } = pair({ events: new EventDispatcher() });
  await link.ready;
  const watch = watchSubscriptions();
  onTestFinished(() => void watch.dispose());
  const subscription = link.events.on('a', () => {});
  expect(watch.live()).toHaveLength(1);
  subscription.dispose();
  expect(watch.live()).toEqual([]);
});

it('sends a small Buffer without its pool, and it arrives as a Buffer', async () => {
  const { link, ends } = serving({ echo: (value) => value });
  expect(await link.execute('echo', Buffer.from('a'))).toStrictEqual(Buffer.from('a'));
  expect(ends[0].log.at(-1)[3][0].buffer.byteLength).toBe(1);
});

it('ends at once on a port that has closed already', async () => {
  const [near, far] = channel();
  far.close();
  await new Promise((resolve) => near.on('close', resolve));
  expect((await connect(port(near)).closed).message).toBe(
    'The link is closed. The port was closed.',
  );
});

it('can join anew on the port of a link that has ended', async () => {
  const ports = channel();
  for (const answer of [1, 2]) {
    const far = connect(port(ports[1]), { commands: new CommandMap({ ask: () => answer }) });
    const link = connect(port(ports[0]));
    expect(await link.execute('ask')).toBe(answer);
    link.dispose();
    far.dispose();
  }
});

it('says so when the two sides share no version', async () => {
  const [end] = wires();
  const link = connect(end);
  end.receiver.message(['callwire', ['hello', [2, 3], 'newer', NaN]]);
  await expect(link.ready).rejects.toThrow(/version 1, and the other 2.* 3\. Update the older/);
});

it('refuses bad input by name', async () => {
  const [end] = wires();
  const window = { postMessage() {} };
  for (const [action, message] of [
    [() => connect(channel()[0]), /^transport must be the result of port/],
    [() => connect(end, { commands: {} }), /^commands must be a CommandMap/],
    [() => connect(end, { events: {} }), /^events must be an EventDispatcher/],
    [() => connect(end, { share: [Symbol()] }), /^share\[0\] must be/],
    [() => connect(end, { concurrency: 0 }), /^concurrency must be/],
    [() => port(null), /^port must be a Worker or a MessagePort/],
    [() => childProcess({}), /^process must be a forked process/],
    [() => frame(window, { origin: '*' }), /^origin must be an exact origin/],
    [() => frame(window, { origin: 'https://example.com/' }), /^origin must be an exact origin/],
  ])
    expect(action).toThrow(message);
  expect(end.log).toEqual([]);

  const { link } = pair();
  await expect(link.call('a', 'b')).rejects.toThrow(/^args must be an array/);
  await expect(link.call('a', [], { timeout: -1 })).rejects.toThrow(/^timeout must be/);
  expectRefusal(
    () => link.events.on(Symbol('s'), () => {}),
    TypeError,
    expect.stringMatching(/^The name of an event on a link must be a string or a number/),
  );
});
