import { AsyncLocalStorage } from 'node:async_hooks';
import { on, once } from 'node:events';
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { describe, expect, it } from 'vitest';
import { EventDispatcher, Signal } from '../../src';
import { settled } from '../harness/helpers';

describe.each(['dispatcher', 'view'])("Node's helpers, on a %s", (kind) => {
  function create() {
    const events = new EventDispatcher();
    const left = () => events.listenerCount('x') + events.listenerCount('error');
    return { events, source: kind === 'view' ? events.view : events, left };
  }

  it('once resolves, rejects or aborts, and leaves nothing', async () => {
    const { events, source, left } = create();
    const controller = new AbortController();
    const ends = [
      () => events.emit('x', 1),
      () => events.emit('error', 'why'),
      () => controller.abort(),
    ];
    const seen = [];
    for (const end of ends) {
      const waiting = once(source, 'x', { signal: controller.signal });
      end();
      seen.push(await waiting.catch((error) => error.name ?? error), left());
    }
    expect(seen).toEqual([[1], 0, 'why', 0, 'AbortError', 0]);
  });

  it('on yields, and leaves nothing after a break', async () => {
    const { events, source, left } = create();
    const emits = on(source, 'x');
    const seen = [];
    for (const value of [1, 2, 3]) events.emit('x', value);
    for await (const [value] of emits) if (seen.push(value) === 2) break;
    expect([seen, left()]).toEqual([[1, 2], 0]);
  });
});

describe('Readable.from a stream', () => {
  it('unsubscribes when its reader breaks', async () => {
    const hit = new Signal();
    const readable = Readable.from(hit.stream());
    hit.emit(1);
    for await (const args of readable) if (args[0] === 1) break;
    await settled();
    expect(hit.listenerCount).toBe(0);
  });

  it('unsubscribes when the other end of a pipeline leaves', async () => {
    const hit = new Signal();
    const client = new Writable({ objectMode: true, write: () => client.destroy() });
    const piped = pipeline(Readable.from(hit.stream()), client);
    hit.emit(1);
    await expect(piped).rejects.toMatchObject({ code: 'ERR_STREAM_PREMATURE_CLOSE' });
    await settled();
    expect(hit.listenerCount).toBe(0);
  });
});

it('runs a listener in the async context of the emit, or of the flush', async () => {
  const [request, events, seen] = [new AsyncLocalStorage(), new EventDispatcher(), []];
  request.run('subscriber', () => events.on('saved', () => seen.push(request.getStore())));
  await request.run('emitter', () => events.emitAsync('saved'));
  request.run('poster', () => events.post('saved'));
  request.run('flusher', () => events.flush());
  expect(seen).toEqual(['emitter', 'flusher']);
});
