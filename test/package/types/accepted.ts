// What the types must accept and refuse, on each TypeScript that is supported.
import {
  type CommandArguments,
  CommandMap,
  type CommandName,
  type CommandResult,
  type CommandSet,
  Delegate,
  EventDispatcher,
  type EventDispatcherView,
  type EventMap,
  listen,
  MulticastDelegate,
  onWeak,
  Signal,
  type SignalView,
  toObservable,
} from 'callwire';
import { SceneNode } from 'callwire/scene';
import { EventEmitter } from 'node:events';
import { from } from 'rxjs';

enum Op {
  Chat,
  Move,
}
interface Events {
  add: [id: string];
  move: [id: string, x: number];
  say: [text: string];
  count: [total: number];
  'user.in': [id: string];
  'user.out': [id: string, reason: number];
  ready: [];
  [Op.Chat]: [text: string];
}
const a = new EventDispatcher<Events>();
const b = new EventDispatcher<Events>();

// Numbers are names.
a.on(Op.Chat, (text) => text.length);
a.emit(Op.Chat, 'hi');
// @ts-expect-error: not an event
a.emit(Op.Move);
new EventDispatcher().on(5, () => {});
new CommandMap().register(5, () => {});
export const sum: number = new CommandMap({ [Op.Move]: (x: number) => x }).execute(Op.Move, 1);

// A wildcard's event narrows, and can be passed on.
a.onAny((...event) => {
  if (event[0] === 'say') event[1].toUpperCase();
  // @ts-expect-error: a number
  if (event[0] === 'count') event[1].toUpperCase();
});
a.onAny((...event) => b.emit(...event));
a.onAny((...event) => [
  b.post(...event),
  b.emitForced(...event),
  b.emitAsync(...event),
  b.emitParallel(...event),
]);
const numbers = new EventDispatcher<{ a: [number]; b: [number, boolean]; c: [] }>();
numbers.onAny((...event) => event[0] === 'b' && event[1].toFixed());
numbers.onAny((...event) => numbers.emit(...event));
// @ts-expect-error: other events
numbers.onAny((...event) => b.emit(...event));
// @ts-expect-error: no event at all
numbers.emit(...[1, 2].map(Number));
a.view.onMatch('user.*', (...event) => event[0] === 'user.out' && event[2].toFixed());
a.onMatch('user.*', (...event) => b.emit(...event));
a.onMatch(['say'], (...event) => b.emit(...event));
a.onMatch(['say'], (...event) => new EventDispatcher().emit(...event));
a.onMatch(['add', 'move'], (name, id) => name.length + id.length);
a.onMatch('user.*', (name: 'user.in' | 'user.out', id: string) => id);
a.onMatch('*', (name) => name);
new EventDispatcher().onMatch('user.*', (name, ...args) => [name, args]);
// @ts-expect-error: the other has fewer events
a.onAny((...event) => new EventDispatcher<{ ready: [] }>().emit(...event));
// @ts-expect-error: one starts with a number
a.onMatch(['add', 'count'], (_, id: string) => id);
// @ts-expect-error: it fits no name
a.onMatch('users.*', () => {});
// @ts-expect-error: not an event
a.onMatch(['add', 'remove'], () => {});
// @ts-expect-error: no star
a.onMatch('add', () => {});
// @ts-expect-error: the name and the arguments of different events
a.emit('add', 5);

// More events pass for fewer, and not the other way round.
type Few = Pick<Events, 'add' | 'ready'>;
export const fewer: EventDispatcherView<Few>[] = [a.view, a];
// @ts-expect-error: events are missing
export const more: EventDispatcherView<Events> = new EventDispatcher<Few>().view;
// @ts-expect-error: events are missing
export const moreStill: EventDispatcherView<Events> = new EventDispatcher<Few>();
// @ts-expect-error: other arguments
export const other: EventDispatcherView<{ add: [number] }> = a.view;
export const wider: SignalView<[string | number]> = new Signal<[string]>().view;
// @ts-expect-error: it may emit a number
export const narrower: SignalView<[string]> = new Signal<[string | number]>().view;

// A listener may take just what a union of events has in common.
for (const name of ['add', 'move'] as const) {
  const listener = (id: string) => id;
  a.on(name, (id) => id.length);
  a.once(name, listener);
  a.view.off(name, listener);
  a.signalOf(name).on(listener);
  void a.next(name, { filter: (id) => id === 'hero' });
  new SceneNode().listen(a, name, listener);
  // @ts-expect-error: not a number
  a.on(name, (id: number) => id);
  // @ts-expect-error: one of them has no x
  a.on(name, (id: string, x: number) => id + x);

  type Methods = { add(id: string): void; move(id: string, x?: number): void };
  const commands = new CommandMap<Methods>();
  commands.register(name, (id: string) => void id);
  commands.execute(name, 'hero');
  new Delegate<Methods>().invoke(name, 'hero');
  new MulticastDelegate<Methods>().invoke(name, 'hero');
  // @ts-expect-error: not a number
  commands.register(name, (id: number) => void id);
}
new Signal<[string] | [string, number]>().on((id) => id.length);

// A base class emits its own events through a narrower `this`.
interface BaseEvents {
  open: [];
}
export class Base<More extends EventMap<More>> extends EventDispatcher<BaseEvents & More> {
  open(this: Pick<EventDispatcher<BaseEvents>, 'emit'>) {
    this.emit('open');
  }
}
new Base<{ close: [] }>().open();

export class Audited<Commands extends CommandSet<Commands>> {
  constructor(private readonly commands: CommandMap<Commands>) {}
  execute<Name extends CommandName<Commands>>(
    name: Name,
    ...args: CommandArguments<Commands[Name]>
  ): CommandResult<Commands[Name]> {
    return this.commands.execute(name, ...args);
  }
}
export const length: number = new Audited(
  new CommandMap({ open: (path: string) => path.length }),
).execute('open', 'a');

// The helpers.
const hit = new Signal<[damage: number]>();
void hit.next({ filter: (damage) => damage > 5 });
a.stream('say', { filter: (text) => text.startsWith('a') });
onWeak(hit, { health: 1 }, (panel, damage) => (panel.health -= damage));
onWeak(a.signalOf('say'), new Date(), (date, text) => date.getTime() + text.length);
from(toObservable(hit)).subscribe(([damage]) => damage.toFixed());
listen(document.body, 'click', (event) => event.clientX);
listen(document.body, 'focusin', (event) => event.relatedTarget);
listen(window, 'keydown', (event) => event.key);
listen(new WebSocket(''), 'message', (event) => event.data);
listen(new EventTarget(), 'mine', (event: CustomEvent<number>) => event.detail);
listen(new EventEmitter(), 'data', (chunk: Buffer) => chunk.length);
listen(process, 'SIGTERM', () => {});
// @ts-expect-error: a click has no key
listen(document.body, 'click', (event) => event.key);
// @ts-expect-error: a click is no key press
listen(document.body, 'click', (event: KeyboardEvent) => event.key);
// @ts-expect-error: nothing to listen to
listen({}, 'click', () => {});
