/// <reference types="node" />
import { connect as connectToBroker, wsconnect } from '@nats-io/transport-node';
import * as devalue from 'devalue';
import { expectTypeOf, it } from 'vitest';
import { CommandMap, EventDispatcher, Scope, type SignalView } from '../../../src';
import { connectNats, serveNats } from '../../../src/extensions/nats';
import type { Link } from '../../../src/extensions/remote';

interface Commands {
  add(a: number, b: number): number;
  filter(test: (n: number) => boolean): number[];
}
interface Events {
  hit: [damage: number];
}

const connection = await connectToBroker();

it('gives a link that goes wherever one to a thread does', () => {
  const link = connectNats<Commands, Events>(connection, 'game', { codec: devalue, timeout: 5 });
  expectTypeOf(link).toExtend<Link<Commands, Events>>();
  expectTypeOf(link.execute('add', 1, 2)).toEqualTypeOf<Promise<number>>();
  expectTypeOf(link.interrupted).toEqualTypeOf<SignalView>();
  link.events.on('hit', (damage) => void expectTypeOf(damage).toEqualTypeOf<number>());
  // @ts-expect-error There is no such command.
  link.execute('subtract', 1, 2);
  // @ts-expect-error Its result would not cross.
  link.execute('filter', (n: number) => n > 1);
  // @ts-expect-error A link to a service serves nothing.
  connectNats(connection, 'game', { commands: new CommandMap() });
});

it('takes a connection of either transport, once it is awaited', async () => {
  const offered = { commands: new CommandMap<Commands>(), events: new EventDispatcher<Events>() };
  await using service = await serveNats(await wsconnect(), 'game', { ...offered, codec: JSON });
  new Scope().add(service);
  // @ts-expect-error It is a promise.
  connectNats(connectToBroker(), 'game');
  // @ts-expect-error A server makes no calls.
  serveNats(connection, 'game', { timeout: 5 });
});
