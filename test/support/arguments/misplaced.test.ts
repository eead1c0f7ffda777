import 'reflect-metadata';
import { container } from 'tsyringe';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';

let lib, warned;
const nothing = () => {};
const use = (made, step) => step(made);

// Each warning is given once by a copy of the package, so each test has its own.
beforeEach(async () => {
  vi.resetModules();
  lib = {
    ...(await import('../../../src')),
    ...(await import('../../../src/extensions/time')),
    ...(await import('../../../src/extensions/scene')),
    ...(await import('../../../src/extensions/tsyringe')),
    ...(await import('../../extensions/remote/pair')),
  };
  warned = [];
  vi.spyOn(console, 'warn').mockImplementation((message) => warned.push(message));
});

afterEach(() => void vi.restoreAllMocks());

describe.each(
  Object.entries({
    on: (options) => new lib.Signal().on(nothing, options),
    stream: (options) => new lib.EventDispatcher().stream('a', options),
    register: (options) => new lib.CommandMap().register('a', nothing, options),
    'a check': (options) => new lib.CallbackManager().register(nothing, options),
    set: (options) => new lib.Delegate().set({}, options),
    after: (options) => new lib.Scheduler().after(1, nothing, options),
    "a node's timer": (options) => new lib.SceneNode().after(1, nothing, options),
    "a link's call": (options) => lib.serving({ a() {} }).link.call('a', [], options),
  }),
)('%s', (_, register) => {
  it('warns once of a Scope, and once of an AbortSignal, in the place of its options', async () => {
    const scope = new lib.Scope();
    for (const options of [scope, scope, scope.signal, scope.signal]) await register(options);
    expect(warned).toEqual([
      expect.stringMatching(/Pass { scope }.$/),
      expect.stringMatching(/Pass { signal }.$/),
    ]);
  });

  it('says nothing of options that are right', async () => {
    for (const options of [{}, { scope: new lib.Scope() }, new AbortController()])
      await register(options);
    expect(warned).toEqual([]);
  });
});

it('says nothing of a Scope where only a signal is taken', async () => {
  await new lib.CallbackManager().run(new lib.Scope());
  expect(warned).toEqual([]);
});

it.each([
  [
    '{ execute, canExecute }',
    () => use(new lib.CommandMap(), (it) => it.register('a', nothing, { canExecute: nothing })),
  ],
  [
    '{ execute, schema }',
    () => use(new lib.CommandMap(), (it) => it.register('a', nothing, { schema: {} })),
  ],
  [
    'scope.add(wire(',
    () => lib.wire(container.createChildContainer(), [], { scope: new lib.Scope() }),
  ],
  ['{ limits: { unsentBytes } }', () => lib.pair({ unsentBytes: 5 })],
])('says once to write %s', (wayOut, mistake) => {
  mistake();
  mistake();
  expect(warned).toEqual([expect.stringContaining(wayOut)]);
});
