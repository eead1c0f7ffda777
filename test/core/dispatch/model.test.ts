import fc from 'fast-check';
import { expect, it } from 'vitest';
import { alternating, emitters, otherListeners, withWildcards } from '../../harness/emitters';
import { inEachTier } from '../../harness/tiers';
import { naiveEmitter, program, trace } from './naive';

inEachTier(() => {
  const subjects = {
    ...emitters,
    ...otherListeners,
    'on and onAny': () => withWildcards(alternating()),
  };
  it.each(Object.keys(subjects))('%s matches the naive model, call for call', (name) => {
    fc.assert(
      fc.property(program, (steps) => {
        expect(trace(steps, subjects[name]())).toBe(trace(steps, naiveEmitter()));
      }),
    );
  });

  it.each(Object.keys(subjects))(
    '%s has one demand scope open just while it has listeners',
    (name) => {
      fc.assert(
        fc.property(program, (steps) => {
          const emitter = subjects[name]();
          const closings = [];
          const hook = emitter.onDemand((scope) => {
            const opening = closings.push(0) - 1;
            scope.add(() => closings[opening]++);
          });
          const open = () => closings.filter((times) => times === 0).length;
          const count = () => `${emitter.count()} ${open()}`;
          const naive = naiveEmitter();
          const naiveCount = () => `${naive.count()} ${Math.min(naive.count(), 1)}`;
          expect(trace(steps, { ...emitter, count })).toBe(
            trace(steps, { ...naive, count: naiveCount }),
          );
          hook.dispose();
          expect(closings).toEqual(closings.map(() => 1));
        }),
        { numRuns: fc.readConfigureGlobal().numRuns / 2 },
      );
    },
  );
});
