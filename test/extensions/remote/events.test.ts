import { expect, it } from 'vitest';
import { EventDispatcher } from '../../../src';
import { played, serving, turn } from './pair';

function emitting(options) {
  const events = new EventDispatcher();
  return {
    events,
    ...serving({ emit: (...args) => events.emit(...args) }, { events, ...options }),
  };
}

it('serves once, signalOf, and a name that is listened to again', async () => {
  const [{ link, events }, seen] = [emitting(), []];
  link.events.once('hit', (n) => void seen.push(n));
  for (const n of [1, 2]) await link.execute('emit', 'hit', n);
  link.events.signalOf('hit').once((n) => void seen.push(n));
  for (const n of [3, 4]) await link.execute('emit', 'hit', n);
  expect([seen, events.listenerCount()]).toEqual([[1, 3], 0]);
});

it('asks once for a name, and not at all for a listener that has ended', async () => {
  const { link, end } = played();
  const signal = AbortSignal.abort();
  link.events.on('dead', () => {}, { signal });
  link.events.onAny(() => {}, { signal });
  for (const name of [1, '1']) link.events.on(name, () => {});
  await turn();
  expect(end.log).toEqual([['listen', 1, { name: 1 }]]);
});

it('brings a number as it was spelled, and no symbol', async () => {
  const [{ link, events }, seen] = [emitting(), []];
  link.events.on('7', () => void seen.push('heard'));
  await link.execute('emit', 7);
  expect([events.hasListeners(7), events.hasListeners(8)]).toEqual([true, false]);
  link.events.onAny((name) => void seen.push(name));
  await link.execute('emit', 7);
  events.emit(Symbol());
  await link.execute('emit', '7');
  expect(seen).toEqual(['heard', 'heard', 7, 'heard', '7']);
});

it('goes on through the other listeners when one leaves', async () => {
  const [{ link }, seen] = [emitting(), []];
  const leaving = [
    link.events.on('b', () => {}),
    link.events.onMatch('a*', () => {}),
    link.events.onMatch(['b'], () => {}),
  ];
  link.events.onAny((name) => void seen.push(name));
  for (const subscription of leaving) {
    subscription.dispose();
    for (const name of ['a', 'b']) await link.execute('emit', name);
  }
  expect(seen.join('')).toBe('ababab');
});

it('subscribes only to the shared names that a pattern fits', async () => {
  const { link, events } = emitting({ share: ['a1', 'b1'] });
  link.events.onMatch('a*', () => {});
  await link.execute('emit', 'other');
  expect(['a1', 'a2', 'b1'].map((name) => events.hasListeners(name))).toEqual([true, false, false]);
});

it('reports a demand hook that throws, and brings the event once it works', async () => {
  const [{ link, events, errors }, seen] = [emitting(), []];
  const hook = events.onDemand('hit', () => {
    throw new Error('no source');
  });
  link.events.on('hit', () => void seen.push('hit'));
  await link.execute('emit', 'hit');
  hook.dispose();
  link.events.onAny(() => {});
  await link.execute('emit', 'hit');
  expect([seen, errors]).toMatchObject([['hit'], [{ message: 'no source' }]]);
});

it('reports the rejection of a listener or a callback', async () => {
  const events = new EventDispatcher();
  const { link, errors } = serving({ run: (back) => (back(), events.emit('a')) }, { events });
  link.events.on('a', () => Promise.reject('listener'));
  await link.execute('run', () => Promise.reject('callback'));
  await turn();
  expect(errors).toEqual(['callback', 'listener']);
});

it('ends a listener that is added after the link has ended', () => {
  const { link } = played();
  link.dispose();
  expect(link.events.on('a', () => {}).active).toBe(false);
  expect(link.events.onAny(() => {}).active).toBe(false);
});
