import { readFile } from 'node:fs/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { reactive } from '@vue/reactivity';
import { CommandMap, UnknownCommandError } from '../../../src';
import { connect, port } from '../../../src/extensions/remote';
import { rejection, throwing } from '../../harness/helpers';
import { pair, played, wires } from './pair';

const failure = (fields = {}) =>
  Object.assign(new Error('refused'), { status: 403, details: { role: 'guest' } }, fields);
const isFar = ({ stack }) => stack.includes('expose.test');

function overPorts(handlers, expose?) {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  return pair({ commands: new CommandMap(handlers), expose }, {}, [port(port1), port(port2)]).link;
}

const across = (thrown, expose?) =>
  rejection(overPorts({ fail: throwing(thrown) }, expose).execute('fail'));

describe('over a port', () => {
  it('keeps fields and the stack', async () => {
    const error = await across(failure());
    expect([{ ...error }, isFar(error)]).toEqual([{ ...failure() }, true]);
    const missing = await rejection(overPorts({ readFile }).execute('readFile', 'missing.txt'));
    expect(missing).toMatchObject({ code: 'ENOENT', path: 'missing.txt', syscall: 'open' });
  });

  it('keeps them on a cause, a field, an argument and a result', async () => {
    const error = await across(
      Object.assign(new Error('', { cause: failure() }), { last: failure() }),
    );
    const echoed = await overPorts({ echo: (value) => value }).execute('echo', {
      error: failure(),
    });
    expect([error.cause, error.last, echoed.error].map(({ status }) => status)).toEqual([
      403, 403, 403,
    ]);
  });

  it('sends only what it is told to, at every depth', async () => {
    const thrown = Object.assign(failure({ last: failure() }), { cause: failure() });
    const error = await across(thrown, { stack: false, fields: ['status', 'last', 'absent'] });
    expect([error, error.cause, error.last].map(isFar)).toEqual([false, false, false]);
    expect([Object.keys(error), { ...error.cause }]).toEqual([['status', 'last'], { status: 403 }]);
    const plain = await across(failure(), { fields: false });
    expect([{ ...plain }, isFar(plain)]).toEqual([{}, true]);
  });

  it('leaves out a field that cannot travel, and no other', async () => {
    const deep = Array.from({ length: 3000 }).reduce((inner) => ({ inner }), 0);
    const thrown = failure({ retry() {}, socket: { on() {} }, deep, store: reactive({ n: 1 }) });
    Object.defineProperty(thrown, 'broken', { enumerable: true, get: throwing(new Error()) });
    thrown.self = thrown;
    expect(Object.keys(await across(thrown))).toEqual(['status', 'details', 'store', 'self']);
  });

  it("adds to the fields of callwire's own errors", async () => {
    const error = await across(Object.assign(new UnknownCommandError('a', 'b'), { status: 404 }));
    expect({ ...error }).toEqual({ command: 'a', suggestion: 'b', status: 404 });
  });
});

it('leaves out what JSON would change', async () => {
  const thrown = failure({ at: new Date(), size: 5n, cause: failure({ ratio: NaN }) });
  const ends = wires({ copy: (data) => JSON.parse(JSON.stringify(data)) });
  const commands = new CommandMap({ fail: throwing(thrown), give: () => thrown });
  const { link } = pair({ commands, expose: { fields: true } }, {}, ends);
  for (const error of [await rejection(link.execute('fail')), await link.execute('give')])
    expect([{ ...error }, { ...error.cause }]).toEqual([{ ...failure() }, { ...failure() }]);
});

it('falls back to the simple fields if the transport refuses the rest', async () => {
  const copy = (data) => (JSON.stringify(data).includes('guest') ? throwing(new Error())() : data);
  const commands = new CommandMap({ fail: throwing(failure()) });
  const { link } = pair({ commands, expose: { fields: true } }, {}, wires({ copy }));
  expect({ ...(await rejection(link.execute('fail'))) }).toEqual({ status: 403 });
});

it("lets no field take the place of an error's own members", async () => {
  const { link, receive } = played();
  const call = rejection(link.execute('fail'));
  const own = JSON.parse('{"__proto__":{"value":1},"toString":{"value":1},"message":{"value":1}}');
  receive(['error', 1, { class: 'Error', message: 'kept', own }]);
  expect([String(await call), Object.keys(await call)]).toEqual(['Error: kept', []]);
});

it.each([
  [true, 'expose must be an object, not true.'],
  [{ stack: 1 }, 'expose.stack must be a boolean, not 1.'],
  [{ fields: 'a' }, 'expose.fields must be a boolean or an array of names, not "a".'],
  [{ fields: [1] }, 'expose.fields[0] must be a string, not 1.'],
])('refuses %j', (expose, message) => {
  expect(() => connect(wires()[0], { expose })).toThrow(message);
});
