// @ts-check
// JSDoc can annotate a variable, but cannot give a constructor its type arguments.
import {
  AsyncCommandHistory,
  CallbackManager,
  CommandHistory,
  CommandMap,
  Delegate,
  EventDispatcher,
  MulticastDelegate,
  Scope,
  Signal,
} from 'callwire';
import { EventEmitter } from 'callwire/emitter';
import { EventEmitter as Emitter3 } from 'callwire/eventemitter3';
import { SceneNode, Stage } from 'callwire/scene';
import { Scheduler } from 'callwire/time';

/** @typedef {{ turned: [page: number] }} Events */
/** @typedef {{ mayTurn(page: number): boolean, close(): void }} Pager */

const scope = new Scope();

/** @type {Signal<[page: number]>} */
const turned = new Signal({ replay: true });
turned.on((page) => page.toFixed(), { scope });
// @ts-expect-error: not a number
turned.emit('first');

/** @type {EventDispatcher<Events>} */
const events = new EventDispatcher({ onError: (_, name) => name.length });
events.on('turned', (page) => page.toFixed());
// @ts-expect-error: not an event
events.emit('truned', 1);

/** @type {EventEmitter<Events>} */
const emitter = new EventEmitter();
// @ts-expect-error: not a number
emitter.on('turned', (page) => page.toFixed()).emit('turned', 'first');

/** @extends {Emitter3<Events>} */
class Book extends Emitter3 {}
// @ts-expect-error: not a number
new Book().on('turned', (page) => page.toFixed()).emit('turned', 'first');

/** @type {Delegate<Pager>} */
const pager = new Delegate({ mayTurn: (page) => page > 0 });
pager.invoke('close');
// @ts-expect-error: not a number
pager.invoke('mayTurn', 'first');

/** @type {MulticastDelegate<Pager>} */
const pagers = new MulticastDelegate({ bail: true });
// @ts-expect-error: not a method
pagers.invoke('open');

/** @type {CommandMap<Pager, { label: string }>} */
const commands = new CommandMap({ mayTurn: (page) => page > 0 });
commands.register('close', { execute() {}, meta: { label: 'Close' } });
commands.metaOf('close')?.label.toUpperCase();
// @ts-expect-error: not a number
commands.execute('mayTurn', 'first');

/** @type {CallbackManager<{ pages: number }>} */
const checks = new CallbackManager();
checks.register(({ context }) => context.pages > 0);
// @ts-expect-error: the context is missing
void checks.run();

new CommandHistory().execute({ execute() {}, undo() {} });
void new AsyncCommandHistory().execute({ async execute() {}, async undo() {} });
new Scheduler().after(100, () => new Stage().addChild(new SceneNode()));
