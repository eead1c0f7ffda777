// Types that once refused a correct program, or told an untruth. Each TypeScript that is supported must agree.
import {
  _1,
  _rest,
  bind,
  bindMethod,
  CommandMap,
  EventDispatcher,
  match,
  matcher,
  Scope,
  Signal,
  type Subscription,
  type SyncMiddleware,
} from 'callwire';
import { EventEmitter } from 'callwire/emitter';
import { EventEmitter as Emitter3 } from 'callwire/eventemitter3';
import { SceneNode } from 'callwire/scene';
import { type Action, animate, call, Scheduler, sequence, set, targeted, to } from 'callwire/time';

// An emit takes what it always has.
const events = new EventDispatcher<{ hit: [damage: number]; say: [words: string[]]; ready: [] }>();
const simple = new EventDispatcher<{ hit: [damage: number]; heal: [amount: number] }>();
declare const eitherCall: Parameters<typeof simple.emit>;
simple.emit(...eitherCall);
events.emit<'hit'>('hit', 1);
events.emit('hit', ...(JSON.parse('[1]') as [number]));
events.emit('hit', ...JSON.parse('[1]'));
events.emit('say', ['a']);
events.emit.call(events, 'ready');
// @ts-expect-error: an argument is missing
events.emit('hit');
// @ts-expect-error: one too many
events.emit('ready', 1);

// Middleware.
interface Commands {
  isAdmin(): boolean;
  save?(path: string): number;
}
const commands = new CommandMap<Commands>({ isAdmin: () => false });
const timed: SyncMiddleware<Commands> = (call, next) => (
  call.name === 'save' && call.args[0].length,
  next()
);
commands.use(timed, { priority: -1 });
// @ts-expect-error: it makes a promise of every result
export const awaiting: SyncMiddleware<Commands> = async (_, next) => await next();
// @ts-expect-error: it loses every result
export const forgetful: SyncMiddleware<Commands> = (_, next) => void next();

// An optional command.
commands.register('save', (path) => path.length);
export const saved: number = commands.execute('save', 'a.txt');
// @ts-expect-error: not a string
commands.execute('save', 1);
// @ts-expect-error: not a number
commands.register('save', (path) => path);

// A tag that may be missing.
type Block = { kind?: 'text'; text: string } | { kind: 'image'; url: string };
type Reply = { error: null; body: string } | { error: 'lost'; tries: number };
declare const block: Block, reply: Reply;
export const texts: string[] = [
  match(block, 'kind', { undefined: (b) => b.text, text: (b) => b.text, image: (b) => b.url }),
  match(block, 'kind', { text: (b) => b.text, image: (b) => b.url }),
  match(block, 'kind', { text: (b) => b.text, image: (b) => b.url }, (b) => b.text),
  match(reply, 'error', { null: (r) => r.body, lost: (r) => r.tries.toFixed() }),
  match(reply, 'error', { lost: (r) => r.tries.toFixed() }, (r) => r.body),
];
export const shows: ((block: Block) => string)[] = [
  matcher('kind', { undefined: (b) => b.text, text: (b) => b.text, image: (b) => b.url }),
  matcher('kind', { text: (b) => b.text, image: (b) => b.url }),
  matcher('kind', { text: (b) => b.text, image: (b) => b.url }, (b) => b.text),
];
// @ts-expect-error: it is never null
match(block, 'kind', { null: () => '', text: () => '', image: () => '' });

// Overloads, a literal target and generic functions.
declare function parse(text: string): number;
declare function parse(texts: string[]): number[];
const parser = { parse };
export const parsed: [number, number[]][] = [
  bind(parse),
  bindMethod(parser, parser.parse),
  bindMethod(parser, 'parse'),
].map((each) => [each('1'), each(['1'])]);
export const one: number = bind(parse)('1') + bindMethod(parser, parser.parse)('1');
/* eslint-disable @typescript-eslint/no-unused-vars -- The methods are there for their types. */
bindMethod({ f(_a: number) {} }, 'f')(1);
bindMethod({ f(_a: number, _b: string) {} }, 'f', 1, _1)('b');
// @ts-expect-error: not a number
bindMethod({ f(_a: number) {} }, 'f')('1');
// @ts-expect-error: no such method
bindMethod({ f(_a: number) {} }, 'g');
/* eslint-enable @typescript-eslint/no-unused-vars */
const log = <Value>(label: string, value: Value) => void [label, value];
bind(log, 'hit', _1)(3);
bind(log, 'hit', _rest)(3);
export const second = <Value>(fn: (label: string, value: Value) => void, value: Value) => [
  bind(fn, 'hit', _1)(value),
  bind(fn, 'hit', _rest)(value),
];
// @ts-expect-error: not a string
bind(log, _1, 3)(3);

// A property that is wider than the value that it is set to.
class Panel extends SceneNode {
  label: string | null = 'a';
  size: string | number = 1;
  fit: 'auto' | number = 1;
  hint?: string;
  title = 'a';
}
const [scheduler, panel] = [new Scheduler(), new Panel()];
scheduler.run(set({ label: null, size: 'auto', fit: 'auto', hint: undefined }), panel);
panel.run(sequence(set({ size: 5, x: 0 }), to(1, { x: 1 }), set({ size: 'auto', label: null })));
panel.run(
  sequence(
    set({ label: null }),
    call((own: Panel) => own.label),
  ),
);
panel.run(call((own) => (own.x = 5)));
export class Tooltip extends Panel {
  override run(action: Action<this>) {
    return super.run(action);
  }
}
export class Badge extends SceneNode<number> {
  text: string | null = 'new';
  hide() {
    this.run(set({ text: null, visible: false }));
  }
}
export const nodes: SceneNode[] = [new Tooltip(), new Badge()];
export const reset: Action<Panel> = set({ title: 'b', x: 0 });
export const place = <Target extends { x: number }>(target: Target) =>
  scheduler.run(set({ x: 1 }), target);
export const setAll = <Values extends object>(values: Values) => set(values);
// @ts-expect-error: it is never null
panel.run(set({ title: null }));
// @ts-expect-error: not one of its words
scheduler.run(set({ fit: 'atuo' }), { fit: 1 as 'auto' | boolean });
// @ts-expect-error: it takes no boolean
panel.run(set({ size: true }));
// @ts-expect-error: it has no such property
panel.run(set({ lable: null }));

// Overrides as bullmq and socket.io write them.
interface Listeners {
  done: (id: string) => void;
  failed: (id: string, error: Error) => void;
}
export class Worker extends EventEmitter {
  override on<Name extends keyof Listeners>(name: Name, listener: Listeners[Name]): this {
    return super.on(name, listener);
  }
  override emit<Name extends keyof Listeners>(
    name: Name,
    ...args: Parameters<Listeners[Name]>
  ): boolean {
    return super.emit(name, ...args);
  }
  override off(name: string, listener: (...args: unknown[]) => void): this {
    return super.off(name, listener);
  }
}
export class Loader extends Emitter3 {
  override on(name: string, listener: (...args: unknown[]) => void): this {
    return super.on(name, listener);
  }
  override once<Name extends keyof Listeners>(name: Name, listener: Listeners[Name]): this {
    return super.once(name, listener);
  }
}

// `dispose` is a method like any other.
export class Session extends Scope {
  open = true;
  override dispose(this: Session) {
    this.open = false;
    super.dispose();
  }
}
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- A mixin's base must be written so.
export const counted = <Base extends new (...args: any[]) => Subscription>(base: Base) =>
  class extends base {
    override dispose() {
      super.dispose();
    }
  };
export const literal: Pick<Subscription, 'dispose' | 'active'> = {
  active: true,
  dispose() {
    void this.active;
  },
};

// `targeted` checks its action against what it picks.
declare const sprite: {
  x: number;
  scale: { x: number; y: number };
  style: { fill: string | null };
};
type Sprite = typeof sprite;
const grow = targeted((each: Sprite) => each.scale, to(200, { x: 2, y: 2 }));
const clear = targeted((each: Sprite) => each.style, set({ fill: null }));
const slide = animate(300, (progress, each: Sprite) => (each.x = progress));
new Scheduler().run(sequence(grow, clear, slide, to(1, { x: 1 })), sprite, { key: 'hover' });
new Scheduler().run(animate(300, (progress) => progress.toFixed()));
const scaleOf = (each: Sprite) => each.scale;
// @ts-expect-error: a scale has no z
targeted(scaleOf, to(200, { z: 2 }));
// @ts-expect-error: no sprite
new Scheduler().run(grow, { x: 1 });
// @ts-expect-error: no sprite
new Scheduler().run(slide, { x: 1 });

// Hooks give their listeners' results, awaited under `for await`.
const guards = new Signal<[user: string], boolean | Promise<boolean>>({ bail: true });
export const verdicts: (boolean | Promise<boolean>)[] = Array.from(guards.emitEach('ada'));
export async function isAllowed(): Promise<boolean> {
  for await (const verdict of guards.emitEach('ada')) if (!verdict) return verdict;
  return true;
}
// @ts-expect-error: no user
guards.emitEach();
