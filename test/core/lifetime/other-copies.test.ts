import { beforeAll, expect, it, vi } from 'vitest';
import { Scope, Signal, toObservable } from '../../../src';

let other;

beforeAll(async () => {
  vi.resetModules();
  other = await import('../../../src');
});

it("names the cause when it is given the other's scope", () => {
  const scope = new other.Scope();
  const cause = 'is from another installed copy of callwire. Run "npm dedupe".';
  expect(() => new Signal().on(() => {}, { scope })).toThrow(`scope ${cause}`);
  expect(() => new Scope(scope)).toThrow(`parent ${cause}`);
});

it.each(['subscription', 'scope'])("pauses, resumes and disposes the other's %s", (kind) => {
  const [signal, inner, scope] = [new other.Signal(), new other.Scope(), new Scope()];
  const subscription = signal.on(() => 'heard', { scope: inner });
  const held = scope.add(kind === 'scope' ? inner : subscription);
  const steps = [scope, 'pause', held, 'pause', scope, 'resume', held, 'resume', scope, 'dispose'];
  const heard = [];
  while (steps.length > 0) {
    steps.shift()[steps.shift()]();
    heard.push(signal.collect().length);
  }
  expect([heard, subscription.active]).toEqual([[0, 0, 0, 1, 0], false]);
});

it("pauses the other's subscription at once in a scope that is paused", () => {
  const scope = new Scope();
  scope.pause();
  expect(scope.add(new other.Signal().on(() => {})).paused).toBe(true);
});

it("completes an observable of the other's signal", () => {
  const [signal, complete] = [new other.Signal(), vi.fn()];
  toObservable(signal).subscribe({ complete });
  signal.clear();
  expect(complete).toHaveBeenCalledOnce();
});
