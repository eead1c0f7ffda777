import {
  AsyncCommandHistory,
  CallbackManager,
  CommandHistory,
  CommandMap,
  Delegate,
  EventDispatcher,
  MulticastDelegate,
  Scope,
  Signal,
} from '../../../src';
import { SceneNode, Stage } from '../../../src/extensions/scene';
import { by, Scheduler } from '../../../src/extensions/time';

const noop = () => {};

/** Each kind of handle to a callback, beside a function that tells whether the callback is called. */
export const subscriptions = {
  listener() {
    const signal = new Signal();
    return [signal.on(() => true), () => signal.collect().length > 0];
  },
  'listener with options'() {
    const signal = new Signal();
    const options = { scope: new Scope(), priority: 1 };
    return [signal.on(() => true, options), () => signal.collect().length > 0];
  },
  command() {
    const commands = new CommandMap();
    return [commands.register('a', noop), () => commands.canExecute('a')];
  },
  check() {
    const checks = new CallbackManager();
    return [checks.register(noop), () => checks.runSync().results.length > 0];
  },
  delegate() {
    const delegate = new Delegate();
    return [delegate.set({ a: () => true }), () => delegate.invoke('a') === true];
  },
  timer: () => ticking((scheduler, target) => scheduler.every(1, () => target.x++)),
  run: () => ticking((scheduler, target) => scheduler.run(by(1000, { x: 1 }), target)),
  scope() {
    const [signal, scope] = [new Signal(), new Scope()];
    signal.on(() => true, { scope });
    return [scope, () => signal.collect().length > 0];
  },
};

function ticking(start) {
  const [scheduler, target] = [new Scheduler(), { x: 0 }];
  const moves = (before = target.x) => (scheduler.tick(1), target.x !== before);
  return [start(scheduler, target), moves];
}

async function useHistory(history) {
  const seen = [];
  history.changed.on(() => seen.push(history.canUndo));
  const step = { label: 'step', execute: noop, undo: noop };
  await history.execute(step);
  await history.transaction('group', (tx) => tx.execute(step));
  await history.markSaved();
  (await history.beginSave())();
  history.beginGesture?.('Move').commit();
  seen.push(history.inGesture);
  seen.push(await history.undo(), history.undoLabel, history.redoLabel, history.isSaved);
  seen.push(await history.redo(), history.canRedo);
  await history.clear();
  return seen;
}

function useNode(node, wrap) {
  const seen = [];
  const stage = node instanceof Stage ? node : wrap(new Stage());
  if (node !== stage) stage.addChild(node);
  const child = wrap(new SceneNode({ name: 'child', tag: 1, width: 9, height: 9 }));
  const events = wrap(new EventDispatcher());
  child.entered.on(() => seen.push('entered'));
  child.exited.on(() => seen.push('exited'));
  node.addChild(child);
  child.zIndex = child.globalZ = 2;
  child.listen(events, 'a', () => seen.push('heard'));
  child.onPointer({ down: (pointer) => seen.push(child.contains(pointer)) });
  child.run(by(2, { x: 2 }));
  child.every(1, () => seen.push('every'), { key: 'k' });
  child.after(1, () => seen.push('after'), { scope: wrap(new Scope()) });
  child.onFrame(() => seen.push('frame'));
  node.pause({ recursive: true });
  node.resume({ recursive: true });
  events.emit('a');
  stage.scheduler.tick(1);
  stage.pointers.dispatch('down', [{ id: 1, x: 5, y: 5 }]);
  seen.push(child.toLocal(child.toWorld({ x: 1, y: 1 })), child.x, stage.drawOrder().length);
  seen.push(node.childByName('child').tag, node.childByTag(1).name, node.find('//c.*').length);
  child.removeFromParent();
  seen.push(child.onStage, child.parent, node.children.length);
  node.dispose();
  return [...seen, node.scope.disposed];
}

/** Each class: how to make one, and a tour of its members that returns what it saw. */
export const classes = {
  Signal: [
    () => new Signal({ replay: true }),
    async (signal) => {
      const seen = [];
      const record = (...args) => seen.push(args);
      const waits = Promise.all([signal.next(), signal.stream().next()]);
      signal.onDemand(() => seen.push('wanted'));
      signal.on(record);
      signal.view.once(record);
      seen.push(signal.listenerCount, signal.emit(1), signal.emit(1, 2, 3, 4), signal.collect());
      seen.push(await signal.emitAsync(2), await signal.emitParallel(3), await waits);
      seen.push(
        [...signal.emitEach(4)],
        signal.off(record),
        signal.once(record).active,
        signal.clear(),
      );
      return seen;
    },
  ],
  EventDispatcher: [
    () => new EventDispatcher(),
    async (events) => {
      const seen = [];
      const record = (...args) => seen.push(args);
      const waits = Promise.all([events.next('a'), events.stream('a').next()]);
      events.on('a', record);
      events.once('a', record);
      events.view.onAny(record);
      events.onMatch('a*', record);
      events.signalOf('a').once(record);
      events.onDemand('a', () => seen.push(events.eventNames()));
      seen.push(events.listenerCount('a'), events.hasListeners('b'), events.emit('a', 1));
      seen.push(await events.emitAsync('a', 2), await events.emitParallel('a', 3), await waits);
      events.post('a', 4);
      events.flush();
      events.enabled = false;
      seen.push(events.enabled, events.emit('a'), events.emitForced('a', 5));
      seen.push(events.off('a', record), events.clear('a'), events.clearAll());
      return seen;
    },
  ],
  Scope: [
    () => new Scope(),
    async (scope, wrap) => {
      const seen = [];
      const child = new Scope(scope);
      const members = [new Signal().on(noop, { scope }), scope.add(wrap(new Scope())), child];
      const { signal } = scope;
      scope.add(() => seen.push('cleanup'));
      scope.pause();
      seen.push(scope.paused, ...members.map(({ paused }) => paused));
      scope.resume();
      scope.clear();
      seen.push(signal.aborted, scope.disposed, ...members.map(({ active }) => active));
      scope[Symbol.dispose]();
      await scope.disposeAsync();
      return [...seen, scope.disposed];
    },
  ],
  Delegate: [
    () => new Delegate({ b: () => 2 }),
    (delegate) => {
      delegate.set({ a: () => 1 });
      return [delegate.invoke('a'), delegate.invoke('b'), Object.keys(delegate.current)];
    },
  ],
  MulticastDelegate: [
    () => new MulticastDelegate(),
    async (all) => {
      const one = { a: () => 1 };
      all.add(one);
      return [
        await all.invokeAsync('a'),
        [...all.invokeEach('a')],
        all.invoke('a'),
        all.collect('a'),
        all.remove(one),
        all.collect('a'),
      ];
    },
  ],
  CallbackManager: [
    () => new CallbackManager(),
    async (checks) => {
      const seen = [];
      checks.started.on((name) => seen.push(name));
      checks.finished.on(({ status }) => seen.push(status));
      checks.register(noop);
      return [seen, checks.runSync().ok, (await checks.run()).ok];
    },
  ],
  CommandMap: [
    () => new CommandMap({ a: () => 1 }),
    async (commands) => {
      const first = commands.execute('a');
      const changed = [];
      commands.onChange((name) => changed.push(name));
      commands.register('b', () => 2);
      commands.use((_, next) => next() * 10);
      const asked = [
        commands.has('b'),
        commands.names(),
        commands.canExecute('b'),
        commands.metaOf('b'),
        commands.notifyChange(),
      ];
      return [first, asked, changed, commands.execute('b'), await commands.dispatch('a')];
    },
  ],
  CommandHistory: [() => new CommandHistory(), useHistory],
  AsyncCommandHistory: [() => new AsyncCommandHistory(), useHistory],
  Scheduler: [
    () => new Scheduler(),
    async (scheduler, wrap) => {
      const [seen, target] = [[], { x: 0 }];
      scheduler.timeScale = 2;
      for (const method of ['every', 'after']) scheduler[method](2, () => seen.push(method));
      scheduler.onFrame((dt) => seen.push(dt));
      const run = wrap(scheduler.run(wrap(by(2, { x: 1 })), target));
      scheduler.tick(1);
      scheduler.start().dispose();
      scheduler.clear();
      return [seen, target, scheduler.timeScale, await run.finished];
    },
  ],
  SceneNode: [() => new SceneNode(), useNode],
  Stage: [() => new Stage(), useNode],
  Pointers: [
    () => new Stage().pointers,
    (pointers) => {
      const seen = [];
      pointers.on({ down: ({ x }) => seen.push(x) });
      pointers.onBatch({ down: (all) => seen.push(all.length) });
      return [pointers.dispatch('down', [{ id: 1, x: 5, y: 5 }]), seen];
    },
  ],
};
