import { rowsFor as busyRows } from './dispatch.js';
import { rowsFor as smallRows } from './small.js';

const libraries = ['callwire', 'baseline', 'emitter', 'baseline emitter'];

/** This checkout beside another that has been built, whose absolute path is in BASELINE. */
export default {
  unit: 'ns an operation',
  rows: { ...smallRows(libraries), ...busyRows(libraries) },
  ratios: {
    'baseline ÷ callwire': (row) => row.baseline / row.callwire,
    'The same for the emitter': (row) => row['baseline emitter'] / row.emitter,
  },
};
