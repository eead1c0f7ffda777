import { describe, expect, it, vi } from 'vitest';
import { Delegate, MulticastDelegate, Scope, STOP } from '../../src';
import { expectRefusal, isCollected, throwing } from '../harness/helpers';

class Layer {
  constructor(readonly name) {}
  greet(...args) {
    return [this.name, ...args].join(' ');
  }
}

describe('Delegate', () => {
  it('asks the implementer, then the defaults, each as this', () => {
    const status = new Delegate({
      name: 'default',
      greet: Layer.prototype.greet,
      ready: () => true,
    });
    expect(status.invoke('greet', 1)).toBe('default 1');
    status.set(new Layer('layer'));
    expect([status.invoke('greet', 1, 2), status.invoke('ready')]).toEqual(['layer 1 2', true]);
    expect([
      status.invoke('missing'),
      status.invoke('name'),
      new Delegate().invoke('greet'),
    ]).toEqual([undefined, undefined, undefined]);
  });

  it('replaces the implementer, whose old subscription then does nothing', () => {
    const status = new Delegate();
    const first = status.set(new Layer('a'));
    const second = status.set(new Layer('b'));
    first.pause();
    first.dispose();
    expect([first.active, status.invoke('greet')]).toEqual([false, 'b']);
    second.dispose();
    expect([status.current, status.invoke('greet')]).toEqual([undefined, undefined]);
  });

  it('lets the defaults answer while the implementer is paused', () => {
    const status = new Delegate(new Layer('default'));
    const scope = new Scope();
    scope.pause();
    status.set(new Layer('layer'), { scope });
    expect([status.invoke('greet'), status.current.name]).toEqual(['default', 'layer']);
    scope.resume();
    expect(status.invoke('greet')).toBe('layer');
  });

  it('keeps its implementer when set fails or is over already', () => {
    const status = new Delegate();
    status.set(new Layer('kept'));
    expectRefusal(() => status.set(null), TypeError, 'implementer must be an object, not null.');
    expect(() => status.set({}, { scope: 1 })).toThrow(TypeError);
    expect(status.set({}, { signal: AbortSignal.abort() }).active).toBe(false);
    expect(status.invoke('greet')).toBe('kept');
  });

  it('lets go of a disposed implementer', async () => {
    const status = new Delegate();
    let kept;
    const implementer = () => {
      const layer = new Layer('a');
      (kept = status.set(layer)).dispose();
      return layer;
    };
    expect([await isCollected(implementer), kept.active]).toEqual([true, false]);
  });
});

describe('MulticastDelegate', () => {
  it('collects from those that have the method, up to a STOP', () => {
    const all = new MulticastDelegate();
    for (const each of [new Layer('a'), {}, { greet() {} }, { greet: () => STOP }, new Layer('z')])
      all.add(each);
    all.add(new Layer('first'), { priority: -1 });
    expect(all.collect('greet', 1)).toEqual(['first 1', 'a 1', undefined]);
  });

  it('removes an implementer, however often it was added', () => {
    const all = new MulticastDelegate();
    const layer = new Layer('a');
    all.add(layer);
    all.add(layer);
    expect([all.remove(layer), all.remove(layer), all.collect('greet')]).toEqual([true, false, []]);
    expectRefusal(
      () => all.remove(undefined),
      TypeError,
      'implementer must be an object, not undefined.',
    );
  });

  it("tells onError the method's name", () => {
    const onError = vi.fn();
    const all = new MulticastDelegate({ onError });
    all.add({ greet: throwing('oops') });
    all.invoke('greet', 1);
    all.collect('greet', 1);
    expect(onError.mock.calls).toEqual(Array(2).fill(['oops', 'greet']));
  });
});
