// Neither Electron nor an extension can run here, so these ports are stand-ins, written from their docs.
import { EventEmitter } from 'node:events';
import { describe, expect, it } from 'vitest';
import { CommandMap } from '../../../src';
import { connect, port, transfer } from '../../../src/extensions/remote';
import { rejection } from '../../harness/helpers';
import { never } from './pair';

/** It queues until `start`, gives `{ data, ports }`, and can neither move a buffer nor share one. */
class MessagePortMain extends EventEmitter {
  #queue = [];
  postMessage(message, moved = []) {
    if (moved.some((each) => !(each instanceof MessagePortMain)))
      throw new TypeError('Not a valid port.');
    if (message.some?.((each) => each instanceof SharedArrayBuffer))
      throw new Error('An object could not be cloned.');
    const data = structuredClone(message);
    setImmediate(() => this.other.#receive({ data, ports: [] }));
  }
  start() {
    const queued = this.#queue ?? [];
    this.#queue = undefined;
    for (const event of queued) setImmediate(() => this.#receive(event));
  }
  close() {
    setImmediate(() => this.other.emit('close'));
  }
  #receive(event) {
    if (this.#queue) this.#queue.push(event);
    else this.emit('message', event);
  }
}

function extensionEvent() {
  const listeners = new Set();
  return {
    listeners,
    addListener: (each) => listeners.add(each),
    removeListener: (each) => listeners.delete(each),
  };
}

/** It speaks JSON, takes one argument, and tells only the other end of a `disconnect`. */
class RuntimePort {
  onMessage = extensionEvent();
  onDisconnect = extensionEvent();
  postMessage(...args) {
    if (args.length !== 1) throw new TypeError('No matching signature.');
    const text = JSON.stringify(args[0]);
    setImmediate(() =>
      this.other.onMessage.listeners.forEach((each) => each(JSON.parse(text), this.other)),
    );
  }
  disconnect() {
    setImmediate(() => this.other.onDisconnect.listeners.forEach((each) => each(this.other)));
  }
}

function linked(Port) {
  const [near, far] = [new Port(), new Port()];
  [near.other, far.other] = [far, near];
  const commands = new CommandMap({ hang: never, echo: (value, onStep) => (onStep?.(1), value) });
  return { near, far, served: connect(port(far), { commands }), link: connect(port(near)) };
}

describe.each([
  [MessagePortMain, 'close'],
  [RuntimePort, 'disconnect'],
])('over a %o', (Port, end) => {
  it.each(['near', 'far'])('calls work, and settle when the %s end is closed', async (side) => {
    const [{ link, served, ...ports }, steps] = [linked(Port), []];
    expect([await link.execute('echo', 'a', (step) => void steps.push(step)), steps]).toEqual([
      'a',
      [1],
    ]);
    const failure = rejection(link.execute('hang'));
    ports[side][end]();
    expect([(await failure).name, (await served.closed).name]).toEqual([
      'LinkClosedError',
      'LinkClosedError',
    ]);
  });
});

it('copies a buffer that Electron cannot move', async () => {
  const bytes = new Uint8Array([1, 2]);
  expect(
    await linked(MessagePortMain).link.execute('echo', transfer(bytes, [bytes.buffer])),
  ).toEqual(new Uint8Array([1, 2]));
});

it("refuses what an extension's JSON would change", async () => {
  expect((await rejection(linked(RuntimePort).link.execute('echo', new Date()))).message).toMatch(
    /is a Date, which JSON would change/,
  );
});

it('refuses a port that it has no way to listen to', () => {
  expect(() => port({ postMessage() {} })).toThrow(
    /^port must be a Worker or a MessagePort, with on or addEventListener/,
  );
});
