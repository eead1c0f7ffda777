import { afterEach, beforeEach, describe } from 'vitest';
import { compile } from '../../src/dispatch/compiler';
import { enableCompilation, steadyHead } from '../../src/dispatch/promotion';
import { tiering } from '../../src/dispatch/tiering';

/** The real policy, asked so often that it tries to compile at a list's first emit. */
function impatientPolicy() {
  enableCompilation();
  const policy = tiering.promote;
  return (list, count) => {
    for (let samples = 0; samples < 100 && tiering.promote; samples++) policy(list, count);
    return false;
  };
}

/** Compiles a head of the length that `lengthOf` gives for the longest possible one. */
const compiling = (lengthOf) => () => (list, count) => {
  const listeners = list.snapshot();
  const head = steadyHead(
    listeners,
    listeners.map(({ arrival }) => arrival),
  );
  list.useCode(compile(list, head.slice(0, lengthOf(head.length)), count));
  return true;
};

export const codeGenerationForbidden = process.execArgv.includes(
  '--disallow-code-generation-from-strings',
);

const tiers = codeGenerationForbidden
  ? { 'compiler refused': impatientPolicy }
  : {
      loop: () => undefined,
      compiled: compiling((length) => length),
      'half compiled': compiling((length) => Math.ceil(length / 2)),
    };

/** Runs the tests with every emit in the loop, compiled, and shared between the two. */
export function inEachTier(defineTests) {
  const settings = { ...tiering };
  describe.each(Object.keys(tiers))('%s', (tier) => {
    beforeEach(() => {
      Object.assign(tiering, { promote: tiers[tier](), stride: 1, countdown: 1 });
    });
    afterEach(() => void Object.assign(tiering, settings));
    defineTests();
  });
}
