import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { CommandMap, EventDispatcher } from '../../../src';
import { OutcomeUnknownError, serveNats, UnreachableError } from '../../../src/extensions/nats';
import { scratchFolder } from '../../harness/project';
import {
  as,
  client,
  crash,
  fakeClock,
  never,
  open,
  rejection,
  server,
  sharedBroker,
  until,
} from './support';

// The first two have what a link and a server need, and no more.
const USERS = {
  link: {
    publish: ['photos.call.view', 'photos.servers', 'photos.server.>'],
    subscribe: ['_INBOX.>', 'photos.links', 'photos.event.*'],
  },
  server: {
    publish: ['_INBOX.>', 'photos.links', 'photos.event.seen'],
    subscribe: ['photos.call.*', 'photos.servers', 'photos.server.>'],
  },
  responder: { subscribe: ['photos.>'], publish: ['photos.links'], allow_responses: true },
  stranger: { publish: ['other'], subscribe: ['other'] },
};

const folder = scratchFolder();
const broker = sharedBroker(() => {
  const users = Object.entries(USERS).map(([user, permissions]) => ({
    user,
    password: user,
    permissions,
  }));
  folder.write({
    'broker.conf': JSON.stringify({ max_payload: 1024, authorization: { users } }, null, 1),
  });
  return ['-c', join(folder.path, 'broker.conf')];
});

it('works with the permissions that the docs list, and says what is not allowed', async () => {
  const [events, seen] = [new EventDispatcher(), []];
  const view = (back) => (back(1), events.emit('seen', 2), events.emit('secret'), never());
  const far = await server(broker, 'photos', { view, erase: never }, { events, ...as('server') });
  const { link, connection, errors } = await client(broker, 'photos', as('link'));
  const pass = fakeClock(connection, far.connection);
  link.events.onAny((_, n) => void seen.push(n));
  const viewing = rejection(link.execute('view', (n) => void seen.push(n)));

  const denied = await rejection(link.execute('erase'));
  expect(denied).toBeInstanceOf(UnreachableError);
  expect(denied.message).toBe(
    '"erase" did not run, as this user may not publish to photos.call.erase.',
  );
  expect(denied.cause.name).toBe('PermissionViolationError');
  await pass(3);
  await crash(far.connection);
  await pass(1);
  expect(await viewing).toBeInstanceOf(OutcomeUnknownError);
  expect([seen, errors]).toEqual([[1, 2], []]);
  expect(far.errors).toMatchObject([{ subject: 'photos.event.secret' }]);
});

it('does not take a call that went through for one that is denied later', async () => {
  const { link, connection } = await client(broker, 'photos', as('link'));
  // As if the permission was taken away just after it.
  vi.spyOn(connection, 'publish').mockImplementationOnce(() => {});
  const [earlier, ...denied] = [1, 2, 3].map(() => rejection(link.execute('erase')));
  for (const failure of denied) expect(await failure).toBeInstanceOf(UnreachableError);
  link.dispose();
  expect((await earlier).name).toBe('LinkClosedError');
});

it('answers many calls when it may only respond, within a small max_payload', async () => {
  const far = await server(broker, 'photos', { view: (text) => text }, as('responder'));
  const { link, errors } = await client(broker, 'photos', as('link'));
  const texts = Array.from({ length: 900 }, (_, n) => '€'.repeat(n % 300));
  expect(await Promise.all(texts.map((text) => link.execute('view', text)))).toEqual(texts);
  const longest = 1024 - '{"jsonrpc":"2.0","id":901,"method":"view","params":[""]}'.length;
  expect(await link.execute('view', 'x'.repeat(longest))).toHaveLength(longest);
  await expect(link.execute('view', 'x'.repeat(longest + 1))).rejects.toThrow('has 1025 bytes');
  expect([errors, far.errors]).toEqual([[], []]);
});

it('ends a link or a server that may not subscribe', async () => {
  const { link } = await client(broker, 'photos', as('stranger'));
  expect((await link.closed).message).toMatch(/Permissions Violation for Subscription to "_INBOX/);
  const connection = await open(broker, as('stranger').login);
  const options = { commands: new CommandMap(), onError() {} };
  await expect(serveNats(connection, 'photos', options)).rejects.toThrow(/Permissions Violation/);
});

it('tells a server whose client has given up reconnecting', async () => {
  const login = { ...as('server').login, reconnect: false };
  const { service, connection, errors } = await server(broker, 'photos', { never }, { login });
  await connection.protocol.close(new Error('no route'));
  await until(() => !service.active);
  expect(errors).toMatchObject([{ cause: { message: 'no route' } }]);
});
