import { once } from 'node:events';
import { open } from 'node:fs/promises';
import { createServer } from 'node:http';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { CommandMap, Scope } from '../../../src';
import { isCollected, rejection, settled, throwing, watchUnhandled } from '../../harness/helpers';

let scope, calls, logged;
const log = (name) => () => void calls.push(name);
const slow = (name) => async () => {
  calls.push(`${name} begins`);
  await settled();
  calls.push(`${name} ends`);
};
const rejecting = (error) => () => settled().then(throwing(error));
const never = () => new Promise(() => {});

beforeEach(() => {
  scope = new Scope();
  calls = [];
  logged = [];
  vi.spyOn(console, 'error').mockImplementation((error) => logged.push(error));
});

afterEach(() => void vi.restoreAllMocks());

describe('disposeAsync', () => {
  it('is disposed and aborted at once, and awaits each step before the next', async () => {
    const { signal } = scope;
    scope.add(slow('database'));
    const child = new Scope(scope);
    child.add(slow('cache'));
    scope.add(slow('server'));
    const ended = scope.disposeAsync();
    expect([scope.disposed, signal.aborted, child.disposed]).toEqual([true, true, false]);
    await ended;
    expect(calls.join()).toBe(
      'server begins,server ends,cache begins,cache ends,database begins,database ends',
    );
  });

  it('keeps an earlier command working while a later step drains', async () => {
    const commands = new CommandMap();
    commands.register('get', () => 'answer', { scope: new Scope(scope) });
    scope.add(() => settled().then(() => calls.push(commands.execute('get'))));
    await scope.disposeAsync();
    expect([calls, commands.has('get')]).toEqual([['answer'], false]);
  });

  it('goes on after failures, and gives them to every caller', async () => {
    for (const step of [log('last'), rejecting(1), throwing(2)]) new Scope(scope).add(step);
    const ends = [scope.disposeAsync(), scope.disposeAsync()];
    for (const end of [...ends, ends[0].catch(() => scope.disposeAsync())]) {
      await expect(end).rejects.toMatchObject({ errors: [2, 1] });
    }
    expect([calls, logged]).toEqual([['last'], []]);
  });

  class Pool {
    dispose = never;
  }

  it.each([
    [never, '"never"'],
    [new Pool(), '"Pool"'],
    [[() => never(1)][0], '"() => never(1)"'],
  ])('leaves a stuck step behind, and names it (%#)', async (stuck, name) => {
    scope.add(log('next'));
    new Scope(scope).add(stuck);
    await expect(scope.disposeAsync({ timeout: 5 })).rejects.toMatchObject({
      name: 'TimeoutError',
      message: `The cleanup ${name} took more than 5 ms, and was left behind.`,
    });
    expect(calls).toEqual(['next']);
  });

  it('logs the late rejection of a step that was left behind', async () => {
    let reject;
    scope.add(() => new Promise((_, fail) => (reject = fail)));
    await expect(scope.disposeAsync({ timeout: 1 })).rejects.toThrow(/left behind/);
    reject('late');
    await settled();
    expect(logged).toEqual(['late']);
  });

  it.each(['dispose', 'disposeAsync'])(
    'waits for a child that began its own %s',
    async (method) => {
      scope.add(log('database'));
      const child = new Scope(scope);
      child.add(slow('server'));
      child[method]();
      await scope.disposeAsync();
      expect(calls).toEqual(['server begins', 'server ends', 'database']);
    },
  );

  it('does not wait for ever for a child that is stuck', async () => {
    const child = new Scope(scope);
    child.add(never);
    child.disposeAsync();
    await expect(scope.disposeAsync({ timeout: 1 })).rejects.toThrow(/^A child scope took more/);
  });

  it('lets a step await the end of its own scope, or of one above', async () => {
    const child = new Scope(scope);
    child.add(async () => calls.push(await scope.disposeAsync()));
    child.add(() => child.disposeAsync());
    await child.disposeAsync();
    await scope.disposeAsync();
    expect(calls).toEqual([undefined]);
  });

  it('gives the true end to a step that does not wait for it', async () => {
    scope.add(slow('database'));
    scope.add(() => void scope.disposeAsync().then(log('ended')));
    await scope.disposeAsync();
    await settled();
    expect(calls).toEqual(['database begins', 'database ends', 'ended']);
  });

  it('runs overrides, under await using too', async () => {
    class Service extends Scope {
      dispose() {
        calls.push('dispose');
        super.dispose();
      }
    }
    class Server extends Scope {
      async disposeAsync(options) {
        await slow('flush')();
        await super.disposeAsync(options).finally(log('closed'));
      }
    }
    const use = async () => {
      await using service = new Service();
      service.add(log('last'));
      new Server(service).add(rejecting('why'));
    };
    await expect(use()).rejects.toBe('why');
    expect(calls).toEqual(['dispose', 'flush begins', 'flush ends', 'closed', 'last']);
  });

  it('refuses a bad timeout, and ends nothing', async () => {
    await expect(scope.disposeAsync({ timeout: -1 })).rejects.toThrow(/^timeout must be above 0/);
    await expect(scope.disposeAsync(5)).rejects.toThrow('options must be an object, not 5.');
    expect(scope.disposed).toBe(false);
  });

  it.each([false, true])(
    'handles 20,000 failing scopes, nested (after dispose: %s)',
    async (plain) => {
      let innermost = scope;
      for (let depth = 0; depth < 20_000; depth++) {
        innermost.add(() => Promise.reject(depth));
        innermost = innermost.add(new Scope());
      }
      if (plain) scope.dispose();
      const { errors } = await scope.disposeAsync().catch((error) => error);
      expect([errors.length, innermost.disposed, logged.length]).toEqual([20_000, true, 0]);
    },
  );
});

describe('dispose', () => {
  it('starts every step and waits for none, which disposeAsync then does', async () => {
    scope.add(slow('a'));
    new Scope(scope).add(slow('b'));
    scope.dispose();
    expect(calls).toEqual(['b begins', 'a begins']);
    await scope.disposeAsync();
    expect(calls).toHaveLength(4);
  });

  it('logs a rejection that nobody waits for, and keeps it for disposeAsync', async () => {
    new Scope(scope).add(() => Promise.reject('why'));
    scope.dispose();
    await settled();
    expect(logged).toEqual(['why']);
    await expect(scope.disposeAsync()).rejects.toBe('why');
  });

  it('leaves a living parent with nothing of a child that has finished', async () => {
    const child = () => {
      const made = new Scope(scope);
      made.add(() => Promise.reject('why'));
      made.dispose();
      return made;
    };
    expect(await isCollected(child)).toBe(true);
    await expect(scope.disposeAsync()).resolves.toBeUndefined();
  });
});

describe('add', () => {
  it.each([
    ['dispose', 'sync'],
    ['disposeAsync', 'async'],
  ])('gives %s the %s way of an object that has both', async (method, way) => {
    scope.add({ unsubscribe: log('unsubscribe') });
    scope.add({ [Symbol.dispose]: log('sync'), [Symbol.asyncDispose]: log('async') });
    await scope[method]();
    expect(calls).toEqual([way, 'unsubscribe']);
  });

  it('calls the method that an object has when it ends, or else the one that it had', () => {
    const [replaced, emptied] = [1, 2].map(() => scope.add({ dispose: log('old') }));
    replaced.dispose = log('new');
    delete emptied.dispose;
    scope.dispose();
    expect(calls).toEqual(['old', 'new']);
  });

  it('takes a file handle and an HTTP server', async () => {
    const file = scope.add(await open(import.meta.filename));
    const server = scope.add(createServer());
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await scope.disposeAsync();
    expect([file.fd, server.listening]).toEqual([-1, false]);
  });
});

describe('a child with a disposeAsync of its own', () => {
  it('is given the timeout, and its own error is told', async () => {
    const [own, step] = [new Error('own'), new Error('step')];
    class Child extends Scope {
      async disposeAsync(options) {
        calls.push(options);
        await super.disposeAsync(options).catch((error) => {
          throw new AggregateError([error, own]);
        });
      }
    }
    new Child(scope).add(rejecting(step));
    const { errors } = await rejection(scope.disposeAsync({ timeout: 5000 }));
    expect(calls).toEqual([{ timeout: 5000 }]);
    expect(errors.flatMap((error) => error.errors ?? error)).toContain(own);
  });

  it('is not called again at its turn, if a cleanup has ended it before', async () => {
    class Counting extends Scope {
      disposeAsync() {
        calls.push('disposeAsync');
        return super.disposeAsync();
      }
    }
    const child = new Counting(scope);
    scope.add(() => child.disposeAsync());
    await scope.disposeAsync();
    expect(calls).toEqual(['disposeAsync']);
  });

  it('does not hold its parent up if it never calls the original', async () => {
    class Stubborn extends Scope {
      async disposeAsync() {}
    }
    class Deaf extends Scope {
      dispose() {}
    }
    const [stubborn, other] = [new Stubborn(scope), new Scope()];
    new Deaf(other);
    other.dispose();
    await Promise.all([scope.disposeAsync(), other.disposeAsync()]);
    expect(stubborn.active).toBe(true);
  });
});

it('tells once, and not to the console, the failure of a child that had begun already', async () => {
  const [child, error] = [new Scope(scope), new Error('late')];
  new Scope(child).add(rejecting(error));
  child.dispose();
  expect([await rejection(scope.disposeAsync()), logged]).toEqual([error, []]);
});

it('tells once the failure of a scope with two parents', async () => {
  const [left, right, error] = [new Scope(scope), new Scope(scope), new Error('shared')];
  right.add(new Scope(left)).add(rejecting(error));
  left.dispose();
  right.dispose();
  expect(await rejection(scope.disposeAsync())).toBe(error);
});

it('keeps no error of a clear for a later disposeAsync', async () => {
  const error = new Error('cleared');
  scope.add(rejecting(error));
  scope.clear();
  await settled().then(settled);
  await scope.disposeAsync();
  expect(logged).toEqual([error]);
});

it('calls a function with no this, and lets a second caller ignore the failure', async () => {
  scope.add(async function () {
    calls.push(this);
    throw new Error('no');
  });
  const first = scope.disposeAsync();
  void scope.disposeAsync();
  await expect(first).rejects.toThrow('no');
  expect([calls, logged]).toEqual([[undefined], []]);
});

it('leaves the failure unhandled if the first caller ignores it', async () => {
  const unhandled = watchUnhandled();
  scope.add(throwing('why'));
  void scope.disposeAsync();
  await settled().then(settled);
  expect(unhandled).toEqual(['why']);
});

describe('a cleanup that is added late', () => {
  it('is started at once in its sync way, and is awaited', async () => {
    scope.add(() => {
      scope.add({ [Symbol.dispose]: slow('sync'), [Symbol.asyncDispose]: log('async') });
    });
    await scope.disposeAsync();
    expect(calls).toEqual(['sync begins', 'sync ends']);
  });

  it('is left behind at the timeout', async () => {
    scope.add(() => void scope.add(never));
    await expect(scope.disposeAsync({ timeout: 1 })).rejects.toThrow('"never" took more');
  });

  it('has its rejection logged once the shutdown is over', async () => {
    await scope.disposeAsync();
    scope.add(() => Promise.reject('late'));
    await settled();
    expect(logged).toEqual(['late']);
  });
});

it.each([
  [{ dispose: never }, '"() => new Promise(() => {})"'],
  [Object.assign(Object.create(null), { unsubscribe: never }), '"() => new Promise(() => {})"'],
])('names a plain object by the source of its method (%#)', async (stuck, name) => {
  scope.add(stuck);
  const { message } = await rejection(scope.disposeAsync({ timeout: 1 }));
  expect(message.replace('{ }', '{}')).toContain(`The cleanup ${name} took`);
});

describe('a child that was left behind', () => {
  it('tells its later failure to its other parent, and not to that one', async () => {
    const [child, second] = [new Scope(scope), new Scope()];
    let reject;
    second.add(child).add(() => new Promise((_, fail) => (reject = fail)));
    child.disposeAsync().catch(() => {});
    const error = await rejection(scope.disposeAsync({ timeout: 1 }));
    const ended = rejection(second.disposeAsync());
    reject('late');
    expect([await ended, await rejection(scope.disposeAsync())]).toEqual(['late', error]);
  });
});

it('keeps nothing for disposeAsync of a step that was left behind and then failed', async () => {
  scope.add(() => settled().then(settled).then(settled).then(throwing('late')));
  const error = await rejection(scope.disposeAsync({ timeout: 1 }));
  await vi.waitFor(() => expect(logged).toEqual(['late']));
  expect(await rejection(scope.disposeAsync())).toBe(error);
});

it('logs the failure of a scope that ends by itself, only if its parent is yet to be reached', async () => {
  const [child, living] = [new Scope(scope), new Scope(scope)];
  const [early, below] = [new Scope(living), new Scope(living)];
  const failing = (error) => () => Promise.reject(error);
  for (const [each, error] of [
    [child, 'told'],
    [early, 'early'],
    [below, 'logged'],
  ])
    each.add(failing(error));
  scope.add(() => (child.dispose(), below.dispose(), settled()));
  early.dispose();
  expect([await rejection(scope.disposeAsync()), logged]).toEqual(['told', ['early', 'logged']]);
});

it('logs the errors of a shutdown that a cleanup of its own began and awaited', async () => {
  scope.add(throwing('why'));
  const child = new Scope(scope);
  child.add(() => scope.disposeAsync());
  child.dispose();
  await settled();
  expect(logged).toEqual(['why']);
});

it('does not log them again for a cleanup that only joined it', async () => {
  scope.add(throwing('why'));
  scope.add(() => scope.disposeAsync());
  expect([await rejection(scope.disposeAsync()), await settled(), logged]).toEqual([
    'why',
    undefined,
    [],
  ]);
});

it('lets a cleanup dispose the scope that is being cleared, there and then', () => {
  scope.add(log('rest'));
  scope.add(() => (scope.dispose(), calls.push('disposed')));
  scope.clear();
  expect(calls).toEqual(['rest', 'disposed']);
});

describe('a child whose dispose is overridden', () => {
  it('is disposed and aborted by a shutdown, though the override throws', async () => {
    class Failing extends Scope {
      dispose() {
        calls.push('dispose');
        throw 'why';
      }
    }
    const child = new Failing(scope);
    const { signal } = child;
    expect([await rejection(scope.disposeAsync()), await rejection(child.disposeAsync())]).toEqual([
      'why',
      'why',
    ]);
    expect([child.disposed, signal.aborted, calls]).toEqual([true, true, ['dispose']]);
  });

  it('is let go of by a clear, though it stays active', () => {
    class Deaf extends Scope {
      dispose() {}
    }
    new Deaf(scope);
    scope.clear();
    expect(scope.toJSON().holding).toBe(0);
  });

  it('is not called again once it has been disposed', () => {
    class Counting extends Scope {
      dispose() {
        calls.push('dispose');
        super.dispose();
      }
    }
    const child = new Counting(scope);
    child.add(never);
    child.dispose();
    scope.dispose();
    expect(calls).toEqual(['dispose']);
  });
});

it('leaves its living parent once the last cleanup far below it has settled', async () => {
  const child = new Scope(scope);
  new Scope(child).add(slow('deep'));
  child.dispose();
  await settled().then(settled);
  expect(scope.toJSON().holding).toBe(0);
});
