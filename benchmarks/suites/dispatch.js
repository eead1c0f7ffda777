import * as workloads from '../support/emit-workloads.js';
import { across, best, PEERS } from '../support/rows.js';

const libraries = ['callwire', 'Signal', 'no codegen', ...PEERS];
const withFloor = [...libraries, 'direct'];

export default {
  unit: 'ns an operation',
  rows: {
    'App mix': across(withFloor, workloads.appMix),
    'Warm, 1 listener': across(withFloor, workloads.warm(1)),
    'Warm, 3 listeners': across(withFloor, workloads.warm(3)),
    'Warm, 10 listeners': across(withFloor, workloads.warm(10)),
    '5,000 emitters': across(libraries, workloads.manyEmitters),
    'Create and emit': across(libraries, workloads.createAndEmit),
    Churn: across(libraries, workloads.churn),
    Once: across(libraries, workloads.once),
    'A new name each time': across(
      libraries.filter((name) => name !== 'Signal'),
      workloads.requestNames,
    ),
    Teardown: across(libraries, workloads.teardown),
    'Alone, 10 listeners': across(withFloor, workloads.alone),
  },
  ratios: {
    'Fastest peer ÷ callwire': (row) => best(row, PEERS) / row.callwire,
    'Fastest loop peer ÷ no codegen': (row) =>
      best(row, ['eventemitter3', 'node:events']) / row['no codegen'],
  },
};
