import { rowsFor } from './dispatch.js';

/** As a user's esbuild leaves it, with every top-level class and constant turned into a `var`. */
export default {
  unit: 'ns an operation',
  rows: rowsFor(['bundled', 'callwire']),
  ratios: { 'bundled ÷ callwire': (row) => row.bundled / row.callwire },
};
