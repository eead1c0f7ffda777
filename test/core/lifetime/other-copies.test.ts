import { inspect } from 'node:util';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import * as own from '../../../src';
import { CommandMap, Scope, Signal, toObservable } from '../../../src';
import { SceneNode, Stage } from '../../../src/extensions/scene';
import { Scheduler } from '../../../src/extensions/time';
import { never, pair, serving } from '../../extensions/remote/pair';
import { isCollected, rejection, throwing, thrownBy } from '../../harness/helpers';
import { other } from '../../harness/other-copy';

const holding = (scope) => Number(/holding: (\d+)/.exec(inspect(scope))[1]);

describe.each(
  Object.entries({
    'as an option': (signal, scope) => signal.on(() => {}, { scope }),
    'as a parent': (signal, scope) => signal.on(() => {}, { scope: new Scope(scope) }),
    'through add': (signal, scope) => scope.add(signal.on(() => {})),
  }),
)("the other's scope %s", (_, subscribe) => {
  it('pauses, resumes and disposes a listener', () => {
    const [signal, scope] = [new Signal(), new other.Scope()];
    subscribe(signal, scope);
    const heard = ['pause', 'resume', 'dispose'].map(
      (step) => (scope[step](), signal.collect().length),
    );
    expect([heard, signal.listenerCount, holding(scope)]).toEqual([[0, 1, 0], 0, 0]);
  });

  it('holds back or ends a listener at once, if it is paused or has ended', () => {
    const [paused, ended] = [new other.Scope(), new other.Scope()];
    paused.pause();
    ended.dispose();
    expect(subscribe(new Signal(), paused).paused).toBe(true);
    expect(subscribe(new Signal(), ended).active).toBe(false);
  });
});

it('lets go of a subscription or scope that has ended', async () => {
  const [signal, scope] = [new Signal(), new other.Scope()];
  const ended = (made) => (made.dispose(), made.internalLifetime());
  expect(await isCollected(() => ended(signal.on(() => {}, { scope })))).toBe(true);
  expect(await isCollected(() => ended(scope.add(signal.on(() => {}))))).toBe(true);
  expect(await isCollected(() => ended(new Scope(scope)))).toBe(true);
  expect(holding(scope)).toBe(0);
});

it('gives the timeout to each step of the other scope, and goes on with the rest of it', async () => {
  const [app, child, seen] = [new Scope(), new other.Scope(), []];
  child.add(() => seen.push('first'));
  child.add(never);
  app.add(child);
  const { message } = await rejection(app.disposeAsync({ timeout: 1 }));
  expect([message, seen]).toEqual([expect.stringMatching(/^The cleanup "never" took/), ['first']]);
});

it('leaves behind a scope whose own shutdown is stuck', async () => {
  const app = new Scope();
  const child = new other.Scope(app);
  child.add(never);
  void child.disposeAsync();
  await expect(app.disposeAsync({ timeout: 1 })).rejects.toThrow('A child scope took more');
});

it('throws the errors of both copies as one flat AggregateError', () => {
  const app = new Scope();
  app.add(throwing('a'));
  const child = new other.Scope(app);
  for (const error of 'bc') child.add(throwing(error));
  expect(thrownBy(app.dispose).errors).toEqual([...'cba']);
});

it('refuses a circle of scopes, wherever it is closed', () => {
  const top = new Scope();
  const middle = new other.Scope(top);
  const bottom = new Scope(middle);
  for (const close of [() => bottom.add(top), () => bottom.add(middle), () => middle.add(top)]) {
    expect(close).toThrow('A scope cannot hold itself or a scope above it.');
  }
});

it("takes the other's scope for timers' keys, nodes, links and calls", async () => {
  const [scope, scheduler, signal] = [
    new other.Scope(),
    new Scheduler(),
    new own.EventDispatcher(),
  ];
  const [first, second] = [1, 2].map(() => scheduler.after(1, () => {}, { scope, key: 'k' }));
  const ofNode = new Stage().addChild(new SceneNode()).listen(signal, 'a', () => {}, { scope });
  const { link } = pair({ commands: new CommandMap({ keep() {} }) }, { scope });
  await link.call('keep', [() => {}], { scope });
  const all = [first, second, ofNode, link];
  expect(all.map(({ active }) => active)).toEqual([false, true, true, true]);
  await scope.disposeAsync();
  expect(all.map(({ active }) => active)).toEqual([false, false, false, false]);
});

it("refuses to rank a node's listener in the other's dispatcher, and subscribes nothing", () => {
  const [events, node] = [new other.EventDispatcher(), new SceneNode()];
  onTestFinished(node.dispose);
  expect(() => node.listen(events, 'a', () => {})).toThrow("from the node's own copy of callwire");
  expect(events.listenerCount()).toBe(0);
});

it("refuses the other's subscription as a scope", () => {
  const scope = new other.Signal().on(() => {});
  expect(() => new Signal().on(() => {}, { scope })).toThrow('scope must be a Scope, not object.');
});

describe('instanceof', async () => {
  const entries = () =>
    Promise.all([
      import('../../../src'),
      import('../../../src/extensions/debug'),
      import('../../../src/extensions/nats'),
      import('../../../src/extensions/remote'),
    ]);
  const errorClasses = async () =>
    (vi.resetModules(), await entries())
      .flatMap(Object.values)
      .filter((value, at, all) => value.prototype instanceof Error && all.indexOf(value) === at);
  const [ours, theirs] = [await errorClasses(), await errorClasses()];
  const instanceOf = (Class) => Reflect.construct(Error, [], Class);

  it('is true for the same error class of another copy, and for no other', () => {
    expect(ours.filter((Class) => !theirs.includes(Class))).toHaveLength(15);
    for (const Ours of ours) {
      const matches = theirs.filter((Theirs) => instanceOf(Theirs) instanceof Ours);
      expect(matches.map(({ name }) => name)).toEqual([Ours.name]);
      const named = Object.assign(new Error(), { name: Ours.name });
      const others = [named, null, undefined, 1, Object.create(null), Ours.prototype];
      expect(others.filter((value) => value instanceof Ours)).toEqual([]);
    }
  });

  it("tells a user's subclass from its base", () => {
    class Mine extends own.ClearedError {}
    class Theirs extends other.ClearedError {}
    const errors = [new Mine(), new Theirs(), new own.ClearedError(), new other.ClearedError()];
    expect(errors.map((error) => error instanceof Mine)).toEqual([true, false, false, false]);
    expect(errors.every((error) => error instanceof own.ClearedError)).toBe(true);
  });

  it("holds across a link for what the other's code threw", async () => {
    const { link } = serving({ ask: () => new other.CommandMap().execute('gone') });
    const error = await rejection(link.execute('ask'));
    expect([error.constructor, error.command]).toEqual([own.UnknownCommandError, 'gone']);
  });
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

it("holds the other's subscription once, however often it is added", () => {
  const [scope, subscription] = [new Scope(), new other.Signal().on(() => {})];
  scope.add(scope.add(subscription));
  expect(holding(scope)).toBe(1);
});

it.each([
  ['as its parent', (app) => new other.Scope(app)],
  ['through add', (app) => app.add(new other.Scope())],
])(
  "lets a cleanup of the other's scope await the end of ours, which holds it %s",
  async (_, childOf) => {
    const [app, seen] = [new Scope(), []];
    const child = childOf(app);
    child.add(() => app.disposeAsync().then(() => seen.push('released')));
    // With this before it, none of our cleanups is on the stack at its turn.
    child.add(async () => {});
    await app.disposeAsync({ timeout: 100 });
    expect(seen).toEqual(['released']);
  },
);

it("lets a node tell whether the other's scope has ended", () => {
  const [scope, node] = [new other.Scope(), new SceneNode()];
  const subscription = node.listen(new own.EventDispatcher(), 'a', () => {}, { scope });
  node.dispose();
  expect([subscription.active, scope.active]).toEqual([false, true]);
});
