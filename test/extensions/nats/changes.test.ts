// What links and servers say when their broker changes under them.
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { EventDispatcher, Scope } from '../../../src';
import { LinkBusyError, UnreachableError } from '../../../src/extensions/nats';
import {
  as,
  client,
  configured,
  never,
  ownBroker,
  pair,
  rejection,
  server,
  until,
} from './support';

const messagesOf = (errors) => errors.map(({ message }) => message);

describe('a reload that takes a subscription away', () => {
  const users = (deny) => ({
    authorization: {
      users: ['server', 'link'].map((user) => ({
        user,
        password: user,
        permissions: { subscribe: { allow: ['>'], deny } },
      })),
    },
  });

  async function reloaded(subject) {
    const [broker, events] = [await configured(users([])), new EventDispatcher()];
    const far = await server(
      broker,
      'photos',
      { emit: (name) => events.emit(name) },
      { events, ...as('server') },
    );
    const near = await client(broker, 'photos', as('link'));
    const heard = [];
    const listen = (name) => near.link.events.on(name, () => heard.push(name));
    const [first] = ['a', 'b'].map(listen);
    await near.link.execute('emit', 'none');
    broker.reconfigure(users([subject]));
    await until(() => far.errors.length + near.errors.length > 0);
    return { ...near, far, broker, heard, first, listen };
  }

  it.each(['photos.call.*', 'photos.servers'])(
    'ends a server that needs %s, and says so',
    async (subject) => {
      const { far } = await reloaded(subject);
      expect([far.service.active, far.errors]).toMatchObject([false, [{ subject }]]);
    },
  );

  it('tells a link which event it has lost, and lets it listen anew', async () => {
    const { link, errors, broker, heard, first, listen } = await reloaded('photos.event.a');
    await link.execute('emit', 'b');
    expect([heard, errors]).toMatchObject([['b'], [{ subject: 'photos.event.a' }]]);
    broker.reconfigure(users([]));
    let subscription = first;
    await until(async () => {
      subscription.dispose();
      subscription = listen('a');
      await link.execute('emit', 'a');
      return heard.includes('a');
    });
  });

  it('ends a link that has lost its inbox, and says so', async () => {
    const { link, errors } = await reloaded('_INBOX.*.callwire1.*');
    expect([link.active, messagesOf(errors)]).toEqual([
      false,
      [expect.stringMatching(/Permissions Violation/)],
    ]);
  });
});

describe('a frozen broker', () => {
  const BIG = 'x'.repeat(500_000);

  async function frozen(handlers, options) {
    const broker = await ownBroker();
    const made = await pair(broker, handlers, options);
    await made.link.ready;
    return {
      ...made,
      freeze: () => broker.signal('SIGSTOP'),
      thaw: () => broker.signal('SIGCONT'),
    };
  }

  it.each([
    [undefined, '64 MB', 135],
    [{ unsentBytes: 2_000_000 }, '2000000 bytes', 4],
  ])('is sent no more events than the limits %o allow', async (limits, size, most) => {
    const events = new EventDispatcher();
    const { far, link, freeze, thaw } = await frozen({}, { events, limits });
    const publish = vi.spyOn(far.connection, 'publish');
    freeze();
    for (let count = 0; count < 1000; count++) events.emit('big', BIG);
    expect(publish).toHaveBeenCalledTimes(most);
    expect(messagesOf(far.errors)).toEqual([
      `The event "big" is lost, as are any others while more than ${size} wait for the NATS broker to read them.`,
    ]);
    thaw();
    let isHeard = false;
    link.events.on('small', () => (isHeard = true));
    await until(() => (events.emit('small'), isHeard));
  });

  it('is sent no more callbacks either', async () => {
    let back;
    const { far, link, freeze } = await frozen(
      { watch: (given) => void (back = given) },
      { limits: { unsentBytes: 1e6 } },
    );
    await link.call('watch', [() => {}], { scope: new Scope() });
    freeze();
    for (let count = 0; count < 3; count++) back(BIG);
    expect(messagesOf(far.errors)).toEqual([
      expect.stringMatching(/cannot be sent.*more than 1000000 bytes wait/),
    ]);
  });

  it('has calls refused once it has read nothing of 64 MB for five seconds', async () => {
    const { link, freeze } = await frozen({});
    freeze();
    for (let count = 0; count < 140; count++) link.execute('any', BIG).catch(() => {});
    expect(link.pending).toBe(140);
    const later = vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 5001);
    onTestFinished(() => later.mockRestore());
    expect(await rejection(link.execute('any'))).toBeInstanceOf(UnreachableError);
  });
});

it('loses no event to a low limit while the broker keeps up', async () => {
  const events = new EventDispatcher();
  const { far, link } = await pair(
    await ownBroker(),
    { emit: () => events.emit('a', 'x'.repeat(500)) },
    { events, limits: { unsentBytes: 20_000 } },
  );
  for (let count = 0; count < 300; count++) await link.execute('emit');
  expect(far.errors).toEqual([]);
});

it("takes a link's limits on waiting and kept calls", async () => {
  const limits = { waitingCalls: 1, kept: 1 };
  const { link } = await pair(await ownBroker(), { hang: never }, { limits, concurrency: 1 });
  const kept = await rejection(link.call('hang', [() => {}, () => {}], { scope: new Scope() }));
  const waiting = await Promise.race([1, 2, 3].map(() => rejection(link.execute('hang'))));
  expect([kept, waiting, link.pending]).toEqual([
    expect.any(LinkBusyError),
    expect.any(LinkBusyError),
    2,
  ]);
});

it.each([{ maxReconnectAttempts: 1 }, { reconnect: false }])(
  'tells a link that only listens, and a server, of a connection that ends under %o',
  async (login) => {
    const broker = await ownBroker();
    const { link, errors, far } = await pair(broker, {}, { login }, { login });
    link.events.onAny(() => {});
    await link.ready;
    await broker.stop();
    await until(() => !link.active && !far.service.active);
    for (const told of [errors, far.errors])
      expect(messagesOf(told)).toEqual([expect.stringMatching(/^The NATS connection has closed/)]);
  },
);

it('says nothing when the owner closes the connection, and keeps the reason of a signal', async () => {
  const [broker, controller] = [await ownBroker(), new AbortController()];
  const [closed, aborted] = [
    await client(broker, 'photos'),
    await client(broker, 'photos', { signal: controller.signal }),
  ];
  await closed.connection.close();
  controller.abort('why');
  await closed.link.closed;
  expect([closed.errors, (await aborted.link.closed).cause]).toEqual([[], 'why']);
});
