import { mix } from '../support/emit-workloads.js';
import { emitters } from '../support/emitters.js';
import { expectEqual } from '../support/listeners.js';

/** The random mix, with one more listener for the four names that start with `user.`. */
const matching = (name, subscribe) => async () =>
  mix({
    prepare(emitter) {
      let heard = 0;
      subscribe(emitter, () => void heard++);
      return (emits) => expectEqual(heard, emits);
    },
  })(await emitters[name]());

export default {
  unit: 'ns an emit',
  rows: {
    'Mix, with a pattern for 4 of its 32 names': {
      callwire: matching('callwire', (emitter, fn) => emitter.onMatch('user.*', fn)),
      EventEmitter2: matching('EventEmitter2', (emitter, fn) => emitter.on('user.*', fn)),
      'no pattern': async () => mix()(await emitters.callwire()),
    },
  },
  ratios: {
    'EventEmitter2 ÷ callwire': (row) => row.EventEmitter2 / row.callwire,
    'callwire ÷ no pattern': (row) => row.callwire / row['no pattern'],
  },
};
