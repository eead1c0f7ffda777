// The docs' set-up with an inbox for each user.
import { expect, it } from 'vitest';
import { CommandMap, EventDispatcher } from '../../../src';
import { serveNats, UnreachableError } from '../../../src/extensions/nats';
import {
  as,
  client,
  configured,
  crash,
  documented,
  fakeClock,
  FOR_EVER,
  never,
  open,
  rejection,
  server,
  until,
  watch,
} from './support';

const caller = (user) => ({ ...as(user, { inboxPrefix: `_INBOX.${user}` }), ...FOR_EVER });

it('allows all that a link does, with no error on either side', async () => {
  const [broker, events, seen] = [
    await configured(documented('users.conf')),
    new EventDispatcher(),
    [],
  ];
  const hang = (back, signal) => {
    signal.onabort = () => seen.push('aborted');
    back('callback');
    events.emit('resized', 'event');
    return never();
  };
  const far = await server(broker, 'photos', { hang, never }, { events, ...as('photos') });
  const { link, connection, errors } = await client(broker, 'photos', caller('ada'));
  const pass = fakeClock(connection, far.connection);
  link.events.onAny((_, text) => void seen.push(text));
  const stop = new AbortController();
  const calls = [
    watch(
      link.call('hang', [(text) => void seen.push(text), stop.signal], { signal: stop.signal }),
    ),
    watch(link.execute('never')),
  ];
  await pass(70);
  stop.abort();
  await pass(0);
  await crash(far.connection);
  await pass(2);
  expect(calls.map((outcome) => outcome())).toEqual(['AbortError', 'OutcomeUnknownError']);
  expect([seen, errors, far.errors]).toEqual([['callback', 'event', 'aborted'], [], []]);
});

it('holds a caller to single commands and events', async () => {
  const [broker, events] = [await configured(documented('users.conf')), new EventDispatcher()];
  const handlers = { view: () => events.emit('resized', 1), erase() {} };
  await server(broker, 'photos', handlers, { events, ...as('photos') });
  const { link, errors } = await client(broker, 'photos', caller('guest'));
  const heard = link.events.next('resized');
  await link.execute('view');
  expect([await heard, errors]).toEqual([[1], []]);
  expect(await rejection(link.execute('erase'))).toBeInstanceOf(UnreachableError);
  link.events.onAny(() => {});
  await until(() => errors.length > 0);
  expect(errors).toMatchObject([{ operation: 'subscription', subject: 'photos.event.*' }]);
});

it.each(['_INBOX.>', '_INBOX.ada.>', 'photos.servers', 'photos.server.>', 'photos.call.*'])(
  "keeps another user from %s, where a link's address shows",
  async (subject) => {
    const connection = await open(
      await configured(documented('users.conf')),
      caller('guest').login,
    );
    const refusal = await new Promise((callback) => connection.subscribe(subject, { callback }));
    expect(refusal.name).toBe('PermissionViolationError');
  },
);

it('closes a link that has not been given its prefix, and names the subject', async () => {
  const { link } = await client(await configured(documented('users.conf')), 'photos', as('ada'));
  expect((await link.closed).message).toMatch(/Violation for Subscription to "_INBOX\./);
});

it('says that info needs one more permission', async () => {
  const connection = await open(await configured(documented('users.conf')), as('photos').login);
  const errors = [];
  const options = { commands: new CommandMap(), onError: (error) => errors.push(error) };
  await serveNats(connection, 'photos', { ...options, info: { version: '1.0.0' } });
  expect(errors[0].message).toMatch(/Violation for Subscription to "\$SRV\./);
});
