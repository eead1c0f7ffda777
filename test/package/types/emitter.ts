// What the types of the two emitters must accept and refuse, on each TypeScript that is supported.
import { Scope } from 'callwire';
import Default, { dispatcherOf, EventEmitter } from 'callwire/emitter';
import { EventEmitter as Emitter3 } from 'callwire/eventemitter3';
import { on, once } from 'node:events';

class Queue extends EventEmitter<{ idle: []; error: [error: Error]; size: [count: number] }> {
  enabled = true;
  clear() {
    return this.emit('size', 0);
  }
}
const queue: Queue = new Queue()
  .on('error', (error) => error.message)
  .prependOnceListener('idle', function () {
    this.clear();
  });
export const names: ('idle' | 'error' | 'size')[] = queue.eventNames();
queue.listeners('size').forEach((listener) => listener(1));
// @ts-expect-error: not an event
queue.on('idel', () => {});
// @ts-expect-error: not a number
queue.emit('size', 'big');
// @ts-expect-error: not a string
queue.on('size', (count: string) => count);
// @ts-expect-error: it needs the function
queue.off('idle');

interface Functions {
  data(chunk: string, last?: boolean): void;
  end: () => void;
}
const functions = new Default<Functions>().on('data', (chunk) => chunk.length);
functions.emit('data', 'a', true);
// @ts-expect-error: the chunk is missing
functions.emit('data');

const union = new EventEmitter<'open' | 'close'>().on('open', (code: number) => code);
union.emit('close', 1, 'why');
// @ts-expect-error: not an event
union.emit('opne');

export const untyped: Default = new EventEmitter().on(Symbol(), (text: string) => text);
// @ts-expect-error: neither a tuple nor a function
new EventEmitter<{ size: number }>();

export const anyEmitter: EventEmitter[] = [queue, functions, union];
for (const emitter of [queue, functions, union, untyped] as const) void once(emitter, 'a');
void once(queue, 'idle');
void on(functions, 'data');
export const asNode: NodeJS.EventEmitter[] = [queue, functions, union, untyped];

dispatcherOf(queue).on('size', (count) => count.toFixed(), { priority: -1, scope: new Scope() });
dispatcherOf(functions).emit('data', 'a');
dispatcherOf(union).onAny((name) => name.length);
dispatcherOf(untyped).on('anything', () => {});
// @ts-expect-error: not an event
dispatcherOf(queue).on('idel', () => {});

// A subclass may be generic, and may override with plain types.
export class Store<Item> extends EventEmitter<{ add: [item: Item] }> {
  add(item: Item) {
    return this.once('add', (added) => added === item).emit('add', item);
  }
}
export class Logged extends EventEmitter {
  override emit(name: string | symbol, ...args: unknown[]): boolean {
    return super.emit(name, ...args);
  }
  override on(name: string | symbol, listener: (...args: unknown[]) => void): this {
    return super.on(name, listener);
  }
}

class Bar extends Emitter3<{ progress: [share: number] }> {
  share = 0;
  draw(this: Bar, share: number) {
    this.share = share;
  }
}
const bar = new Bar();
bar.on('progress', bar.draw, bar).off('progress', bar.draw, bar, true).off('progress');
dispatcherOf(bar).once('progress', (share) => share.toFixed());
// @ts-expect-error: it has no such method
bar.prependListener('progress', () => {});
// @ts-expect-error: not the context that it was given
new Emitter3<'a', Date>().on('a', () => {}, 'text');
