import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { CommandMap, Scope } from '../../../src';
import { isCollected } from '../../harness/helpers';
import { other } from '../../harness/other-copy';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const sleep = (ms, value?) => new Promise((resolve) => setTimeout(resolve, ms, value));

class OwnShutdown extends Scope {
  disposeAsync(options) {
    return super.disposeAsync(options);
  }
}

const part = (kind) =>
  fc.record({
    kind: fc.constant(kind),
    ms: fc.nat(9),
    priority: fc.nat(2),
    home: fc.constantFrom('root', 'child', 'own shutdown', 'added'),
  });

const program = fc.record({
  parts: fc
    .tuple(
      part('command'),
      part('guard'),
      fc.array(fc.oneof(part('slow middleware'), part('cleanup')), { maxLength: 4 }),
    )
    .map(([command, guard, more]) => [command, guard, ...more])
    .chain((parts) => fc.shuffledSubarray(parts, { minLength: parts.length })),
  calls: fc.array(fc.tuple(fc.nat(40), fc.constantFrom('execute', 'dispatch'), fc.boolean()), {
    minLength: 1,
  }),
  endsAt: fc.nat(20),
  method: fc.constantFrom('dispose', 'clear', 'disposeAsync'),
  drain: fc.boolean(),
});

it('never lets a call past its guard, however its scope ends', () =>
  fc.assert(
    fc.asyncProperty(program, async ({ parts, calls, endsAt, method, drain }) => {
      const [commands, root, wiped] = [new CommandMap(), new Scope(undefined, { drain }), []];
      for (const { kind, ms, priority, home } of parts) {
        const scope = { root, child: new Scope(root), 'own shutdown': new OwnShutdown(root) }[home];
        const schema = { '~standard': { validate: (value) => sleep(ms, { value }) } };
        const execute = (call) => void wiped.push(call);
        const guard = ({ args }, next) => sleep(ms).then(() => args[0].isAllowed && next());
        const add = {
          command: () =>
            commands.register('wipe', ms % 2 ? execute : { schema, execute }, { scope }),
          guard: () => commands.use(guard, { scope, priority }),
          'slow middleware': () =>
            commands.use((_, next) => sleep(ms).then(next), { scope, priority }),
          cleanup: () => () => sleep(ms),
        }[kind];
        const made = add();
        if (!scope || kind === 'cleanup') (scope ?? root).add(made);
      }
      const made = calls.map(([at, way, isAllowed]) => {
        const call = { at, isAllowed };
        sleep(at)
          .then(() => commands[way]('wipe', way === 'execute' ? call : [call]))
          .catch((error) => expect(error.name).toMatch(/^(UnknownCommand|CommandDisabled)Error$/));
        return call;
      });
      sleep(endsAt).then(() => root[method]());
      await vi.runAllTimersAsync();

      expect(wiped.filter(({ isAllowed }) => !isAllowed)).toEqual([]);
      // Nor does it cost an allowed call that a drain waits for.
      const owed = made.filter(({ at, isAllowed }) => drain && isAllowed && at < endsAt);
      expect(owed.filter((call) => !wiped.includes(call))).toEqual([]);
    }),
    { numRuns: 300 },
  ));

it.each(['dispose', 'pause'])(
  'keeps the middleware that a call began with, after its %s',
  async (method) => {
    const commands = new CommandMap({ wipe: () => 'wiped' });
    commands.use((_, next) => sleep(1).then(next));
    const guard = commands.use(() => 'refused');
    const results = [commands.execute('wipe'), (guard[method](), commands.execute('wipe'))];
    await vi.runAllTimersAsync();
    expect(await Promise.all(results)).toEqual(['refused', 'wiped']);
  },
);

it("frees the commands outside a shutdown from its middleware at that one's turn", async () => {
  const [commands, plugin] = [new CommandMap({ outside: () => 'ran' }), new Scope()];
  commands.register('inside', () => 'ran', { scope: plugin });
  plugin.add(() => sleep(1));
  commands.use(() => 'refused', { scope: plugin });
  plugin.disposeAsync();
  expect([commands.execute('outside'), commands.execute('inside')]).toEqual(['ran', 'refused']);
  await vi.runAllTimersAsync();
});

describe.each([
  ['this copy', Scope],
  ['another copy', other.Scope],
])('a command in a scope of %s', (_, Home) => {
  let commands, app, results;
  const wipe = () => results.push(commands.execute('wipe'));
  const register = (scope) => commands.register('wipe', () => 'wiped', { scope });
  const guard = (options?) => commands.use(() => 'refused', options);

  beforeEach(() => void ([commands, app, results] = [new CommandMap(), new Scope(), []]));

  it.each(['dispose', 'clear', 'disposeAsync'])(
    'keeps a guard that a cleanup removes or pauses during %s',
    async (method) => {
      for (const end of ['dispose', 'pause']) {
        [commands, app] = [new CommandMap(), new Scope()];
        register(new Home(new Scope(app)));
        app.add(wipe);
        app.add(
          (
            (subscription) => () =>
              subscription[end]()
          )(guard()),
        );
        await app[method]();
      }
      expect(results).toEqual(['refused', 'refused']);
    },
  );

  it('keeps a guard that a cleanup removes as that very scope is cleared', () => {
    const home = new Home();
    register(home);
    home.add(wipe);
    home.add(guard());
    home.clear();
    expect(results).toEqual(['refused']);
  });

  it('keeps a guard of another scope, though both came after the shutdown began', async () => {
    const [home, guards] = [new Home(app), new Scope()];
    app.add(wipe);
    app.add(() => sleep(1).then(guards.dispose));
    app.add(() => (register(new Scope(home)), guard({ scope: guards })));
    await Promise.all([app.disposeAsync(), vi.runAllTimersAsync()]);
    expect(results).toEqual(['refused']);
  });

  it('keeps none that had gone or was paused before, and each of the others once, in order', async () => {
    const named = (name, priority) => commands.use((_, next) => `${name} ${next()}`, { priority });
    const [gone, paused, inner, toggled] = [0, 0, 3, 1].map((priority) =>
      named(priority, priority),
    );
    named(2, 2);
    register(new Home(app));
    gone.dispose();
    paused.pause();
    app.add(wipe);
    app.add(() => (inner.dispose(), paused.dispose(), toggled.pause(), toggled.resume()));
    await app.disposeAsync();
    expect(results).toEqual(['1 2 3 wiped']);
  });

  it('is free of its guards again if it is registered after a clear', () => {
    const home = new Home();
    home.clear();
    register(home);
    guard().dispose();
    expect(commands.execute('wipe')).toBe('wiped');
  });
});

it("keeps a guard that the override of its scope's dispose removes", async () => {
  const commands = new CommandMap();
  const [guard, results] = [commands.use(() => 'refused'), []];
  class App extends Scope {
    dispose() {
      guard.dispose();
      results.push(commands.execute('wipe'));
      super.dispose();
    }
  }
  const app = new App();
  commands.register('wipe', () => 'wiped', { scope: app });
  await app.disposeAsync();
  expect(results).toEqual(['refused']);
});

it('holds no middleware that has gone, though the subscription of an ended command is kept', async () => {
  vi.useRealTimers();
  const [commands, scope] = [new CommandMap(), new Scope()];
  const kept = commands.register('wipe', () => {}, { scope });
  scope.dispose();
  const removed = (middleware = () => {}) => (commands.use(middleware).dispose(), middleware);
  expect([await isCollected(removed), kept.active]).toEqual([true, false]);
});
