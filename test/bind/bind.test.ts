import { EventEmitter } from 'node:events';
import { describe, expect, it, vi } from 'vitest';
import { _1, _2, _3, _4, _5, _6, _7, _8, _9, _rest, bind, bindMethod, STOP } from '../../src';
import { expectRefusal, isCollected } from '../harness/helpers';

const list = (...args) => args;

describe('bind', () => {
  it.each([
    [[], 'abcdefghij'],
    [['x'], 'x'],
    [[_2, _1], 'ba'],
    [[_1, 'x', _1], 'axa'],
    [[_9, _8, _7, _6, _5, _4, _3, _2, _1], 'ihgfedcba'],
    [[_rest], 'abcdefghij'],
    [['x', _rest], 'xabcdefghij'],
    [[_8, _1, _rest], 'haij'],
  ])('with %o passes %s', (listed, expected) => {
    expect(bind(list, ...listed)(...'abcdefghij')).toEqual([...expected]);
  });

  it('passes exactly what is listed', () => {
    expect(['1', '2'].map(bind(parseInt, _1))).toEqual([1, 2]);
    expect(bind(list, undefined)(1)).toEqual([undefined]);
    expect(bind(list, _2)(1)).toEqual([undefined]);
  });

  it('keeps the name, and passes no this', () => {
    function self() {
      return this;
    }
    const holder = { plain: bind(self), listed: bind(self, 1) };
    expect([holder.plain(), holder.listed(), holder.listed.name]).toEqual([
      undefined,
      undefined,
      'self',
    ]);
  });

  it.each([
    [[], 5],
    [['x'], 0],
    [[_2, _1], 2],
    [[_9], 9],
    [[_rest], 5],
    [['x', 'y', _rest], 3],
    [[_3, 'x', _rest], 6],
    [[1, 2, 3, 4, 5, 6, _1, _rest], 1],
  ])('with %o has the length %i', (listed, length) => {
    const five = (a, b, c, d, e) => [a, b, c, d, e];
    const bound = [
      bind(five, ...listed),
      bindMethod({ five }, 'five', ...listed),
      bindMethod({}, five, ...listed),
    ];
    expect(bound.map((each) => [each.name, each.length])).toEqual(Array(3).fill(['five', length]));
  });

  it.each([0, 1, 2, 3, 4])('passes every argument, though its length is %i', (length) => {
    const fn = Object.defineProperty((...args) => args, 'length', { value: length });
    expect([bind(fn).length, bind(fn)(), bind(fn)(1, 2, 3, 4, 5)]).toEqual([
      length,
      [],
      [1, 2, 3, 4, 5],
    ]);
  });

  it.each([[[]], [[1]], [[1, _rest]]])('reads no method of the function, with %o', (listed) => {
    const app = Object.assign(() => 'called', { bind: 0, call: 0, apply: 0 });
    const bound = [
      bind(app, ...listed),
      bindMethod({ app }, 'app', ...listed),
      bindMethod({}, app, ...listed),
    ];
    expect(bound.map((each) => each())).toEqual(['called', 'called', 'called']);
  });

  it('refuses bad arguments', () => {
    expectRefusal(() => bind(undefined), TypeError, 'fn must be a function, not undefined.');
    expectRefusal(
      () => bind(list, _rest, 1),
      TypeError,
      '_rest must come last, but is argument 1 of 2.',
    );
  });

  it('shares placeholders and STOP with another copy of the package', async () => {
    vi.resetModules();
    const other = await import('../../src');
    expect(other.bind).not.toBe(bind);
    expect([other.bind(list, _2, _rest)(1, 2, 3), other.STOP]).toEqual([[2, 3], STOP]);
  });
});

describe('bindMethod', () => {
  class Car {
    #wheels = 4;
    #tyres(pressure, unit) {
      return `${this.#wheels} at ${pressure} ${unit}`;
    }
    inflate = bindMethod(this, this.#tyres, _1, 'psi');
    count(extra = 0) {
      return this.#wheels + extra;
    }
  }

  it('binds by function, private methods too', () => {
    expect(new Car().inflate(32)).toBe('4 at 32 psi');
  });

  it('looks a name up at each call', () => {
    const car = new Car();
    const [plain, listed] = [bindMethod(car, 'count'), bindMethod(car, 'count', 1)];
    expect([plain(2), listed(2), plain.name, listed.name]).toEqual([6, 5, 'count', 'count']);
    car.count = () => 'replaced';
    expect([plain(), listed()]).toEqual(['replaced', 'replaced']);
    car.count = undefined;
    expectRefusal(plain, TypeError, 'Method "count" must be a function, not undefined.');
  });

  it.each([
    [[[]], 6],
    [[[], []], 6],
    [[[1]], 5],
    [[[], [1]], 5],
    [[[1], []], 5],
    [[[1], [_1], [], [3]], 5],
  ])(
    'calls the method that it replaced, when it is bound in its place with %j',
    (bindings, count) => {
      const car = new Car();
      for (const listed of bindings) car.count = bindMethod(car, 'count', ...listed);
      const { count: detached } = car;
      expect([detached(2), car.count(2), bindMethod(car, 'count')(2)]).toEqual([
        count,
        count,
        count,
      ]);
    },
  );

  it('in its own place, calls the newest method that it replaced, which may recurse', () => {
    const maths = { factorial: () => 'old' };
    bindMethod(maths, 'factorial');
    maths.factorial = (n) => (n < 2 ? 1 : n * maths.factorial(n - 1));
    maths.factorial = bindMethod(maths, 'factorial');
    expect(maths.factorial(5)).toBe(120);
  });

  it.each(['count', Car.prototype.count])('gives one function for a target and %s', (method) => {
    const car = new Car();
    const emitter = new EventEmitter().on('a', bindMethod(car, method));
    expect(bindMethod(new Car(), method)).not.toBe(bindMethod(car, method));
    expect(emitter.off('a', bindMethod(car, method)).listenerCount('a')).toBe(0);
  });

  it.each(['count', Car.prototype.count])(
    'does not keep the target of %s alive',
    async (method) => {
      const target = () => {
        const car = new Car();
        bindMethod(car, method)();
        return car;
      };
      expect(await isCollected(target)).toBe(true);
    },
  );

  it('refuses bad arguments', () => {
    expectRefusal(() => bindMethod(null, 'a'), TypeError, 'target must be an object, not null.');
    expectRefusal(
      () => bindMethod({}, 'a'),
      TypeError,
      'method must be a function or the name of a method of the target, not "a".',
    );
  });
});
