import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Scope } from '../../../src';
import { SceneNode, Stage } from '../../../src/extensions/scene';
import { by, Scheduler } from '../../../src/extensions/time';

let time, requested, scheduler, fired;

beforeEach(() => {
  [time, requested, scheduler, fired] = [1000, undefined, new Scheduler(), []];
  vi.spyOn(performance, 'now').mockImplementation(() => time);
  vi.stubGlobal('requestAnimationFrame', (callback) => (requested = callback));
  vi.stubGlobal('cancelAnimationFrame', () => (requested = undefined));
});
afterEach(() => void vi.restoreAllMocks().unstubAllGlobals());

/** Time passes with no frame, and the next line is another handler. */
async function wait(ms) {
  time += ms;
  await Promise.resolve();
}

function frame(ms) {
  time += ms;
  requested();
}

const after = (ms, options?) => scheduler.after(ms, () => fired.push(ms), options);

/** A target whose `x` counts the milliseconds that its run has had. */
function stopwatch(options?) {
  const target = { x: 0 };
  return Object.assign(target, {
    run: scheduler.run(by(2 ** 20, { x: 2 ** 20 }), target, options),
  });
}

describe('on a started clock', () => {
  it.each([
    ['in two handlers', wait],
    ['in one', (ms) => void (time += ms)],
  ])('time does not count between a pause and a resume %s', async (_, pass) => {
    const level = new Scope();
    const [watch, dts] = [stopwatch({ scope: level }), []];
    after(100, { scope: level });
    scheduler.onFrame((dt) => dts.push(dt), { scope: level });
    scheduler.start();
    await wait(10);
    level.pause();
    const passed = pass(60_000);
    if (passed) await passed;
    level.resume();
    frame(5);
    expect([watch.x, fired, dts]).toEqual([15, [], [60_015]]);
    frame(84);
    expect(fired).toEqual([]);
    frame(1);
    expect(fired).toEqual([100]);
  });

  it.each([
    ['a handler', (load) => load()],
    ['a frame callback', (load) => (scheduler.onFrame(load, { once: true }), frame(16))],
  ])('a timer gets none of the time that %s took before it', (_, run) => {
    scheduler.start();
    run(() => ((time += 93), after(100)));
    frame(99);
    expect(fired).toEqual([]);
    frame(1);
    expect(fired).toEqual([100]);
  });

  it('what one handler starts stays in step', async () => {
    scheduler.start();
    await wait(3);
    const first = stopwatch();
    time += 40;
    const second = stopwatch();
    await wait(2);
    const later = stopwatch();
    frame(5);
    expect([first.x, second.x, later.x]).toEqual([47, 47, 5]);
  });

  it('time counts at the scale that it passed under', async () => {
    const watch = stopwatch();
    scheduler.start();
    await wait(10);
    scheduler.timeScale = 0;
    await wait(60_000);
    scheduler.timeScale = 2;
    frame(3);
    expect(watch.x).toBe(16);
  });

  it('a frame brings at most maxDelta', () => {
    const watch = stopwatch();
    scheduler.start({ maxDelta: 100 });
    scheduler.timeScale = 2;
    frame(60_000);
    frame(16);
    expect(watch.x).toBe(232);
  });

  it.each([0, -1, NaN, '100', null])(
    'maxDelta cannot be %j, and the clock before goes on',
    (maxDelta) => {
      const clock = scheduler.start();
      expect(() => scheduler.start({ maxDelta })).toThrow(/^maxDelta must be above 0/);
      expect(clock.active).toBe(true);
    },
  );

  it('a tick by hand gives all of its time', async () => {
    const clock = scheduler.start();
    await wait(10);
    after(100);
    after(200);
    scheduler.tick(100);
    expect(fired).toEqual([100]);
    clock.dispose();
    scheduler.tick(100);
    expect(fired).toEqual([100, 200]);
  });

  it('an override that shortens a tick shortens what is missed too', async () => {
    scheduler = new (class extends Scheduler {
      tick(dt) {
        super.tick(Math.min(dt, 100));
      }
    })();
    scheduler.start();
    await wait(60_000);
    after(50);
    frame(0);
    frame(49);
    expect(fired).toEqual([]);
    frame(2);
    expect(fired).toEqual([50]);
  });

  it('a timer that is paused again in its first frame has no more left than it had', async () => {
    scheduler.start();
    await wait(60_000);
    const timer = after(100);
    scheduler.onFrame(() => timer.pause(), { once: true });
    frame(0);
    timer.resume();
    frame(100);
    expect(fired).toEqual([100]);
  });

  it('a node gets no time from before it came on the stage', async () => {
    const [stage, node] = [new Stage(), new SceneNode()];
    node.run(by(1000, { x: 1000 }));
    stage.scheduler.start();
    await wait(500);
    stage.addChild(node);
    frame(10);
    expect(node.x).toBe(10);
  });
});

const step = fc.oneof(
  fc.record({ do: fc.constantFrom('wait', 'frame'), ms: fc.oneof(fc.nat(20), fc.nat(600)) }),
  fc.record({ do: fc.constant('add'), interval: fc.integer({ min: 5, max: 60 }) }),
  fc.record({ do: fc.constantFrom('pause', 'resume'), target: fc.nat(9) }),
  fc.record({ do: fc.constant('scale'), scale: fc.constantFrom(0, 0.5, 1, 2) }),
);

it('gives each timer and action the time that it ran for, through any pauses and gaps', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(step, { maxLength: 40, size: 'max' }),
      fc.constantFrom(Infinity, 100),
      async (steps, maxDelta) => {
        scheduler = new Scheduler({ maxCatchUp: Infinity });
        scheduler.start({ maxDelta });
        const members = [];
        let gap = 0;
        for (const { do: kind, ms, interval, target, scale } of steps) {
          if (kind === 'add') {
            const scope = new Scope();
            const member = { scope, interval, watch: stopwatch({ scope }), calls: 0, due: 0 };
            scheduler.every(interval, () => member.calls++, { scope });
            members.push(member);
          } else if (kind === 'scale') scheduler.timeScale = scale;
          else if (ms === undefined) members[target % members.length]?.scope[kind]();
          else {
            const counted = Math.min(ms, maxDelta - gap);
            const running = members.filter(({ scope }) => !scope.paused);
            for (const member of running) member.due += counted * scheduler.timeScale;
            gap += counted;
            await wait(ms);
            if (kind === 'wait') continue;
            frame((gap = 0));
            expect(running.map(({ watch, calls }) => [watch.x, calls])).toEqual(
              running.map(({ due, interval }) => [due, Math.floor(due / interval)]),
            );
          }
        }
      },
    ),
  ));
