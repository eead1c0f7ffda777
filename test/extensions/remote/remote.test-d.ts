/// <reference types="node" />
import { fork } from 'node:child_process';
import { MessageChannel, parentPort, Worker as Thread } from 'node:worker_threads';
import { expectTypeOf, it } from 'vitest';
import { CommandMap, EventDispatcher, Scope } from '../../../src';
import { WebSocket as NodeSocket } from 'ws';
import {
  childProcess,
  type CommandsOf,
  connect,
  type EventsOf,
  frame,
  port,
  serve,
  transfer,
  webSocket,
} from '../../../src/extensions/remote';

interface Commands {
  add(a: number, b: number): number;
  scan(
    folder: string,
    options?: { onStep(n: number): void; signal?: AbortSignal },
  ): Promise<string[]>;
  hash(bytes: Uint8Array, when: Date, tags: Set<string>): string;
  filter(test: (n: number) => boolean): number[];
  ask(options: { confirm(): Promise<boolean> }): void;
}
interface Events {
  hit: [damage: number];
}

const link = connect<Commands, Events>(port(new Thread('')));

it('types names, arguments and results', () => {
  expectTypeOf(link.execute('add', 1, 2)).toEqualTypeOf<Promise<number>>();
  expectTypeOf(link.call('scan', ['.'], { timeout: 5 })).toEqualTypeOf<Promise<string[]>>();
  link.execute('scan', '.', { onStep: (n) => void expectTypeOf(n).toEqualTypeOf<number>() });
  link.execute('hash', transfer(new Uint8Array(), []), new Date(), new Set(['a']));
  link.events.on('hit', (damage) => void expectTypeOf(damage).toEqualTypeOf<number>());
  // @ts-expect-error There is no such command.
  link.execute('subtract', 1, 2);
  // @ts-expect-error An argument is missing.
  link.execute('add', 1);
  // @ts-expect-error An argument is of the wrong type.
  link.call('add', [1, '2']);
  // @ts-expect-error There is no such event.
  link.events.on('miss', () => {});
  expectTypeOf(link.events).not.toHaveProperty('emit');
});

it('refuses a callback that is expected to return a value', () => {
  // @ts-expect-error Its result would not cross.
  link.execute('filter', (n: number) => n > 1);
  // @ts-expect-error Nor would that of a property.
  link.call('ask', [{ confirm: async () => true }]);
});

it("takes each host's objects, and typed maps and dispatchers", () => {
  const offered = { commands: new CommandMap<Commands>(), events: new EventDispatcher<Events>() };
  new Scope().add(connect(port(parentPort), offered));
  connect(port(new MessageChannel().port1), { events: offered.events.view });
  for (const each of [
    port(new Worker('')),
    port(self),
    childProcess(fork('')),
    childProcess(process),
  ])
    connect(each);
  connect(frame(document.createElement('iframe').contentWindow, { origin: '' }));
  // @ts-expect-error The origin is required.
  frame(parent);
  // @ts-expect-error A worker is no transport.
  connect(new Worker(''));
});

it("takes a side's maps from its objects", () => {
  const commands = new CommandMap({ add: (a: number, b: number) => a + b });
  const events = new EventDispatcher<Events>();
  const typed = connect<CommandsOf<typeof commands>, EventsOf<typeof events>>(port(self));
  serve(port(self), { commands, events });
  expectTypeOf(typed.execute('add', 1, 2)).toEqualTypeOf<Promise<number>>();
  typed.events.on('hit', (damage) => void expectTypeOf(damage).toEqualTypeOf<number>());
  expectTypeOf<CommandsOf<CommandMap<Commands>>>().toEqualTypeOf<Commands>();
  expectTypeOf<EventsOf<typeof events.view>>().toEqualTypeOf<{ hit: [damage: number] }>();
  // @ts-expect-error A CommandMap is no map of types.
  connect<typeof commands>(port(self));
});

it('takes sockets and shared workers, and port as a callback', () => {
  serve(webSocket(new WebSocket('')), { expose: { fields: ['status'] } }).dispose();
  serve(webSocket(new NodeSocket('')));
  serve({} as { onconnect: null });
  expectTypeOf(connect(port(new SharedWorker(''))).pending).toEqualTypeOf<number>();
  [new Thread('')].map(port);
  port(new Thread(''), { unref: true });
});
