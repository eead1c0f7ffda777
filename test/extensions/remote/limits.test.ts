import { expect, it, vi } from 'vitest';
import { CommandMap, EventDispatcher, Scope } from '../../../src';
import { LinkBusyError } from '../../../src/extensions/remote';
import { rejection } from '../../harness/helpers';
import { never, played, serving, turn } from './pair';

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

it('refuses a kept call past 50,000 callbacks, until some are released', async () => {
  const { link, far } = serving({ keep() {} });
  const keep = (count, scope) => link.call('keep', [many(count, () => () => {})], { scope });
  const scope = new Scope();
  await Promise.all([keep(49_999, scope), keep(1, scope)]);
  const refusal = await rejection(keep(1, new Scope()));
  expect(refusal).toBeInstanceOf(LinkBusyError);
  expect(refusal.message).toMatch(/^"keep" was refused, as 50000 callbacks and signals are kept/);
  await keep(1, undefined);
  scope.dispose();
  await keep(50_000, new Scope());
  expect(far.toJSON().borrowed).toBe(1);
});

it('refuses a listener past 50,000 names, until some are removed', async () => {
  const events = new EventDispatcher();
  const { link, errors } = serving({ emit: (name) => events.emit(name) }, { events });
  const most = link.events.onMatch(many(49_999, String), () => {});
  link.events.on('a', () => {});
  link.events.on('a', () => {});
  for (const more of [() => link.events.on('b', () => {}), () => link.events.onAny(() => {})])
    expect(more).toThrow(/^A link can listen to at most 50000 names and patterns/);
  most.dispose();
  const heard = link.events.next('b');
  await link.execute('emit', 'b');
  expect([await heard, errors]).toEqual([[], []]);
});

it.each([
  [/at most 50000 names/, (id) => ['listen', id, { name: 'x'.repeat(1e6) }], 20],
  [/keep more than 50000 calls that it never made/, (id) => ['keep', id], 100_001],
])('ends the link of a side that goes on past a limit: %s', async (reason, make, count) => {
  const events = new EventDispatcher();
  const { link, end, errors, receive } = played({ events });
  for (let id = 0; id < count && link.active; id++) receive(make(id));
  const cause = { message: expect.stringMatching(reason) };
  expect([errors, end.log, events.listenerCount()]).toMatchObject([
    [cause],
    [['close', cause, true]],
    0,
  ]);
});

it('takes one waiting call of any size, and more as room is made', async () => {
  const { link, end, receive } = played({ commands: new CommandMap({ run() {} }) });
  const call = (id, megabytes) => receive(['call', id, 'run', ['x'.repeat(megabytes * 2 ** 20)]]);
  link.pause();
  call(1, 200);
  call(2, 1);
  receive(['cancel', 1, {}]);
  call(3, 60);
  call(4, 60);
  link.resume();
  await turn();
  const message = '"run" was refused, as 128 MB of calls are waiting. Try again later.';
  expect(end.log).toMatchObject([
    ['error', 2, { message }],
    ['result', 3],
    ['result', 4],
  ]);
});

it('bounds the calls that wait behind a slow schema', async () => {
  const schema = { '~standard': { validate: never } };
  const { end, receive } = played({ commands: new CommandMap({ run: { schema, execute() {} } }) });
  for (let id = 1; id <= 10_002; id++) receive(['call', id, 'run', []]);
  await turn();
  expect(end.log).toMatchObject([['error', 10_002, { class: 'LinkBusyError' }]]);
});

it('asks each wildcard about a name a fixed number of times, however many there are', () => {
  const events = new EventDispatcher();
  const { receive } = played({ events });
  for (let id = 0; id < 1000; id++)
    receive(['listen', id, { match: id < 500 ? 'other*' : 'tick*' }]);
  const startsWith = vi.spyOn(String.prototype, 'startsWith');
  events.emit('tick');
  const asked = startsWith.mock.calls.length;
  startsWith.mockRestore();
  expect(asked).toBeGreaterThan(500);
  expect(asked).toBeLessThanOrEqual(2000);
});
