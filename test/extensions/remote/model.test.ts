import { getEventListeners } from 'node:events';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { CommandMap, Scope } from '../../../src';
import { connect } from '../../../src/extensions/remote';
import { turn, wires } from './pair';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => void vi.useRealTimers());

const step = (weight, kind, fields = {}) => ({
  weight,
  arbitrary: fc.record({ kind: fc.constant(kind), side: fc.nat(1), pick: fc.nat(), ...fields }),
});
const steps = fc.array(
  fc.oneof(
    step(20, 'call', { timeout: fc.constantFrom(undefined, 10, 30), kept: fc.boolean() }),
    step(30, 'deliver'),
    step(12, 'answer', { fails: fc.boolean() }),
    step(6, 'callBack'),
    step(6, 'cancel'),
    step(4, 'wait'),
    step(6, 'yield'),
    step(1, 'close', { how: fc.constantFrom('dispose', 'disposeAsync', 'cut') }),
  ),
  { maxLength: 60, size: 'max' },
);

it('settles each call once, for a reason that it had, and then holds nothing', async () => {
  const property = fc.asyncProperty(
    steps,
    fc.constantFrom(1, 2, Infinity),
    async (program, concurrency) => {
      const ends = wires({ byHand: true });
      const [calls, running, started, errors] = [[], [], [[], []], []];
      const scope = new Scope();
      let closing = false;
      const links = ends.map((end, side) => {
        const work = (id, callback, signal) =>
          new Promise((resolve, reject) => {
            started[side].push(id);
            running.push({ id, callback, signal, resolve, reject });
          });
        const onError = (error) => errors.push(error.message);
        return connect(end, { commands: new CommandMap({ work }), concurrency, onError });
      });

      function answer({ id, resolve, reject }, fails) {
        calls[id].may.push(`${fails ? 'failed' : 'result'} ${id}`);
        if (fails) reject(new Error(`failed ${id}`));
        else resolve(`result ${id}`);
      }

      const actions = {
        call({ side, timeout, kept }) {
          const id = calls.length;
          const call = { controller: new AbortController(), may: [], outcomes: [], timeout };
          const { signal } = call.controller;
          const callback = (from) =>
            (from !== id || (!kept && call.outcomes.length > 0)) && errors.push('stray');
          calls.push(call);
          links[side]
            .call('work', [id, callback, signal], {
              signal,
              timeout,
              scope: kept ? scope : undefined,
            })
            .catch((error) => (error.name === 'Error' ? error.message : error.name))
            .then((outcome) => call.outcomes.push(outcome));
        },
        deliver: ({ side }) => ends[side].deliver(),
        answer: ({ pick, fails }) =>
          running.splice(pick % (running.length || 1), 1).forEach((work) => answer(work, fails)),
        callBack({ pick }) {
          const work = running[pick % running.length];
          work?.callback(work.id);
        },
        cancel({ pick }) {
          const call = calls[pick % calls.length];
          call?.may.push('AbortError');
          call?.controller.abort();
        },
        wait() {
          for (const call of calls) if (call.timeout) call.may.push('TimeoutError');
          vi.advanceTimersByTime(10);
        },
        yield: turn,
        close({ side, how }) {
          closing = true;
          if (how === 'cut') for (const end of ends) end.receiver?.closed(new Error('cut'));
          else links[side][how]();
        },
      };
      for (const each of program) {
        const pending = actions[each.kind](each);
        if (each.kind === 'yield') await pending;
      }

      scope.dispose();
      do {
        for (const end of ends) while (end.sent.length > 0) end.deliver();
        for (const work of running.splice(0)) answer(work, false);
        await turn();
      } while (running.length + ends[0].sent.length + ends[1].sent.length > 0);

      for (const { outcomes, may, controller } of calls) {
        expect(outcomes).toHaveLength(1);
        expect(closing ? [...may, 'LinkClosedError'] : may).toContain(outcomes[0]);
        expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
      }
      for (const ids of started) expect(ids).toEqual([...new Set(ids)].sort((a, b) => a - b));
      for (const link of links)
        expect(link.toJSON()).toMatchObject({
          active: !closing,
          calling: 0,
          serving: 0,
          lent: 0,
          borrowed: 0,
        });
      expect(errors.filter((message) => !message.includes('after it had ended'))).toEqual([]);
      expect(vi.getTimerCount()).toBe(0);
      for (const link of links) link.dispose();
    },
  );
  await fc.assert(property);
});
