// Reducers, helpers and wrappers, on each TypeScript that is supported.
import {
  _1,
  _2,
  _rest,
  bind,
  bindMethod,
  CommandMap,
  type CommandSet,
  Delegate,
  EventDispatcher,
  match,
  MulticastDelegate,
} from 'callwire';
import { dispatcherOf, EventEmitter } from 'callwire/emitter';
import { EventEmitter as Emitter3 } from 'callwire/eventemitter3';
import { connect, type Link, type Transport } from 'callwire/remote';
import { SceneNode } from 'callwire/scene';

/** True only if the two are the same type. */
type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

// `match` takes its result from the context.
type Step = { type: 'start'; url: string } | { type: 'end'; size: number } | { type: 'reset' };
type State =
  { phase: 'busy'; url: string } | { phase: 'idle' } | { phase: 'done'; range: [number, number] };
declare const step: Step;
export const next: State = match(step, 'type', {
  start: ({ url }) => ({ phase: 'busy', url }),
  end: ({ size }) => ({ phase: 'done', range: [0, size] }),
  reset: () => ({ phase: 'idle' }),
});
export const later = async (): Promise<State> =>
  match(step, 'type', { start: async ({ url }) => ({ phase: 'busy', url }) }, () => ({
    phase: 'idle',
  }));
export const letter: 'a' | 'b' = match(step, 'type', { start: () => 'a' }, () => 'b');
export const print: (size: number) => string = match(
  step,
  'type',
  { start: () => (size) => size.toFixed() },
  () => String,
);
// @ts-expect-error: no such phase
export const misspelt: State = match(
  step,
  'type',
  { start: ({ url }) => ({ phase: 'bsy', url }) },
  () => next,
);
// A context is a hint and no demand, and without one the result is what the cases give.
export const asserted = match(step, 'type', { start: (): unknown => 1 }, () => 2) as number;
export const free = match(step, 'type', {
  start: ({ url }) => url,
  end: ({ size }) => size,
  reset: () => {},
});
true satisfies Same<typeof free, string | number | void>;
match<Step, 'type', { start: () => 1 }, 2>(step, 'type', { start: () => 1 }, () => 2) satisfies
  1 | 2;

export function reduce<Given extends Step>(given: Given): State[] {
  // @ts-expect-error: two cases are missing
  match(given, 'type', { start: ({ url }) => url });
  // @ts-expect-error: no such case
  match(given, 'type', { strat: () => '' }, () => '');
  // @ts-expect-error: that member has no url
  match(given, 'type', { end: ({ url }) => url }, () => '');
  return [
    match(given, 'type', {
      start: ({ url }) => ({ phase: 'busy', url }),
      end: ({ size }) => ({ phase: 'done', range: [0, size] }),
      reset: () => ({ phase: 'idle' }),
    }),
    match(given, 'type', { start: ({ url }) => ({ phase: 'busy', url }) }, (other) =>
      other.type === 'end' ? next : { phase: 'idle' },
    ),
  ];
}

// Binding a method that is generic in a name.
interface Events {
  opened: [path: string];
  moved: [x: number, y: number];
  ready: [];
}
interface Tools {
  open(path: string): boolean;
  zoom(by: number, x: number): void;
  quit(): void;
}
const events = new EventDispatcher<Events>();
const commands = new CommandMap<Tools>();
const [delegate, all] = [new Delegate<Tools>(), new MulticastDelegate<Tools>()];
const [byTuples, byTuples3] = [new EventEmitter<Events>(), new Emitter3<Events>()];
const [byMethods, byMethods3] = [new EventEmitter<Tools>(), new Emitter3<Tools>()];
declare const link: Link<Tools>;

export const opened = bindMethod(events, 'emit', 'opened', _1);
true satisfies Same<typeof opened, (path: string) => boolean>;
bindMethod(events, 'post', 'moved', _2, _1)(1, 2);
bindMethod(events, 'emitAsync', 'moved', _rest)(1, 2);
bindMethod(events, events.emit, 'ready')();
bindMethod(byTuples, 'emit', 'opened', _1)('a');
bindMethod(delegate, 'invoke', 'open', _1)('a');
// @ts-expect-error: not an event
bindMethod(events, 'emit', 'opend', _1);
declare function send(...message: ['text', string] | ['point', number]): void;
bind(send, 'text', _1)('a');
// A listed literal still fits a parameter that is not read-only.
bind(
  (sizes: number[], box: { sides: string[] }, by: number) => [sizes, box, by],
  [1],
  { sides: ['a'] },
  _1,
)(2);
bind((sizes: number[], ...more: string[]) => [sizes, more], [1], _rest)('a');
bind(
  (print: (size: number) => string, size: number) => print(size),
  (size: number) => size.toFixed(),
  _1,
)(1);
// @ts-expect-error: a text is no number
bind(send, 'text', _1)(1);

export function fillers<Item, Named extends { id: string }>(
  [item, named]: [Item, Named],
  fill: (item: Item, count: number) => Item[],
  tag: (named: { id: string }, count: number) => Item[],
): Item[][] {
  // @ts-expect-error: not a number
  bind(fill, item, _1)('3');
  // @ts-expect-error: not an Item
  bind(fill, 1, _1);
  // @ts-expect-error: it may have no id
  bind(tag, item, _1);
  return [
    bind(fill, item, _1)(3),
    bind(fill, item, _rest)(3),
    bind(fill, item, 3)(),
    bind(fill, _2, _1)(3, item),
    bind(tag, named, _1)(3),
    bindMethod({ fill }, 'fill', item, _1)(3),
    bindMethod({}, fill, item, _1)(3),
  ];
}

// Wrappers that are generic in the name.
export function adds<Name extends keyof Tools>(
  name: Name,
  handler: Tools[Name],
  spelt: (...args: Parameters<Tools[Name]>) => ReturnType<Tools[Name]>,
  opener: Tools['open'],
) {
  commands.register(name, handler);
  commands.register(name, spelt);
  commands.register(name, { execute: handler });
  byMethods.on(name, handler).once(name, spelt).off(name, handler);
  byMethods3.on(name, handler).once(name, spelt).off(name, handler);
  byMethods.on(name, (...args) => byMethods3.emit(name, ...args));
  // @ts-expect-error: it fits only one of the names
  commands.register(name, opener);
  // @ts-expect-error: it fits only one of the names
  byMethods.on(name, opener);
}
export function calls<Name extends keyof Tools>(name: Name, ...args: Parameters<Tools[Name]>) {
  commands.execute(name, ...args) satisfies ReturnType<Tools[Name]>;
  commands.canExecute(name, ...args);
  delegate.invoke(name, ...args) satisfies ReturnType<Tools[Name]> | undefined;
  all.invoke(name, ...args);
  all.collect(name, ...args);
  byMethods.emit(name, ...args);
  byMethods3.emit(name, ...args);
  void link.execute(name, ...args);
  // @ts-expect-error: they fit only one of the names
  commands.execute(name, 'a');
  // @ts-expect-error: they fit only one of the names
  delegate.invoke(name, 'a');
  // @ts-expect-error: they fit only one of the names
  byMethods.emit(name, 'a');
}
export function tuples<Name extends keyof Events>(
  name: Name,
  listener: (...args: Events[Name]) => void,
  ...args: Events[Name]
) {
  byTuples.on(name, listener).emit(name, ...args);
  byTuples3.on(name, listener).emit(name, ...args);
  // @ts-expect-error: they fit only one of the names
  byTuples.emit(name, 'a');
}
export const unchecked = new CommandMap<{ any(...args: never): string }>().execute(
  'any',
  ...([] as never),
);
true satisfies Same<typeof unchecked, string>;

class Queue extends EventEmitter<Events> {}
class Loader extends Emitter3<Events> {}
true satisfies Same<Queue extends EventEmitter<infer Found> ? Found : never, Events>;
true satisfies Same<Loader extends Emitter3<infer Found> ? Found : never, Events>;

// A Delegate takes its interface from an annotation, or else from its defaults.
export const annotated: Delegate<Tools> = new Delegate({ open: (path) => path !== '' });
// @ts-expect-error: it must give a boolean
export const mistyped: Delegate<Tools> = new Delegate({ open: () => 'yes' });
new Delegate({ count: () => 1 }).invoke('count')?.toFixed();
export class Defaulted<Methods extends object> extends Delegate<Methods> {
  constructor(defaults: Partial<Methods>) {
    super(defaults);
  }
}

// An optional event is typed as any other.
interface Shop {
  sold?: [cents: number];
  named: [name: string];
}
const shop = new EventDispatcher<Shop>();
shop.on('sold', (cents) => cents.toFixed());
shop.view.once('sold', (cents) => cents.toFixed());
shop.signalOf('sold').on((cents) => cents.toFixed());
shop.onMatch(['sold'], (_, cents) => cents.toFixed());
shop.onAny((...event) => event[0] === 'sold' && event[1].toFixed());
shop.onAny((...event) => shop.post(...event));
void shop.next('sold').then(([cents]) => cents.toFixed());
new SceneNode().listen(shop, 'sold', (cents) => cents.toFixed());
dispatcherOf(new EventEmitter<Shop>().on('sold', (cents) => cents.toFixed())).emit('sold', 1);
// @ts-expect-error: not a number
shop.emit('sold', 'much');

// A misspelt guard is refused, and a Command object's own members are not.
const [execute, allowed] = [() => {}, () => true];
declare const schema: import('callwire').StandardSchema<readonly []>;
// @ts-expect-error: a letter is missing
new CommandMap({ wipe: { execute, canExecut: allowed } });
// @ts-expect-error: a letter is missing
new CommandMap({ wipe: { execute, canExcute: allowed } });
// @ts-expect-error: a letter too many
new CommandMap({ wipe: { execute, canExeccute: allowed } });
// @ts-expect-error: a wrong letter
new CommandMap({ wipe: { execute, canExekute: allowed } });
// @ts-expect-error: two letters are swapped
new CommandMap({ wipe: { execute, canExceute: allowed } });
// @ts-expect-error: the wrong case
new CommandMap({ wipe: { execute, canexecute: allowed } });
// @ts-expect-error: a letter is missing
new CommandMap({ wipe: { execute, shema: schema } });
new CommandMap({ wipe: { execute, canUndo: allowed, scheme: 'https', input: schema, count: 0 } });
new CommandMap({ wipe: { execute, canExecute: allowed, canExecutes: allowed, schema } });
export const mapOf = <Commands extends CommandSet<Commands>>(commands: Commands) =>
  new CommandMap(commands);
export const linkTo = <Commands extends CommandSet<Commands>>(transport: Transport) =>
  connect<Commands>(transport);
