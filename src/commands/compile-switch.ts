// Turns a table of functions into a chain of comparisons with a call site for each, which an engine
// can inline as it does the branches of a switch. The source is made of counters alone: tags and
// functions reach it as constants.
import { codeGeneration } from '../support/host/code-generation.js';

// Past this many tags, comparing them one by one is slower than a lookup.
const MAX_TAGS = 32;

// A program that makes tables over and over must not compile for ever.
const MAX_COMPILED = 500;

let compiled = 0;

/** Writes the chain for the variable `tag`, given how to call the function of a name. */
export type WriteChain = (call: (fn: string) => string) => string;

/**
 * Runs the function body that `write` gives, which may use `helpers` by their names, and returns its
 * result. Undefined where compilation is off or would not pay.
 */
export function compileSwitch(
  table: readonly (readonly [tag: unknown, fn: unknown])[],
  helpers: object,
  write: (chain: WriteChain, name: string) => string,
): unknown {
  if (!codeGeneration.evaluate || table.length > MAX_TAGS || compiled === MAX_COMPILED)
    return undefined;
  const chain: WriteChain = (call) =>
    table.map((_, i) => `if (tag === t${i}) return ${call(`f${i}`)};`).join('\n');
  // The name makes each source distinct, or V8 would share type feedback between tables.
  const make = codeGeneration.evaluate(`function (table, helpers) {
    ${table.map((_, i) => `const [t${i}, f${i}] = table[${i}];`).join('\n')}
    const { ${Object.keys(helpers).join(', ')} } = helpers;
    ${write(chain, `switch${compiled++}`)}
  }`) as ((...given: unknown[]) => unknown) | undefined;
  return make?.(table, helpers);
}
