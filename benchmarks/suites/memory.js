import { across, best, PEERS } from '../support/rows.js';

const COUNT = 200_000;
const libraries = ['callwire', 'Signal', 'emitter', ...PEERS];
const listener = () => {};

const emitters = (listeners) => (library) => ({
  operations: COUNT,
  retain: () =>
    Array.from({ length: COUNT }, () => {
      const emitter = library.create();
      const event = library.event(emitter, 'tick');
      if (listeners > 0) library.on(emitter, event, listener);
      return emitter ?? event;
    }),
});

const subscriptions = (isKept) => (library) => ({
  operations: COUNT,
  retain() {
    const emitter = library.create();
    const event = library.event(emitter, 'tick');
    const handles = Array.from({ length: COUNT }, () => library.on(emitter, event, listener));
    return [emitter ?? event, isKept && handles];
  },
});

export default {
  unit: 'bytes each',
  rows: {
    'Empty emitter': across(libraries, emitters(0)),
    'Emitter with one listener': across(libraries, emitters(1)),
    Listener: across(libraries, subscriptions(false)),
    'Listener, and what `on` returned': across(libraries, subscriptions(true)),
  },
  ratios: { 'callwire ÷ smallest peer': (row) => row.callwire / best(row, PEERS) },
};
