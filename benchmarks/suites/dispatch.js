import * as workloads from '../support/emit-workloads.js';
import { across, best, PEERS } from '../support/rows.js';

/** Every workload, on each library that can run it. */
export function rowsFor(libraries) {
  const without = (...names) => libraries.filter((name) => !names.includes(name));
  return {
    'Mix, in a fixed order': across(libraries, workloads.mix({ isRandom: false })),
    'Mix, at random': across(libraries, workloads.mix()),
    'Mix of 100, at random': across(libraries, workloads.mix({ events: 100 })),
    'Warm, 1 listener': across(libraries, workloads.warm(1)),
    'Warm, 3 listeners': across(libraries, workloads.warm(3)),
    'Warm, 10 listeners': across(libraries, workloads.warm(10)),
    'Warm, 25 listeners': across(libraries, workloads.warm(25)),
    '5,000 emitters': across(without('direct'), workloads.manyEmitters),
    'Create and emit': across(without('direct'), workloads.createAndEmit),
    Churn: across(without('direct'), workloads.churn),
    Once: across(without('direct'), workloads.once),
    'A new name each time': across(without('direct', 'Signal'), workloads.requestNames),
    Teardown: across(without('direct'), workloads.teardown),
    'Alone, 10 listeners': across(libraries, workloads.alone),
  };
}

export const dispatch = {
  unit: 'ns an operation',
  rows: rowsFor(['callwire', 'Signal', 'emitter', 'emitter 3', ...PEERS, 'direct']),
  ratios: {
    'Fastest peer ÷ callwire': (row) => best(row, PEERS) / row.callwire,
    'eventemitter3 ÷ slower emitter': (row) =>
      row.eventemitter3 / Math.max(row.emitter, row['emitter 3']),
  },
};

const LOOP_PEERS = ['eventemitter3', 'nanoevents'];

/** With no code generation, as under a strict Content-Security-Policy. */
export const strict = {
  unit: 'ns an operation',
  rows: rowsFor(['precompiled', 'loop', ...LOOP_PEERS]),
  ratios: {
    'Faster peer ÷ precompiled': (row) => best(row, LOOP_PEERS) / row.precompiled,
    'Faster peer ÷ loop': (row) => best(row, LOOP_PEERS) / row.loop,
  },
};
