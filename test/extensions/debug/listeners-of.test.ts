import { expect, it } from 'vitest';
import {
  bindMethod,
  CommandHistory,
  EventDispatcher,
  MulticastDelegate,
  Signal,
} from '../../../src';
import { listenersOf, watchSubscriptions } from '../../../src/extensions/debug';
import { EventEmitter } from '../../../src/extensions/emitter';
import { EventEmitter as EventEmitter3 } from '../../../src/extensions/emitter/eventemitter3';
import { pair } from '../remote/pair';
import { other } from '../../harness/other-copy';

const PLAIN = { priority: 0, once: false, paused: false };
const who = (...args) => listenersOf(...args).map(({ callback }) => callback);
function hear() {}

class Receipts {
  send() {}
}

function busy() {
  const [events, receipts] = [new EventDispatcher(), new Receipts()];
  events.on('paid', bindMethod(receipts, receipts.send)).pause();
  events.onMatch('p*', function audit() {});
  events.once('paid', hear, { priority: -1 });
  events.on('other', () => {});
  return events;
}

it('describes who would hear a name, in the order of dispatch', () => {
  const events = busy();
  const expected = [
    { ...PLAIN, name: 'paid', callback: 'hear', priority: -1, once: true },
    { ...PLAIN, name: 'paid', callback: 'Receipts.send', paused: true },
    { ...PLAIN, name: 'paid', callback: 'audit' },
  ];
  for (const source of [events, events.view, new Proxy(events, {}), new Proxy(events.view, {})]) {
    expect(listenersOf(source, 'paid')).toEqual(expected);
  }
  expect([listenersOf(events.signalOf('paid')), who(events, 'other')]).toEqual([
    expected,
    ['(anonymous)'],
  ]);
});

it('lists all with no name, and a wildcard under its pattern', () => {
  expect(listenersOf(busy()).map(({ name, callback }) => `${name} ${callback}`)).toEqual([
    'paid hear',
    'paid Receipts.send',
    'other (anonymous)',
    'p* audit',
  ]);
});

it('takes a Signal and the views of our objects, and says which listeners are ours', () => {
  const [signal, { changed }, { link }] = [new Signal(), new CommandHistory(), pair({})];
  signal.on(hear);
  signal.stream();
  changed.on(hear);
  link.events.on('a', hear);
  expect([signal, signal.view, changed, link.events].map((each) => who(each))).toEqual([
    ['hear', 'stream'],
    ['hear', 'stream'],
    ['hear'],
    ['hear'],
  ]);
  expect(listenersOf(changed)).toEqual([{ ...PLAIN, callback: 'hear' }]);
});

it('takes both familiar emitters', () => {
  const emitters = [
    new EventEmitter().on('a', hear).prependOnceListener('a', hear),
    new EventEmitter3().once('a', hear).on('a', hear, {}),
  ];
  for (const emitter of emitters) {
    expect(listenersOf(emitter, 'a')).toEqual(
      [true, false].map((once) => ({ ...PLAIN, name: 'a', callback: 'hear', once })),
    );
  }
  expect(listenersOf(Object.create(EventEmitter.prototype))).toEqual([]);
});

it('lists the implementers that have a method', () => {
  const all = new MulticastDelegate();
  for (const implementer of [new Receipts(), { send() {} }, {}]) all.add(implementer);
  expect([who(all, 'send'), who(all)]).toEqual([
    ['Receipts.send', 'send'],
    ['Receipts', '(anonymous)', '(anonymous)'],
  ]);
});

it('gives the line of a function with no name, if a watch has seen it', () => {
  const [signal, watch] = [new Signal(), watchSubscriptions()];
  signal.on(() => {});
  watch.dispose();
  expect(who(signal)).toEqual([expect.stringMatching(/listeners-of\.test\.ts:\d+$/)]);
});

it.each([[{}], [undefined], [new other.Signal()]])(
  'refuses what it cannot see into (%#)',
  (value) => {
    expect(() => listenersOf(value)).toThrow(
      /^emitter must be an emitter, a view or a MulticastDelegate from this copy/,
    );
  },
);
