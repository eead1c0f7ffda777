/**
 * Flags for a Node whose heap is weighed, or that is to collect an object. While V8 compiles a function in
 * the background, it holds all that the function's closure holds, and the longer the busier the machine.
 */
export const EXACT_HEAP = ['--expose-gc', '--no-concurrent-recompilation'];
