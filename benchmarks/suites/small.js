import { across, best, PEERS } from '../support/rows.js';
import * as workloads from '../support/small-workloads.js';

const OURS = ['callwire', 'emitter', 'emitter 3'];

export function rowsFor(libraries) {
  // nanoevents has no class to extend.
  const classes = libraries.filter((name) => name !== 'nanoevents');
  return {
    'A short life': across(libraries, workloads.life()),
    'The same, removing each listener': across(libraries, workloads.life({ removes: true })),
    'The same, with `once`': across(libraries, workloads.life({ usesOnce: true })),
    'The same, over 8 subclasses': across(classes, workloads.life({ subclasses: 8 })),
    'An emit that nobody hears': across(libraries, workloads.unheard),
    'One listener, over 1,000 emitters': across(libraries, workloads.dataOverMany),
    'The same, beside names built at run time': across(libraries, workloads.dataBesideBuiltNames),
    'Down a chain of 4 emitters': across(libraries, workloads.chains),
    'The first 1,000 emits': across(libraries, workloads.firstEmits),
  };
}

const slowerEmitter = (row) => Math.max(row.emitter, row['emitter 3']);

export const small = {
  unit: 'ns an operation',
  rows: rowsFor([...OURS, ...PEERS]),
  ratios: {
    'Fastest peer ÷ callwire': (row) => best(row, PEERS) / row.callwire,
    'Fastest peer ÷ slower emitter': (row) => best(row, PEERS) / slowerEmitter(row),
  },
};

/** In V8's interpreter alone, which stands in for an engine with no JIT, such as React Native's. */
export const interpreted = {
  unit: 'ns an operation',
  flags: ['--jitless'],
  rows: rowsFor([...OURS, 'eventemitter3']),
  ratios: {
    'eventemitter3 ÷ callwire': (row) => row.eventemitter3 / row.callwire,
    'eventemitter3 ÷ slower emitter': (row) => row.eventemitter3 / slowerEmitter(row),
  },
};
