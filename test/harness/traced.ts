import { traceCallbacks } from '../../src/extensions/debug';

// Every callback of the tests is traced twice over, and none of them may notice.
traceCallbacks((_, run) => run(() => {}));
traceCallbacks(() => {});
