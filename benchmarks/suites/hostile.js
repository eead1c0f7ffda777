import { changing, varyingArguments } from '../support/emit-workloads.js';
import { across } from '../support/rows.js';

const libraries = ['callwire', 'precompiled', 'loop'];

export default {
  unit: 'ns an emit',
  rows: {
    'Changes every 4,200 emits': across(libraries, changing(4200)),
    'Changes every 8,400 emits': across(libraries, changing(8400)),
    'Changes every 20,000 emits': across(libraries, changing(20_000)),
    '2 to 5 arguments at random': across(libraries, varyingArguments),
  },
  ratios: {
    'callwire ÷ loop': (row) => row.callwire / row.loop,
    'precompiled ÷ loop': (row) => row.precompiled / row.loop,
  },
};
