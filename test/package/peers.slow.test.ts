// The README's table of features, as far as behaviour can show it.
import Emittery from 'emittery';
import EventEmitter3 from 'eventemitter3';
import { createHooks } from 'hookable';
import { expect, it } from 'vitest';
import { EventDispatcher } from '../../src';
import { pages } from '../harness/docs';
import { throwing } from '../harness/helpers';

const emitter = (made) => ({
  on: (listener, options?) => made.on('a', listener, options),
  off: (listener) => made.off('a', listener),
  emit: async () => made.emit('a'),
  emitInTurn: async () => (made.emitAsync ?? made.emitSerial ?? made.emit).call(made, 'a'),
});

const LIBRARIES = [
  () => emitter(new EventDispatcher()),
  () => emitter(new EventEmitter3()),
  () => emitter(new Emittery()),
  (hooks = createHooks()) => ({
    on: (listener, options) => hooks.hook('a', listener, options),
    off: (listener) => hooks.removeHook('a', listener),
    emit: async () => hooks.callHook('a'),
    emitInTurn: async () => hooks.callHook('a'),
  }),
];

/** Each sets listeners up, and has the feature if the calls are then just 'a' and 'b'. */
const FEATURES = {
  Priorities({ on, emit }, log) {
    on(log('b'), { priority: 1 });
    on(log('a'), { priority: 0 });
    return emit();
  },
  'Skips a listener that was removed mid-emit'({ on, off, emit }, log) {
    const removed = log('removed');
    for (const listener of [log('a'), () => off(removed), removed, log('b')]) on(listener);
    return emit();
  },
  'Calls the rest when a listener throws'({ on, emit }, log) {
    for (const listener of [log('a'), throwing('why'), log('b')]) on(listener);
    return emit().catch(() => {});
  },
  'Can await listeners in turn'({ on, emitInTurn }, log) {
    for (const listener of [() => Promise.resolve().then(log('a')), log('b')]) on(listener);
    return emitInTurn();
  },
  'Removes listeners by an AbortSignal'({ on, emit }, log) {
    const controller = new AbortController();
    for (const name of 'ab') on(log(name));
    on(log('removed'), { signal: controller.signal });
    controller.abort();
    return emit();
  },
};

it.each(Object.keys(FEATURES))('%s', async (feature) => {
  const row = pages[0].text.split('\n').find((line) => line.startsWith(`| ${feature} `));
  const found = LIBRARIES.map(async (make) => {
    const calls = [];
    await FEATURES[feature](make(), (name) => () => void calls.push(name));
    return calls.join() === 'a,b' ? 'Yes' : 'No';
  });
  expect(await Promise.all(found)).toEqual(row.match(/Yes|No/g));
});
