/** The seam for `callwire/compile`, which alone may turn text into code. */
export const codeGeneration: {
  /** The value of an expression, or undefined if the host will not evaluate it. */
  evaluate: ((expression: string) => unknown) | undefined;
} = { evaluate: undefined };
