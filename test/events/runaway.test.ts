import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Signal } from '../../src';
import { emitters } from '../harness/emitters';
import { rejection, thrownBy, watchUnhandled } from '../harness/helpers';

const RUNAWAY = expect.objectContaining({ message: expect.stringMatching(/^Runaway/) });
const below = (frames, call) => (frames === 0 ? call() : [below(frames - 1, call)][0]);

describe.each(Object.entries(emitters))('%s', (_, create) => {
  it.each(['emitAsync', 'emitParallel'])(
    'tells onError once of a recursion of %s that nobody awaits',
    async (method) => {
      const [unhandled, errors] = [watchUnhandled(), []];
      const emitter = create({ onError: (error) => errors.push(error) });
      emitter.on(() => void emitter[method]());
      await emitter[method]();
      await sleep(20);
      expect([errors, unhandled]).toEqual([[RUNAWAY], []]);
    },
  );

  it('reports a recursion of emitParallel once under bail', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => logged.mockRestore());
    const emitter = create({ bail: true });
    for (let count = 0; count < 2; count++) emitter.on(() => emitter.emitParallel());
    expect([await rejection(emitter.emitParallel()), logged.mock.calls]).toEqual([RUNAWAY, []]);
  });

  it('tells onError once of async listeners whose stacks would overflow before the limit', async () => {
    const errors = [];
    const emitter = create({ onError: (error) => errors.push(error) });
    for (let count = 0; count < 2; count++) emitter.on(async () => void below(60, emitter.emit));
    emitter.emit();
    await sleep(1);
    expect(errors).toEqual([RUNAWAY]);
  });

  it('takes an overflow by one listener, some emits deep, for its own error', () => {
    const emitter = create();
    emitter.on((depth) => (depth < 10 ? emitter.emit(depth + 1) : below(Infinity)));
    expect(thrownBy(() => emitter.emit(0)).stack).toMatch(/call stack[^]*below/);
  });
});

it('ends a recursion of for await over emitEach', async () => {
  const hook = new Signal();
  let calls = 0;
  async function ask() {
    for await (const answer of hook.emitEach()) calls += answer;
  }
  hook.on(() => 1);
  hook.on(() => calls < 5000 && ask());
  expect([await rejection(ask()), calls <= 501]).toEqual([RUNAWAY, true]);
});
