import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { from } from 'rxjs';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import {
  CallbackManager,
  CommandMap,
  Delegate,
  EventDispatcher,
  listen,
  MulticastDelegate,
  Scope,
  Signal,
  toObservable,
} from '../../../src';
import { LeakError, watchSubscriptions } from '../../../src/extensions/debug';
import { SceneNode, Stage } from '../../../src/extensions/scene';
import { delay, Scheduler } from '../../../src/extensions/time';
import { isCollected, throwing, thrownBy } from '../../harness/helpers';

const noop = () => {};
const lines = readFileSync(import.meta.filename, 'utf8').split('\n');
const lineAt = (place) => lines[place.replace(`${import.meta.filename}:`, '') - 1];
let watch, onWarning;

beforeEach(() => {
  onWarning = vi.fn();
  watch = watchSubscriptions({ warnAbove: 3, onWarning });
});

afterEach(() => watch.dispose());

it.each([
  ['listener', undefined, 'Signal().on', (options) => new Signal().on(noop, options)],
  ['listener', 'a', 'view.stream', (options) => new EventDispatcher().view.stream('a', options)],
  ['listener', 'a*', 'onMatch', (options) => new EventDispatcher().onMatch('a*', noop, options)],
  ['listener', 1, 'onDemand', (options) => new EventDispatcher().onDemand(1, noop, options)],
  ['listener', 'a', 'listen', (options) => listen(new EventEmitter(), 'a', noop, options)],
  [
    'listener',
    undefined,
    'from',
    (options) => from(toObservable(new Signal(), options)).subscribe(),
  ],
  ['listener', undefined, 'use', (options) => new CommandMap().use(noop, options)],
  [
    'listener',
    undefined,
    'onPointer',
    (options) => new SceneNode().onPointer({ down: noop }, options),
  ],
  ['listener', undefined, 'onBatch', (options) => new Stage().pointers.onBatch({}, options)],
  ['command', 'a', 'register', (options) => new CommandMap().register('a', noop, options)],
  ['check', 'noop', 'register', (options) => new CallbackManager().register(noop, options)],
  ['delegate', undefined, 'set', (options) => new Delegate().set({}, options)],
  ['delegate', undefined, 'add', (options) => new MulticastDelegate().add({}, options)],
  ['timer', 'k', 'after', (options) => new SceneNode().after(1, noop, { key: 'k', ...options })],
  ['timer', undefined, 'onFrame', (options) => new Scheduler().onFrame(noop, options)],
  ['timer', undefined, 'run', (options) => new Scheduler().run(delay(1), undefined, options)],
  ['timer', undefined, 'start', (options) => new Scheduler().start(options)],
])('sees a %s named %s, made by %s, until it ends', (kind, name, call, register) => {
  const scope = new Scope();
  register({ scope });
  const live = watch.live();
  expect(live).toEqual([{ kind, name, place: expect.stringContaining(import.meta.filename) }]);
  expect(lineAt(live[0].place)).toContain(call);
  scope.dispose();
  register({ scope });
  expect([watch.live(), watch.assertNone()]).toEqual([[], undefined]);
});

it('lists the places of leaks, the most frequent first', () => {
  const events = new EventDispatcher();
  events.on('rare', noop);
  for (let count = 0; count < 2; count++) events.on('often', noop);
  events.once('spent', noop);
  events.emit('spent');
  const error = thrownBy(() => watch.assertNone());
  const [rare, often] = watch.live();
  expect(error).toBeInstanceOf(LeakError);
  expect(error.message.split('\n')).toEqual([
    '3 subscriptions are still active. Dispose each, or give it a scope:',
    `  2 × listener "often" at ${often.place}`,
    `  1 × listener "rare" at ${rare.place}`,
  ]);
});

it('warns once for a list that grows too long, and names the place that added most', () => {
  const events = new EventDispatcher();
  for (let count = 0; count < 3; count++) events.on('hit', noop);
  events.on('other', noop);
  expect(onWarning).not.toHaveBeenCalled();
  for (let count = 0; count < 9; count++) events.on('hit', noop);
  expect(onWarning.mock.calls).toEqual([
    [`The event "hit" has 4 listeners, which may be a leak. 3 came from ${watch.live()[0].place}.`],
  ]);
});

it('sees only what is made while it runs, apart from other watches', () => {
  const signal = new Signal();
  signal.on(noop);
  const inner = watchSubscriptions();
  for (const step of ['pause', 'resume', 'dispose']) signal.on((inner[step](), noop));
  expect([watch.live().length, inner.live().length]).toEqual([4, 1]);
});

it('keeps nothing alive', async () => {
  const owner = () => {
    const made = new Signal();
    made.on(() => made);
    return made;
  };
  expect([await isCollected(owner), watch.live()]).toEqual([true, []]);
});

it('refuses bad options', () => {
  expect(() => watchSubscriptions({ warnAbove: -1 })).toThrow(/^warnAbove must be a whole number/);
  expect(() => watchSubscriptions({ onWarning: 1 })).toThrow(/^onWarning must be a function/);
});

it('words one leak, and leaks of one place under several names', () => {
  const [signal, events] = [new Signal(), new EventDispatcher()];
  signal.on(noop);
  signal.on(noop, { signal: AbortSignal.abort() });
  const error = thrownBy(() => watch.assertNone());
  expect([error.name, 'name' in watch.live()[0]]).toEqual(['LeakError', false]);
  expect(error.message).toMatch(/^1 subscription is .*\n {2}1 × listener at /);
  for (const name of ['a', 'b']) events.on(name, noop);
  expect(thrownBy(() => watch.assertNone()).message).toContain('2 × listener at ');
  signal.clear();
  events.clearAll();
});

it('warns on the console by default, of one list alone, and not at all at Infinity', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(noop);
  const watches = [1, Infinity].map((warnAbove) => watchSubscriptions({ warnAbove }));
  const [signal, other] = [new Signal(), new Signal()];
  for (const each of [other, signal, signal]) each.on(noop);
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(/^A list has 2 listeners, which may be a leak. 2 came from /)],
  ]);
  for (const each of watches) each.dispose();
  warn.mockRestore();
});

it('subscribes all the same when onWarning throws', () => {
  const log = vi.spyOn(console, 'error').mockImplementation(noop);
  const error = new Error('no');
  const strict = watchSubscriptions({ warnAbove: 0, onWarning: throwing(error) });
  expect([new Signal().on(noop).active, log.mock.calls]).toEqual([true, [[error]]]);
  strict.dispose();
  log.mockRestore();
});

it.each([
  [
    '/app/main.js:7',
    '    at x (/lib/debug/a.js:1:1)',
    '    at y (node:events:2:2)',
    '    at async /app/main.js:7:30',
  ],
  ['/my app/main.js:17', '    at /lib/a.js:1:1', '    at new App (file:///my%20app/main.js:17:3)'],
  ['C:/app/main.js:7', '    at /lib/a.js:1:1', '    at file:///C:/app/main.js:7:3'],
  ['http://app/main.js:7', 'x@http://lib/a.js:1:1', 'start@http://app/main.js:7:3'],
  ['/node_modules/b.js:2', '    at /lib/a.js:1:1', '    at /node_modules/b.js:2:1'],
  [
    '/bundle.js:9',
    '    at x (/bundle.js:1:1)',
    '    at Signal.on (/bundle.js:2:1)',
    '    at main (/bundle.js:9:1)',
  ],
  ['an unknown place', 'Error'],
])('finds %s in the stack of any engine', (place, ...frames) => {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const signal = new Signal();
  Error.prepareStackTrace = () => frames.join('\n');
  try {
    signal.on(noop);
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
  expect([watch.live()[0].place, Error.stackTraceLimit]).toEqual([place, stackTraceLimit]);
  signal.clear();
});
