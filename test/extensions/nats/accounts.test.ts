// A link in one account, and its servers in another.
import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { EventDispatcher, Scope, UnknownCommandError } from '../../../src';
import {
  as,
  client,
  configured,
  crash,
  documented,
  fakeClock,
  FOR_EVER,
  gate,
  never,
  rejection,
  server,
  watch,
} from './support';

const ALL = documented('accounts.conf');
const CALLS_ONLY = ALL.replace(/^.*"photos\.(?!call).*$/gm, '');
const ONE_RESPONSE = CALLS_ONLY.replace(/, response_type.*"2m"/, '');

async function across(settings, handlers, offered = {}) {
  const broker = await configured(settings);
  const far = await server(broker, 'photos', handlers, { ...offered, ...as('photos') });
  const near = await client(broker, 'photos', { ...FOR_EVER, ...as('ada') });
  return { broker, far, ...near, pass: fakeClock(near.connection, far.connection) };
}

describe.each(Object.entries({ ALL, CALLS_ONLY, ONE_RESPONSE }))(
  'with the exports %s',
  (_, settings) => {
    it('keeps results and errors whole', async () => {
      const fail = () => Promise.reject(new RangeError('Too wide.', { cause: 1 }));
      const { link, errors, far } = await across(settings, { nothing() {}, echo: (n) => n, fail });
      const numbers = Array.from({ length: 500 }, (_, n) => n);
      expect(await Promise.all(numbers.map((n) => link.execute('echo', n)))).toEqual(numbers);
      expect([await link.execute('nothing'), await link.execute('echo', null)]).toEqual([
        undefined,
        null,
      ]);
      const failure = await rejection(link.execute('fail'));
      expect([failure.constructor, failure.cause]).toEqual([RangeError, 1]);
      expect(await rejection(link.execute('other'))).toBeInstanceOf(UnknownCommandError);
      expect([errors, far.errors]).toEqual([[], []]);
    });

    it('waits for a slow call, while other servers come and go', async () => {
      const held = gate();
      const { broker, link, pass, errors, far } = await across(settings, { hold: () => held });
      const call = watch(link.execute('hold'));
      await pass(0);
      await crash((await server(broker, 'photos', { never }, as('photos'))).connection);
      await pass(130);
      held.open('done');
      await pass(0);
      expect([call(), errors, far.errors]).toEqual(['done', [], []]);
    });
  },
);

it('brings callbacks through the export of calls alone', async () => {
  const { link } = await across(CALLS_ONLY, { count: (back) => (back(1), back(2), 3) });
  const heard = [];
  heard.push(await link.execute('count', (n) => void heard.push(n)));
  expect(heard).toEqual([1, 2, 3]);
});

describe('with all the exports', () => {
  it('cancels a call, and brings events', async () => {
    const events = new EventDispatcher();
    const hang = (signal) => (
      (signal.onabort = () => events.emit('aborted', signal.reason)),
      never()
    );
    const { link, pass } = await across(ALL, { hang }, { events });
    const [heard, stop] = [link.events.next('aborted'), new AbortController()];
    watch(link.call('hang', [new AbortController().signal], { signal: stop.signal }));
    await pass(0);
    stop.abort('enough');
    expect(await heard).toEqual(['enough']);
  });

  it('keeps callbacks until they are released', async () => {
    const [kept, heard, scope] = [[], [], new Scope()];
    const { link, pass, far, errors } = await across(ALL, { keep: (back) => void kept.push(back) });
    await link.call('keep', [(n) => void heard.push(n)], { scope });
    await pass(130);
    kept[0](1);
    await pass(0);
    scope.dispose();
    await pass(0);
    expect([heard, errors, far.errors]).toEqual([[1], [], []]);
    expect(inspect(far.service)).toMatch(/borrowed: 0/);
  });

  it.each([0, 3])(
    'notices in a minute that a server has died, %i seconds into a call',
    async (seconds) => {
      const { link, pass, far } = await across(ALL, { never });
      const call = watch(link.execute('never'));
      await pass(seconds);
      await crash(far.connection);
      await pass(63);
      expect(call()).toBe('OutcomeUnknownError');
    },
  );

  it('notices in seconds that no server is there, unless the broker is too old to say so', async () => {
    const { link, connection, pass, far } = await across(ALL, { never });
    const running = watch(link.execute('never'));
    await pass(3);
    await crash(far.connection);
    await pass(3);
    const later = watch(link.execute('never'));
    await pass(0);
    expect([running(), later()]).toEqual(
      connection.info.version.startsWith('2.9.')
        ? ['pending', 'pending']
        : ['OutcomeUnknownError', 'UnreachableError'],
    );
  });

  it('notices in a minute that a caller has died', async () => {
    const { link, connection, pass, far } = await across(ALL, { never });
    watch(link.execute('never'));
    await pass(3);
    await crash(connection);
    await pass(63);
    expect(inspect(far.service)).toMatch(/serving: 0/);
  });
});
