import { codeGeneration } from './code-generation.js';

export function evaluate(expression: string): unknown {
  try {
    return new Function(`'use strict'; return ${expression}`)();
  } catch (error) {
    // A full stack passes. Anything else means that code generation is forbidden here, and each
    // further try would be one more policy violation.
    if (!(error instanceof RangeError)) codeGeneration.evaluate = undefined;
    return undefined;
  }
}
