import { expectEqual } from '../support/listeners.js';

/** Each returns what it built, and the number of items that were really dealt with. */
async function checks({ CallbackManager }, size) {
  const manager = new CallbackManager();
  for (let id = 0; id < size; id++) {
    manager.register(() => {}, {
      name: `${id}`,
      after: id > 0 ? [`${id >> 1}`] : [],
      priority: id % 7,
    });
  }
  const report = await manager.run();
  return [[manager, report], report.results.filter(({ status }) => status === 'passed').length];
}

const cleanups =
  (nest) =>
  async ({ Scope }, size) => {
    const root = new Scope();
    let done = 0;
    for (let scope = root, id = 0; id < size; id++) {
      scope.add(async () => done++);
      if (nest) scope = new Scope(scope);
    }
    await root.disposeAsync();
    return [root, done];
  };

async function guardedScopes({ CommandMap, Scope }, size) {
  const [app, commands] = [new Scope(), new CommandMap()];
  for (let id = 0; id < size; id++) {
    const scope = new Scope(app);
    commands.register(`command ${id}`, () => {}, { scope });
    commands.use((_, next) => next(), { scope });
  }
  await app.disposeAsync();
  return [app, size - commands.names().length];
}

/** The scope turns idle between any two rounds. */
async function cascade({ Scope, Signal, whenIdle }, size) {
  const [scope, idle, round] = [new Scope(undefined, { drain: true }), new Signal(), new Signal()];
  let rounds = 0;
  for (let id = 0; id < size; id++) {
    idle.on(() => {}, { scope });
    round.on(async () => rounds++, { scope });
  }
  void round.emitAsync();
  await whenIdle(scope);
  return [scope, rounds];
}

function historySteps({ CommandHistory }, size) {
  const history = new CommandHistory({ limit: size });
  let value = 0;
  for (let step = 0; step < 2 * size; step++)
    history.execute({ execute: () => value++, undo: () => value-- });
  while (history.undo());
  return [history, value];
}

/** As an editor with a history panel: it reads the steps after each command, and undoes every other one. */
function watchedSteps({ CommandHistory }, size) {
  const history = new CommandHistory({ limit: Infinity });
  let shown;
  history.changed.on(() => (shown = history.steps[history.position - 1] && history.steps.length));
  for (let step = 0; step < size; step++) {
    history.execute({ label: 'Mistake', execute() {}, undo() {} });
    history.undo();
    history.execute({ label: 'Step', execute() {}, undo() {} });
  }
  return [history, shown];
}

function wildcardsBesideHooks({ EventDispatcher }, size) {
  const events = new EventDispatcher();
  for (let id = 0; id < size; id++) events.onDemand(`room.${id}.say`, () => {});
  const wildcards = Array.from({ length: size }, (_, id) =>
    events.onMatch(`room.${id}.*`, () => {}),
  );
  for (const wildcard of wildcards) wildcard.dispose();
  return [events, wildcards.length];
}

function copies({ EventEmitter }, size) {
  const [emitter, listener] = [new EventEmitter(), () => {}];
  for (let count = 0; count < size; count++) emitter.on('data', listener);
  const added = emitter.listenerCount('data');
  for (let count = 0; count < size; count++) emitter.off('data', listener);
  return [emitter, added - emitter.listenerCount('data')];
}

async function nodes({ SceneNode, Stage }, size) {
  const events = new (await import('callwire')).EventDispatcher();
  const all = [new Stage()];
  let heard = 0;
  for (let id = 0; id < size; id++) {
    const node = all[id >> 3].addChild(new SceneNode());
    node.listen(events, 'hit', () => void heard++);
    all.push(node);
  }
  events.emit('hit');
  all.forEach((node, id) => (node.zIndex = (id % 5) - 2));
  events.emit('hit');
  all[0].dispose();
  events.emit('hit');
  return [all, heard / 2];
}

function crowd(parent, SceneNode, size) {
  return Array.from({ length: size }, () => parent.addChild(new SceneNode()));
}

function emptying({ SceneNode }, size) {
  const parent = new SceneNode();
  crowd(parent, SceneNode, size);
  let removed = 0;
  for (; parent.children.length > 0; removed++) parent.children[0].removeFromParent();
  return [parent, removed];
}

function staggered({ delay, parallel, Scheduler, sequence, targeted, to }, size) {
  const [scheduler, items] = [new Scheduler(), Array.from({ length: size }, () => ({ x: 0 }))];
  const steps = items.map((item, at) =>
    sequence(
      delay((500 * at) / size),
      targeted(() => item, to(500, { x: 1 })),
    ),
  );
  const run = scheduler.run(parallel(...steps));
  while (run.active) scheduler.tick(16);
  return [scheduler, items.filter(({ x }) => x === 1).length];
}

const nesting = (group) => (time, size) => {
  const [scheduler, target, step] = [new time.Scheduler(), { x: 0 }, time.by(1, { x: 1 })];
  let path = time.delay(0);
  for (let depth = 0; depth < size; depth++) path = time[group](path, step);
  scheduler.run(path, target);
  scheduler.tick(size);
  return [path, Math.round(target.x)];
};

/** A frame of a game: one leaf goes, another comes, and two of the nodes hear an event. */
async function frames(size) {
  const { SceneNode, Stage } = await import('callwire/scene');
  const events = new (await import('callwire')).EventDispatcher();
  const stage = new Stage();
  const leaves = crowd(stage, SceneNode, size);
  let [heard, next] = [0, 0];
  for (const node of crowd(stage, SceneNode, 2)) node.listen(events, 'score', () => void heard++);
  return {
    operations: 1e6,
    run() {
      for (let frame = 0; frame < 1000; frame++, next = (next + 1) % size) {
        leaves[next].dispose();
        leaves[next] = stage.addChild(new SceneNode());
        events.emit('score');
      }
    },
    check: (runs) => expectEqual(heard, 2000 * runs),
  };
}

/** A link listens to every event `size` times over, and hears a hundred. */
async function remoteWildcards({ connect, port }, size) {
  const { CommandMap, EventDispatcher } = await import('callwire');
  const [events, { port1, port2 }] = [new EventDispatcher(), new MessageChannel()];
  const commands = new CommandMap({ emit: (name) => events.emit(name) });
  const [far, link] = [connect(port(port1), { commands, events }), connect(port(port2))];
  let heard = 0;
  for (let id = 0; id < size; id++) link.events.onAny(() => void heard++);
  for (let id = 0; id < 100; id++) await link.execute('emit', `event ${id}`);
  for (const side of [link, far]) side.dispose();
  port1.close();
  return [link, heard / 100];
}

/** Both sides of a link, one of which listens to `size` names of the other. */
async function remoteListeners({ CommandMap, EventDispatcher }, size) {
  const { connect, port } = await import('callwire/remote');
  const { port1, port2 } = new MessageChannel();
  const offered = { commands: new CommandMap({ wait() {} }), events: new EventDispatcher() };
  const sides = [
    connect(port(port1, { unref: true }), offered),
    connect(port(port2, { unref: true })),
  ];
  for (let id = 0; id < size; id++) sides[1].events.on(`event ${id}`, () => {});
  await sides[1].execute('wait');
  return sides;
}

const sizes = (small, setup) => ({
  small: () => setup(small),
  'ten times': () => setup(small * 10),
});

const timed = (small, work, entry = 'callwire') =>
  sizes(small, async (size) => {
    const library = await import(entry);
    let done;
    return {
      operations: 1e6,
      run: async () => void ([, done] = await work(library, size)),
      check: () => expectEqual(done, size),
    };
  });

const weighed = (small, work) =>
  sizes(small, async (size) => {
    const library = await import('callwire');
    await work(library, small);
    return { operations: 1000, retain: () => work(library, size) };
  });

export default {
  unit: 'ms, or kB where it says so',
  rows: {
    'Register and run 10,000 checks': timed(10_000, checks),
    'The same, kB': weighed(10_000, checks),
    'Add and await 10,000 cleanups': timed(10_000, cleanups(false)),
    'The same, each one scope deeper': timed(10_000, cleanups(true)),
    'Stop 1,000 scopes, each with a command and a middleware': timed(1000, guardedScopes),
    '`whenIdle` for a cascade of 1,000, beside as many idle listeners': timed(1000, cascade),
    'Fill, trim and undo 10,000 history steps': timed(10_000, historySteps),
    'The same steps, kB': weighed(10_000, historySteps),
    'Make 1,000 history steps, and read `steps` at each change': timed(1000, watchedSteps),
    'Add and remove 100 wildcards, beside as many `onDemand` hooks': timed(
      100,
      wildcardsBesideHooks,
    ),
    'Add and remove 10,000 copies of one listener': timed(10_000, copies, 'callwire/emitter'),
    'Build, reorder and dispose 10,000 listening nodes': timed(10_000, nodes, 'callwire/scene'),
    'Replace a leaf and emit, 1,000 times, among 10,000 nodes': sizes(10_000, frames),
    'Fill a node with 10,000, and remove `children[0]` until it is empty': timed(
      10_000,
      emptying,
      'callwire/scene',
    ),
    'Nest and run 10,000 sequences': timed(10_000, nesting('sequence'), 'callwire/time'),
    'Nest and run 10,000 parallels': timed(10_000, nesting('parallel'), 'callwire/time'),
    'Run 1,000 staggered tweens in one `parallel`': timed(1000, staggered, 'callwire/time'),
    'Add 1,000 wildcards to a link, and emit 100 events': timed(
      1000,
      remoteWildcards,
      'callwire/remote',
    ),
    'Listen to 5,000 names over a link, both sides, kB': weighed(5000, remoteListeners),
  },
  ratios: { Ratio: (row) => row['ten times'] / row.small },
};
