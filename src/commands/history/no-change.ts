/** The type of `NO_CHANGE`. */
export type NoChange = symbol & { readonly callwire: 'NO_CHANGE' };

/**
 * A command's `execute` returns this when it changed nothing, so that no history records it.
 *
 * @example
 * ```ts
 * history.execute({ execute: () => (selection ? cut(selection) : NO_CHANGE), undo: paste });
 * ```
 */
export const NO_CHANGE = /* @__PURE__ */ Symbol.for('callwire.NO_CHANGE') as NoChange;
