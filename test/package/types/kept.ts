// Ordinary code that the first release accepted. Each TypeScript that is supported must accept it.
import {
  bindMethod,
  type CommandArguments,
  CommandMap,
  type HandlerOf,
  Delegate,
  EventDispatcher,
  type EventDispatcherView,
  type EventMap,
  match,
  Signal,
  type SignalView,
  type UnknownEvents,
} from 'callwire';
import type { EmitterArguments, EventEmitter } from 'callwire/emitter';
import { SceneNode } from 'callwire/scene';

interface Events {
  add: [id: string];
  move: [id: string, x: number];
  count: [total: number, step?: number];
  log: [...words: string[]];
  ready: [];
}
const events = new EventDispatcher<Events>();

events.onAny(() => {});
events.onAny((name) => name.toUpperCase());
events.onAny((name, first, second, third) => [name.length, first, second, third]);
events.onAny((name, ...args) => args.length);
events.onAny((...all) => all.length);
events.onAny((name: string, ...args: unknown[]) => args);
events.onAny(console.log);
new EventDispatcher<{ a: [number]; b: [number, number] }>().onAny((_, ...args) =>
  Math.max(...args),
);
events.onAny((name, first) => name === 'add' && first.toString());
for (const name of ['add', 'move'] as const) {
  events.on(name, (...args) => args[0].length);
  events.on(name, () => {});
  events.emit(name, 'id', 1);
}

const loose = new EventDispatcher<UnknownEvents>({ onError: (_, name: string | symbol) => name });
loose.onAny((name: string | symbol, ...args: unknown[]) => loose.emit(name, ...args));
loose.onAny((name, ...args) => [name satisfies string | symbol, loose.emit(name, ...args)]);
loose.on('any', (first, second) => [first, second]);
new EventDispatcher<Record<string, [number]>>().onAny((name, value) => name.length + value);
new EventDispatcher<{ [name: string]: [number] }>().onAny((name) => name.length);

export class Relay<Args extends unknown[]> {
  readonly signal = new Signal<Args>();
  follow(source: SignalView<Args>, extra: (...args: Args) => void): SignalView<Args> {
    source.on((...args) => this.signal.emit(...args));
    source.once(extra);
    return this.signal;
  }
}

export class Logged<Map extends EventMap<Map>> extends EventDispatcher<Map> {
  override emit<Name extends keyof Map & (string | symbol)>(
    name: Name,
    ...args: Map[Name]
  ): boolean {
    return super.emit(name, ...args);
  }
  override on<Name extends keyof Map & (string | symbol)>(
    name: Name,
    listener: (...args: Map[Name]) => unknown,
  ) {
    return super.on(name, listener);
  }
  forward<Name extends keyof Map & string>(
    name: Name,
    to: EventDispatcher<Map>,
  ): EventDispatcherView<Map> {
    this.once(name, (...args) => to.emit(name, ...args));
    this.onAny((name, ...args) => console.log(String(name), args.length, this.listenerCount(name)));
    return to;
  }
}

export class Counted extends EventDispatcher<Events> {
  override emit<Name extends keyof Events>(name: Name, ...args: Events[Name]): boolean {
    return super.emit(name, ...args);
  }
  override listenerCount(name: keyof Events): number {
    return super.listenerCount(name);
  }
}

export const name: Parameters<typeof events.emit>[0] = 'add';
export const counts = (['add', 'move'] as const).map(events.view.listenerCount);
export const whole: EventDispatcherView<Events> = events;
export const emit = bindMethod(events, 'emit');
emit('add', 'id');
new SceneNode().listen(events, 'move', (id, x) => id.length + x);
new SceneNode().listen(events.view, 'move', (id, x) => id.length + x);

const commands = new CommandMap();
export const names: string[] = commands.names();
commands.use(({ name }, next) => (name.startsWith('a') ? next() : undefined));
export const typed: ('open' | 'quit')[] = new CommandMap({ open() {}, quit() {} }).names();
new Delegate<{ a(id: string): void }>().invoke('a', 'id');

// A generic map may be constrained in the user's own words.
export class ByRecord<Map extends Record<string, unknown[]>> extends EventDispatcher<Map> {}
export class ByKeys<Map extends { [Key in keyof Map]: unknown[] }> extends EventDispatcher<Map> {}
export class Changes<State extends object> extends EventDispatcher<{
  [Key in keyof State]: [State[Key]];
}> {}
export class Named<Name extends string> extends EventDispatcher<Record<Name, [number]>> {}

// `match` inside a generic function, and with cases that are defined outside.
type Outcome<Value> = { ok: true; value: Value } | { ok: false };
export const valueOr = <Value>(outcome: Outcome<Value>, other: Value) =>
  match(outcome, 'ok', { true: ({ value }) => value, false: () => other });
enum Side {
  Left = 'left',
  Right = 'right',
}
const bySide: Record<Side, () => number> = { [Side.Left]: () => -1, [Side.Right]: () => 1 };
export const sign = (turn: { side: Side }): number => match(turn, 'side', bySide);

// A stream is a plain iterator, so another can take its place.
declare function sampled<Item>(source: AsyncIterable<Item>): AsyncIterableIterator<Item>;
export let lines = new Signal<[line: string]>().stream();
lines = sampled(lines);

// Generic code can call what the exported types describe.
type Sizes = { grow: [by: number]; shrink: [by: number] };
export function replay<Name extends keyof Sizes>(
  emitter: EventEmitter<Sizes>,
  name: Name,
  ...args: EmitterArguments<Sizes, Name>
): number {
  for (const listener of emitter.listeners(name)) listener(...args);
  return args[0];
}
type Tools = { open(path: string): boolean; quit(): void };
export function run<Name extends keyof Tools>(
  handler: HandlerOf<Tools[Name]>,
  ...args: CommandArguments<Tools[Name]>
) {
  return typeof handler === 'function' ? handler(...args) : handler.execute(...args);
}
