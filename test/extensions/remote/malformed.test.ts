import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CommandMap, EventDispatcher } from '../../../src';
import { connect, serve, webSocket } from '../../../src/extensions/remote';
import { wires } from './pair';

const TYPES = 'call result error callback abort cancel keep release listen unlisten event'.split(
  ' ',
);
const word = fc.constantFrom(
  ...['__proto__', 'constructor', 'prototype', 'toString', 'length', 'register', 'polluted'],
  ...['echo', 'open', 'secret', '*', 'function', 'signal', 'error', 'buffer', 'undefined'],
  ...['message', 'name', 'class', 'cause', 'errors', 'fields', 'match', 'report', 'then'],
  ...['CallbacksFailedError', 'DOMException'],
);
const id = fc.nat(2);
const junk = fc.oneof(
  fc.anything({
    key: word,
    values: [word, id, fc.constantFrom(null, undefined, NaN, -1)],
    maxDepth: 3,
  }),
  fc.constant(0).map(() => new Array(2 ** 32 - 1)),
  fc.constant(0).map(() => JSON.parse('{"__proto__":{"polluted":1}}')),
  fc.constant(0).map(() => {
    const loop = { message: 'loop', errors: [] };
    loop.errors.push(loop, loop, loop);
    return Object.assign(loop, { cause: loop });
  }),
);
const slots = fc.array(fc.tuple(id, fc.option(fc.oneof(word, id)), word, junk), { maxLength: 2 });
const field = fc.oneof(id, word, junk, slots);
const message = fc.oneof(
  junk,
  fc.tuple(fc.constantFrom(...TYPES), id, field, field, field),
  fc.tuple(
    fc.constant('call'),
    id,
    word,
    fc.array(junk, { maxLength: 3 }),
    fc.option(slots, { nil: undefined }),
  ),
  fc.tuple(fc.constant('listen'), id, fc.dictionary(fc.constantFrom('name', 'match'), field)),
);

const prototypes = () =>
  [Object, Array, Function, Error].flatMap(({ prototype }) =>
    Reflect.ownKeys(prototype).map((key) => [
      key,
      Object.getOwnPropertyDescriptor(prototype, key).value,
    ]),
  );

it('runs, leaks and pollutes nothing for a malformed message, and goes on serving', async () => {
  const before = prototypes();
  const property = fc.asyncProperty(fc.array(message, { minLength: 1 }), async (messages) => {
    const [end] = wires({ byHand: true });
    const ran = new Set();
    const commands = new CommandMap({ echo: (value) => value });
    commands.use(({ name }, next) => (ran.add(name), next()));
    const events = new EventDispatcher();
    const link = connect(end, { commands, events, share: ['open'], onError() {} });
    const receive = (each) => end.receiver.message(['callwire', each]);
    receive(['hello', [1], 'other', NaN]);
    const own = link.execute('far', () => {}).catch(() => {});

    messages.forEach(receive);
    events.emit('secret');
    receive(['call', 99, 'echo', ['alive']]);
    link.dispose();
    await own;
    expect(end.log).toContainEqual(['result', 99, 'alive']);
    expect(end.log.filter(([type]) => type === 'event')).toEqual([]);
    expect([[...ran], events.listenerCount()]).toEqual([['echo'], 0]);
  });
  await fc.assert(property);
  expect(prototypes()).toEqual(before);
});

const json = fc.oneof(
  word,
  id,
  fc.jsonValue({ maxDepth: 3 }),
  fc.dictionary(word, fc.oneof(word, id, fc.jsonValue({ maxDepth: 1 }))),
);
const anyType = fc.constantFrom(...TYPES, 'hello', 'welcome', 'closing', 'close');
const jsonSlots = fc.array(fc.tuple(id, fc.option(word), word, json), { maxLength: 2 });
const text = fc
  .array(
    fc.tuple(
      anyType,
      fc.oneof(id, json),
      fc.array(fc.oneof(json, fc.array(json), jsonSlots), { maxLength: 3 }),
    ),
  )
  .map((messages) =>
    JSON.stringify(['callwire', ...messages.map(([type, first, more]) => [type, first, ...more])]),
  );
const damaged = fc
  .tuple(text, fc.nat(200), fc.string())
  .map(([whole, at, put]) => whole.slice(0, at) + put + whole.slice(at + 1));

it.each([connect, serve])(
  'throws nothing at a socket, and settles every call, whatever arrives: %o',
  async (open) => {
    const before = prototypes();
    const frames = fc.array(fc.oneof({ weight: 9, arbitrary: text }, damaged), { minLength: 1 });
    const property = fc.asyncProperty(frames, async (texts) => {
      const listeners = {};
      const socket = {
        readyState: 1,
        bufferedAmount: 0,
        send() {},
        addEventListener: (type, listener) => (listeners[type] = listener),
        removeEventListener() {},
      };
      const commands = new CommandMap({ echo: (value) => value });
      const link = open(webSocket(socket), {
        commands,
        events: new EventDispatcher(),
        onError() {},
      });
      listeners.message({ data: '["callwire",["hello",[1],"other",null]]' });
      const calls = [1, 2].map(() => link.execute?.('far', () => {}).catch(() => {}));
      for (const data of texts) listeners.message({ data });
      // Whatever has an answer has it by now, and the rest must not outlast the socket.
      listeners.close({ code: 1006 });
      await Promise.all(calls);
      expect([link.active, link.pending ?? 0]).toEqual([false, 0]);
    });
    await fc.assert(property);
    expect(prototypes()).toEqual(before);
  },
);
