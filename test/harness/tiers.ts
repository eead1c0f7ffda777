import { afterEach, beforeEach, describe } from 'vitest';
import { tiering } from '../../src/core/dispatch/list/tiering';
import { compile } from '../../src/core/dispatch/tiers/compiler';
import { COPIES } from '../../src/core/dispatch/tiers/copies';
import { Lender } from '../../src/core/dispatch/tiers/lender';
import { enableTier, steadyHead } from '../../src/core/dispatch/tiers/promotion';
import { codeGeneration } from '../../src/support/host/code-generation';
import { evaluate } from '../../src/support/host/evaluate';
import { install } from '../../src/core/dispatch/tiers/runner';

/** The real policy, asked so often that it tries to compile at a list's first emit. */
function impatientPolicy() {
  enableTier('compiled', compile);
  const policy = tiering.promote;
  return (list, count) => {
    for (let samples = 0; samples < 100; samples++) policy(list, count);
    return false;
  };
}

/** Hands a tier the longest possible head of every list that is emitted. */
const promoting = (tier) => (list, count) => {
  const entries = list.snapshot();
  const order = entries.map(({ arrival }) => arrival);
  return tier(list, steadyHead(entries, order), count);
};

/** With so few copies, they run out and are recalled all the time. */
function lending() {
  const lender = new Lender(COPIES.slice(0, 3));
  return promoting((list, head, count) => head.length > 0 && lender.lend(list, head, count));
}

/** A copy for every two listeners, with empty sites around them. */
const scattering = () =>
  promoting((list, head, count) => {
    if (head.length === 0 || count > 3) return false;
    const stretches = COPIES.slice(0, Math.ceil(head.length / 2)).map((make, index) => ({
      make,
      sites: [undefined, head[2 * index], undefined, head[2 * index + 1]],
      loan: { runs: 0, isRecalled: false },
    }));
    install(list, stretches);
    return true;
  });

const codeGenerationForbidden = process.execArgv.includes(
  '--disallow-code-generation-from-strings',
);

const tiers = codeGenerationForbidden
  ? { 'compiler refused': impatientPolicy, precompiled: lending }
  : {
      loop: () => undefined,
      compiled: () => promoting(compile),
      'half compiled': () =>
        promoting((list, head, count) =>
          compile(list, head.slice(0, Math.ceil(head.length / 2)), count),
        ),
      precompiled: lending,
      'precompiled, in a chain': scattering,
    };

/** Runs the tests with every emit in the loop, compiled, in precompiled copies, and shared between them. */
export function inEachTier(defineTests) {
  const settings = { ...tiering };
  describe.each(Object.keys(tiers))('%s', (tier) => {
    beforeEach(() => {
      codeGeneration.evaluate = evaluate;
      Object.assign(tiering, { promote: tiers[tier](), stride: 1, countdown: 1 });
    });
    afterEach(() => void Object.assign(tiering, settings));
    defineTests();
  });
}
