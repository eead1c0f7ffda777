import { describe, expect, it, vi } from 'vitest';
import { EventDispatcher, Scope, Signal } from '../../src';
import { emitters } from '../harness/emitters';
import { expectRefusal, heapGrowth, throwing, thrownBy } from '../harness/helpers';

const noop = () => {};

function tracked() {
  const calls = [];
  const hook = (scope) => (calls.push('open'), scope.add(() => calls.push('close')));
  return { calls, hook };
}

describe.each(Object.entries(emitters))('%s', (_, create) => {
  const routes = {
    dispose: ({ on }) => on(noop).dispose,
    off: ({ on, off }) => (on(noop), () => off(noop)),
    once: ({ once, emit }) => (once(noop), emit),
    clear: ({ on, clear }) => (on(noop).pause(), on(noop), clear),
    'a scope': ({ on }, scope = new Scope()) => (on(noop, { scope }), scope.dispose),
    'an abort': ({ on }, stop = new AbortController()) => (on(noop, stop), () => stop.abort()),
    next: ({ next, emit }) => (next(), emit),
    "a stream's end": ({ stream }) => stream().return,
  };

  it.each(Object.keys(routes))(
    'opens for the first listener, and closes on %s, each time',
    (route) => {
      const emitter = create();
      const { calls, hook } = tracked();
      emitter.onDemand(hook);
      for (let round = 0; round < 2; round++) {
        const leave = routes[route](emitter);
        calls.push('listening');
        leave();
      }
      expect(calls.join()).toBe('open,listening,close,open,listening,close');
    },
  );

  it('opens at once if there is a listener, and closes with its own subscription', () => {
    const { on, onDemand } = create();
    const { calls, hook } = tracked();
    const scope = new Scope();
    on(noop);
    onDemand(hook, { scope });
    scope.dispose();
    onDemand(hook, { scope });
    on(noop);
    expect(calls).toEqual(['open', 'close']);
  });

  it('is held back by a pause, which pauses an open scope too', () => {
    const { on, onDemand } = create();
    const scopes = [];
    const subscription = onDemand((scope) => scopes.push(scope));
    subscription.pause();
    on(noop);
    const seen = [scopes.length];
    for (const step of ['resume', 'pause', 'resume'])
      seen.push((subscription[step](), scopes[0].paused));
    expect([seen, scopes.length]).toEqual([[0, false, true, false], 1]);
  });

  it('lets on, next and a stream hear what the hook emits at once', async () => {
    const { on, next, stream, emit, clear, onDemand } = create();
    const { calls, hook } = tracked();
    onDemand((scope) => (emit('now'), hook(scope)));
    expect(await next()).toEqual(['now']);
    expect(await stream().next()).toEqual({ done: false, value: ['now'] });
    clear();
    on((text) => calls.push(text));
    expect(calls).toEqual(['open', 'close', 'open', 'close', 'now', 'open']);
  });

  it('subscribes nothing if a hook throws, and closes what had opened', async () => {
    const { on, next, stream, count, onDemand } = create();
    const { calls, hook } = tracked();
    onDemand(hook);
    const broken = onDemand((scope) => (hook(scope), throwing('why')()));
    expect([thrownBy(() => on(noop)), calls.join()]).toEqual(['why', 'open,open,close,close']);
    expect([thrownBy(stream), await next().catch(String), count()]).toEqual(['why', 'why', 0]);
    broken.dispose();
    on(noop);
    const late = vi.fn(throwing('late'));
    expect(thrownBy(() => onDemand(late))).toBe('late');
    on(noop);
    expect(late).toHaveBeenCalledOnce();
  });

  it('still calls the last once listener when closing throws', () => {
    const { once, emit, onDemand } = create();
    const listener = vi.fn();
    onDemand((scope) => scope.add(throwing('why')));
    once(listener);
    expect([thrownBy(() => emit(1)), listener.mock.calls]).toEqual(['why', [[1]]]);
  });

  it('refuses what is no hook', () => {
    expectRefusal(() => create().onDemand(), TypeError, 'hook must be a function, not undefined.');
  });
});

it('counts the wildcards that would hear the name', () => {
  const events = new EventDispatcher();
  const { calls, hook } = tracked();
  events.onDemand('user.in', hook);
  events.on('other', noop);
  events.onMatch('team.*', noop);
  expect(calls).toEqual([]);
  const any = events.onAny(noop);
  events.onMatch('user.*', noop);
  any.dispose();
  events.clear('user.in');
  expect(calls).toEqual(['open']);
  events.clearAll();
  events.onMatch(['user.in'], noop);
  expect(calls).toEqual(['open', 'close', 'open']);
});

it('does not replay an old emit after a newer one from the hook, and keeps onError', () => {
  const seen = [];
  const signal = new Signal({ replay: true, onError: (error) => seen.push(error) });
  signal.emit('old');
  signal.onDemand(() => signal.emit('new'));
  signal.on((text) => throwing(text)());
  expect(seen).toEqual(['new']);
});

it('keeps no memory for hooks that have ended', () => {
  const events = new EventDispatcher();
  const growth = heapGrowth(() => {
    for (let id = 0; id < 50_000; id++) events.onDemand(id, noop).dispose();
  });
  expect([growth < 1_000_000, events.listenerCount()]).toEqual([true, 0]);
});

it('tests each wildcard against each name with a hook twice, as it comes and as it goes', () => {
  const [events, open] = [new EventDispatcher(), new Set()];
  for (let id = 0; id < 40; id++) {
    events.onDemand(`room.${id}.say`, (scope) => (open.add(id), scope.add(() => open.delete(id))));
  }
  const tests = vi.spyOn(String.prototype, 'startsWith');
  const wildcards = Array.from({ length: 40 }, (_, id) =>
    events.onMatch(`room.${id % 20}.*`, () => {}),
  );
  const sizes = [open.size];
  for (const half of [wildcards.slice(0, 20), wildcards.slice(20)]) {
    for (const wildcard of half) wildcard.dispose();
    sizes.push(open.size);
  }
  const { length } = tests.mock.calls;
  tests.mockRestore();
  expect([sizes, length]).toEqual([[20, 20, 0], 2 * 40 * 40]);
});
