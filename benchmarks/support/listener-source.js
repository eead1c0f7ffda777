/** A function that makes the listener of this number, given its tally. */
export const makerSource = (id) =>
  `(tally) => function listener${id}(a, b) { tally.total = (tally.total + a + b + ${id}) & 0xffffff; }`;

/** Where there may be no eval, bundle.js replaces this with functions that it has written out. */
export const makerOf = (id) => new Function(`'use strict'; return ${makerSource(id)}`)();
