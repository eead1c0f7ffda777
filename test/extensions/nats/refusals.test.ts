// Whatever a broker refuses is told to someone.
import { describe, expect, it } from 'vitest';
import { CommandMap, EventDispatcher } from '../../../src';
import {
  connectNats,
  OutcomeUnknownError,
  serveNats,
  UnreachableError,
} from '../../../src/extensions/nats';
import {
  as,
  client,
  configured,
  FOR_EVER,
  gate,
  open,
  rejection,
  server,
  until,
  watch,
} from './support';

const withUsers = (users) =>
  configured({
    authorization: {
      users: Object.entries(users).map(([user, permissions]) => ({
        user,
        password: user,
        permissions,
      })),
    },
  });

describe('an answer', () => {
  async function pairUnder(permissions, handlers) {
    const broker = await withUsers({ server: permissions, link: undefined });
    const far = await server(broker, 'photos', handlers, as('server'));
    return { far, ...(await client(broker, 'photos', { ...as('link'), ...FOR_EVER })) };
  }

  it('that a callback has left no response for fails its call, and is reported', async () => {
    const permissions = { publish: ['photos.>'], allow_responses: true };
    const { far, link } = await pairUnder(permissions, { view: (back) => (back?.(1), 2) });
    const failure = await rejection(link.execute('view', () => {}));
    expect(failure).toBeInstanceOf(OutcomeUnknownError);
    expect(failure.message).toMatch(/its server may not publish to _INBOX\.\w+\.callwire1\.\*/);
    expect(far.errors).toMatchObject([
      { message: expect.stringMatching(/publish to _INBOX\..*allow_responses covers no callback/) },
    ]);
    expect(await link.execute('view')).toBe(2);
  });

  it('to an inbox that is denied fails each call of a batch, and is reported once', async () => {
    const handlers = { one: () => 1, fail: () => Promise.reject(new Error('no')) };
    const { far, link } = await pairUnder({ publish: { deny: ['_INBOX.>'] } }, handlers);
    const calls = Array.from({ length: 2000 }, (_, n) =>
      rejection(link.execute(n % 9 ? 'one' : 'fail')),
    );
    const names = new Set((await Promise.all(calls)).map(({ name }) => name));
    expect([names, far.errors.length]).toEqual([new Set(['OutcomeUnknownError']), 1]);
  });

  it('to a caller that is no link is reported', async () => {
    const { far, connection } = await pairUnder({ publish: { deny: ['other'] } }, { one: () => 1 });
    connection.publish('photos.call.one', '{"jsonrpc":"2.0","id":1,"method":"one"}', {
      reply: 'other',
    });
    await until(() => far.errors.length > 0);
    expect(far.errors).toMatchObject([{ subject: 'other' }]);
  });
});

describe('a message of a link', () => {
  it('is reported to its sender alone, and fails no call that is running', async () => {
    const held = gate();
    const broker = await withUsers({ server: undefined, link: { publish: ['photos.call.hold'] } });
    await server(broker, 'photos', { hold: () => held }, as('server'));
    const { link, connection, errors } = await client(broker, 'photos', as('link'));
    const running = watch(link.execute('hold'));
    const other = connectNats(connection, 'photos', { onError() {} });
    expect(await rejection(other.execute('erase'))).toBeInstanceOf(UnreachableError);
    connection.publish('photos.call.erase');
    await until(() => errors.length > 0);
    expect([running(), errors]).toMatchObject(['pending', [{ subject: 'photos.servers' }]]);
    held.open('done');
    await until(() => running() === 'done');
    other.dispose();
  });

  it('fails no call of another link that went out before the permission was taken away', async () => {
    const held = gate();
    const users = (publish) => ({
      authorization: {
        users: [
          { user: 'server', password: 'server' },
          { user: 'link', password: 'link', permissions: { publish } },
        ],
      },
    });
    const broker = await configured(users(['>']));
    await server(broker, 'photos', { hold: () => held, one: () => 1 }, as('server'));
    const { link, connection } = await client(broker, 'photos', as('link'));
    const other = connectNats(connection, 'photos');
    const running = link.execute('hold');
    await link.execute('one');
    broker.reconfigure(users(['photos.servers', 'photos.server.>']));
    await until(() =>
      link.execute('one').then(
        () => false,
        () => true,
      ),
    );
    expect(await rejection(other.execute('hold'))).toBeInstanceOf(UnreachableError);
    held.open('done');
    expect(await running).toBe('done');
    other.dispose();
  });
});

describe('a subscription past max_subscriptions', () => {
  const TOO_MANY = /Raise its max_subscriptions/;
  const limited = async (most) => open(await configured({ max_subscriptions: most }));

  it.each([1, 2])('makes serveNats reject, with room for %i', async (most) => {
    const options = { commands: new CommandMap(), onError() {} };
    await expect(serveNats(await limited(most), 'photos', options)).rejects.toThrow(TOO_MANY);
  });

  it('closes a link that has no room for its inbox', async () => {
    const link = connectNats(await limited(1), 'photos', { onError() {} });
    expect((await link.closed).message).toMatch(TOO_MANY);
  });

  it('is reported by a link that has no room for probes', async () => {
    const { link, errors } = await client(await configured({ max_subscriptions: 2 }), 'photos');
    await link.ready;
    expect(errors).toMatchObject([{ message: expect.stringMatching(TOO_MANY) }]);
  });

  it('is reported for an event, and the link goes on', async () => {
    const [broker, events] = [await configured({ max_subscriptions: 4 }), new EventDispatcher()];
    await server(broker, 'photos', { emit: (name) => events.emit(name) }, { events });
    const { link, errors } = await client(broker, 'photos');
    const heard = link.events.next('first');
    await link.ready;
    link.events.on('second', () => {});
    await until(() => errors.length > 0);
    await link.execute('emit', 'first');
    expect([await heard, errors]).toMatchObject([
      [],
      [{ message: expect.stringMatching(TOO_MANY) }],
    ]);
  });
});
