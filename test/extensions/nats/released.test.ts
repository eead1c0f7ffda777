// Liveness between today's build and the release that fixed the wire. The rules of a link cross too, beside this file.
import { inspect } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import * as core from '../../../src';
import * as nats from '../../../src/extensions/nats';
import { withRelease } from '../../harness/released';
import { playsTheRecording } from './recording';
import {
  crash,
  fakeClock,
  FOR_EVER,
  gate,
  never,
  newName,
  open,
  sharedBroker,
  watch,
} from './support';

const broker = sharedBroker();
const today = { ...core, ...nats };
const released = await import(
  withRelease()(`export * from 'callwire'; export * from 'callwire/nats';`, 'test/extensions/nats')
);

describe('the release', () => playsTheRecording(released));

/** A link of one build, and a server of each of the others. `handlersOf` gets the server's number. */
async function fleet(near, builds, handlersOf) {
  const [name, errors, servers] = [newName(), [], []];
  const onError = (error) => errors.push(error);
  for (const [number, far] of builds.entries()) {
    const [connection, commands] = [await open(broker), new far.CommandMap(handlersOf(number))];
    servers.push({
      connection,
      service: await far.serveNats(connection, name, { commands, onError }),
    });
  }
  const connection = await open(broker);
  const pass = fakeClock(connection, ...servers.map((each) => each.connection));
  const link = near.connectNats(connection, name, { ...FOR_EVER, onError });
  onTestFinished(() =>
    [link, ...servers.map(({ service }) => service)].forEach((each) => each.dispose()),
  );
  return { link, connection, servers, errors, pass };
}

describe.each([
  ['a link of today, with servers of the release', today, [released, released]],
  ['a link of today, with one of each', today, [released, today]],
  ['a link of today, with one of each, the other way round', today, [today, released]],
  ['a link of the release, with servers of today', released, [today, today]],
  ['a link of the release, with one of each', released, [today, released]],
])('%s', (_, near, builds) => {
  it.each([0, 3, 130])(
    'fails only the calls of a server that dies after %i seconds',
    async (seconds) => {
      const [held, taken] = [gate(), []];
      const { link, servers, errors, pass } = await fleet(near, builds, (number) => ({
        hold: (n) => (number === 0 ? (taken.push(n), never()) : held),
      }));
      const calls = Array.from({ length: 100 }, (_, n) => watch(link.execute('hold', n)));
      await pass(seconds);
      expect(new Set(calls.map((outcome) => outcome()))).toEqual(new Set(['pending']));
      await crash(servers[0].connection);
      await pass(2);
      held.open('done');
      await pass(0);
      expect([taken.length > 0, errors]).toEqual([true, []]);
      expect(calls.map((outcome) => outcome())).toEqual(
        calls.map((_, n) => (taken.includes(n) ? 'OutcomeUnknownError' : 'done')),
      );
    },
  );

  it('keeps callbacks for as long as the link lives, and no longer', async () => {
    const [kept, heard] = [[], []];
    const { link, connection, servers, errors, pass } = await fleet(near, builds, () => ({
      keep: (back) => void kept.push(back),
    }));
    const scope = new near.Scope();
    for (let n = 0; n < 30; n++) await link.call('keep', [() => void heard.push(n)], { scope });
    await pass(200);
    for (const back of kept) back();
    await pass(0);
    expect([heard.length, errors]).toEqual([30, []]);
    await crash(connection);
    await pass(2);
    for (const { service } of servers) expect(inspect(service)).toMatch(/borrowed: 0/);
  });

  it('lets a server leave without failing a call', async () => {
    const held = gate();
    const { link, servers, errors, pass } = await fleet(near, builds, () => ({ hold: () => held }));
    const calls = Array.from({ length: 50 }, () => link.execute('hold'));
    await pass(0);
    const leaving = servers[0].service.disposeAsync();
    await pass(3);
    held.open('done');
    await leaving;
    await pass(2);
    expect([await Promise.all(calls), errors]).toEqual([Array(50).fill('done'), []]);
  });
});
