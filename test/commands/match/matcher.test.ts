import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { expectRefusal } from '../../harness/helpers';

// Each test gets the modules afresh, and with them a full budget.
let match, matcher, CommandMap, sources;

async function load(isCompiled, refusal?) {
  vi.resetModules();
  ({ match, matcher, CommandMap } = await import('../../../src'));
  if (isCompiled) await import('../../../src/compile');
  sources = [];
  const construct = (target, args) => {
    sources.push(args.join());
    if (refusal) throw refusal;
    return new target(...args);
  };
  vi.stubGlobal('Function', new Proxy(Function, { construct }));
}

afterEach(() => void vi.unstubAllGlobals());

const outcome = (action) => {
  try {
    return action();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
};

const SYMBOL = Symbol('tag');
const AWKWARD = [
  '',
  '__proto__',
  'toString',
  'constructor',
  '1',
  '-0',
  'true',
  'null',
  'NaN',
  "'); throw 1; //",
  '${1}`',
  '\u2028',
];
const TAGS = [...AWKWARD, 1, 0, -0, NaN, true, false, null, undefined, SYMBOL];

describe.each([false, true])('with compilation %s', (isCompiled) => {
  beforeEach(() => load(isCompiled));

  it('answers as match does, for any tags and any number of cases', () => {
    const names = fc.subarray([...AWKWARD, '0', 'false', 'undefined', SYMBOL]);
    fc.assert(
      fc.property(names, fc.constantFrom(0, 10, 40), fc.boolean(), (names, filler, hasFallback) => {
        const all = [...names, ...Array.from({ length: filler }, (_, index) => `filler${index}`)];
        const cases = Object.fromEntries(all.map((name) => [name, () => name]));
        const fallback = hasFallback ? () => 'fallback' : undefined;
        const matched = matcher('kind', cases, fallback);
        for (const value of [
          ...[...TAGS, 'filler9'].map((kind) => ({ kind })),
          null,
          undefined,
          5,
        ]) {
          expect(outcome(() => matched(value))).toBe(
            outcome(() => match(value, 'kind', cases, fallback)),
          );
        }
      }),
      { numRuns: 100 },
    );
    expect(sources.length > 0).toBe(isCompiled);
  });

  it.each([0, 1, 2, 3, 6])('passes exactly %d further arguments, and no this', (length) => {
    function given(...args) {
      return [this, ...args];
    }
    const matched = matcher('kind', { a: given }, given);
    const args = Array.from({ length }, (_, index) => (index % 2 ? undefined : [index]));
    for (const value of [{ kind: 'a' }, { kind: 'b' }]) {
      expect(matched(value, ...args)).toEqual([undefined, value, ...args]);
    }
  });

  it('reads its cases once, and takes none from a prototype', () => {
    const cases = Object.assign(Object.create({ b: () => 'inherited' }), {
      a: () => 'first',
      c: undefined,
    });
    const matched = matcher('kind', cases, () => 'fallback');
    cases.a = () => 'second';
    expect([...'abc'].map((kind) => matched({ kind }))).toEqual(['first', 'fallback', 'fallback']);
  });

  it('refuses bad arguments at once', () => {
    expectRefusal(
      () => matcher({}, {}),
      TypeError,
      'key must be a string or a symbol, not object.',
    );
    expectRefusal(() => matcher('kind', null), TypeError, 'cases must be an object, not null.');
    expectRefusal(
      () => matcher('kind', { a: 1 }),
      TypeError,
      'The case "a" must be a function, not 1.',
    );
    expectRefusal(() => matcher('kind', {}, 1), TypeError, 'fallback must be a function, not 1.');
  });

  it('has a hot CommandMap follow every change', () => {
    const commands = new CommandMap({ 1: (...args) => args, full: { execute: () => 'full' } });
    const heat = () => {
      for (let call = 0; call < 10_001; call++) commands.execute(1);
    };
    const added = commands.register('secret', () => 'added');
    heat();
    expect(
      [[], [undefined], [1, 2], [1, 2, 3]].map((args) => commands.execute('1', ...args)),
    ).toEqual([[], [undefined], [1, 2], [1, 2, 3]]);
    expect([commands.execute(1, 'a'), commands.execute('full')]).toEqual([['a'], 'full']);
    const changes = [
      () => added.pause(),
      () => added.resume(),
      () => commands.use((_, next) => `wrapped ${next()}`, { signal: controller.signal }),
      () => (controller.abort(), added.dispose()),
      () => commands.register('secret', () => 'again'),
    ];
    const controller = new AbortController();
    const seen = changes.map((change) => {
      change();
      const result = outcome(() => commands.execute('secret'));
      heat();
      expect(outcome(() => commands.execute('secret'))).toBe(result);
      return result.split(':')[0];
    });
    expect(seen).toEqual([
      'CommandDisabledError',
      'added',
      'wrapped added',
      'UnknownCommandError',
      'again',
    ]);
    expect([sources.length, sources.join().includes('secret')]).toEqual([
      isCompiled ? 5 : 0,
      false,
    ]);
  });
});

it("puts none of the user's text in the source", async () => {
  await load(true);
  matcher('secret key', { 'secret tag': function secretCase() {} }, function secretFallback() {});
  expect(sources).toEqual([expect.not.stringContaining('secret')]);
});

it('stops compiling when matchers are made over and over', async () => {
  await load(true);
  const results = Array.from({ length: 600 }, () => matcher('kind', { a: () => 1 })({ kind: 'a' }));
  expect([sources.length, new Set(results)]).toEqual([500, new Set([1])]);
});

it('asks once where eval is forbidden', async () => {
  await load(true, new EvalError('forbidden'));
  const results = [1, 2].map((id) => matcher('kind', { a: () => id })({ kind: 'a' }));
  expect([sources.length, results]).toEqual([1, [1, 2]]);
});
