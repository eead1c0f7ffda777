import { EntrySubscription } from '../../core/dispatch/listener.js';
import type { ListenerOptions, ListenerSubscription } from '../../core/dispatch/types.js';
import { anchor, bindDispose, real } from '../../core/handles/anchor.js';
import { Handle } from '../../core/handles/handle.js';
import { asOneChange } from '../../core/lifetime/changes.js';
import type { Scope } from '../../core/lifetime/scope.js';
import type { Subscription } from '../../core/lifetime/subscription.js';
import type { EventDispatcherView } from '../../events/dispatcher-view.js';
import type { EventDispatcher } from '../../events/event-dispatcher.js';
import type { EventListenerLike, EventMap, EventName } from '../../events/event-map.js';
import type { SignalView } from '../../events/types.js';
import { checkFinite, checkObject, checkString, refuse } from '../../support/arguments/checks.js';
import { describe } from '../../support/errors/describe.js';
import type { Action } from '../time/actions/action.js';
import type { SetOn } from '../time/actions/instants.js';
import { checkPoint, type Point } from '../time/point.js';
import type { ActionOptions, ActionRun, EveryOptions, TimerOptions } from '../time/types.js';
import { pointerListener } from './input/pointer-listeners.js';
import { NodeState } from './lifecycle/node-state.js';
import { find } from './tree/search.js';
import { contains, toLocal, toWorld } from './tree/transform.js';
import type { NodeNumbers, NodeOptions, PointerHandlers, SwallowOptions } from './types.js';

const NUMBERS: readonly (keyof NodeNumbers)[] = [
  'x',
  'y',
  'width',
  'height',
  'rotation',
  'scaleX',
  'scaleY',
  'skewX',
  'skewY',
  'anchorX',
  'anchorY',
  'opacity',
  'zIndex',
  'globalZ',
];

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging
   -- An overload that stands ahead of the class is tried last, and editors show the class's own. */
export interface SceneNode {
  /** The same, for a `set` of a property whose type is wider than the value. */
  run<Self>(this: Self, action: Action<SetOn<NoInfer<Self>>>, options?: ActionOptions): ActionRun;
}

/**
 * A place in a tree that decides who hears an event first, and how long callbacks live.
 *
 * @example
 * ```ts
 * const button = stage.addChild(new SceneNode({ width: 80, height: 30 }));
 * button.onPointer({ down: (pointer) => button.hits(pointer), up: submit });
 * ```
 */
export class SceneNode<Data = unknown> extends Handle {
  /** What `childByName` and `find` know it by. */
  name: string;
  /** What `childByTag` knows it by. */
  tag: string | number | undefined;
  /** Anything of yours; undefined unless it was given. */
  data: Data;
  /** Where its anchor is in its parent's space, to the right. */
  x = 0;
  /** Where its anchor is in its parent's space, downwards. */
  y = 0;
  width = 0;
  height = 0;
  /** Degrees clockwise, around the anchor. */
  rotation = 0;
  scaleX = 1;
  scaleY = 1;
  /** Degrees, as in CSS. */
  skewX = 0;
  /** Degrees, as in CSS. */
  skewY = 0;
  /** A fraction of the width. */
  anchorX = 0;
  /** A fraction of the height. */
  anchorY = 0;
  /** For your renderer; it changes nothing here. */
  opacity = 1;
  /** For your renderer, and for `shown` and `hits`. A hidden node still hears events. */
  visible: boolean;

  readonly #state = new NodeState<SceneNode>(this);

  constructor(options: NodeOptions<Data> = {}) {
    super();
    anchor(this);
    bindDispose(this);
    checkObject('options', options);
    const { name = '', tag, visible = true, data } = options;
    checkString('name', name);
    this.name = name;
    this.tag = tag;
    this.visible = visible;
    this.data = data as Data;
    for (const key of NUMBERS) {
      const value = options[key];
      if (value === undefined) continue;
      checkFinite(key, value);
      this[key] = value;
    }
  }

  /** @internal */
  static internalState(node: SceneNode): NodeState<SceneNode> {
    return real(node).#state;
  }

  /** Orders it among its siblings; below 0 it is behind its parent. */
  get zIndex(): number {
    return real(this).#state.zIndex;
  }

  set zIndex(zIndex: number) {
    checkFinite('zIndex', zIndex);
    real(this).#state.setDepth('zIndex', zIndex);
  }

  /** Orders it among all nodes, ahead of the tree's order. Its children do not inherit it. */
  get globalZ(): number {
    return real(this).#state.globalZ;
  }

  set globalZ(globalZ: number) {
    checkFinite('globalZ', globalZ);
    real(this).#state.setDepth('globalZ', globalZ);
  }

  get parent(): SceneNode | undefined {
    return real(this).#state.parent?.node;
  }

  /** Its children in order of arrival, in an array that later changes leave alone. */
  get children(): readonly SceneNode[] {
    return real(this).#state.childNodes;
  }

  /** Whether a Stage is the root of its tree. */
  get onStage(): boolean {
    return real(this).#state.stage !== undefined;
  }

  /** Whether it and all above it are `visible`. */
  get shown(): boolean {
    let above: SceneNode | undefined = this.parent;
    while (above?.visible) above = above.parent;
    return this.visible && above === undefined;
  }

  /** Emits when it has come onto a stage, parents first. */
  get entered(): SignalView {
    return real(this).#state.signals.entered.view;
  }

  /** Emits when it has left a stage, parents first. */
  get exited(): SignalView {
    return real(this).#state.signals.exited.view;
  }

  /** Owns its callbacks: paused while it is off the stage, and disposed with it. */
  get scope(): Scope {
    return real(this).#state.callbacks.scope;
  }

  /** Makes `child` its last child, taking it from any other parent, and returns it. */
  addChild<Child extends SceneNode>(child: Child): Child {
    const parent = real(this).#state;
    if (!(child instanceof SceneNode)) refuse('child', 'a SceneNode', child);
    const state = real(child).#state;
    const objection = objectionTo(state, parent);
    if (objection) {
      throw new RangeError(
        `Cannot add ${describe(child.name)} to ${describe(this.name)}: ${objection}.`,
      );
    }
    state.moveTo(parent);
    return child;
  }

  /** Takes it off the stage, which pauses the callbacks of its whole subtree until it returns. */
  removeFromParent(): void {
    const state = real(this).#state;
    if (state.parent) state.moveTo(undefined);
  }

  /** Removes it, and ends the callbacks of its whole subtree for good. */
  dispose(): void {
    real(this).#state.dispose();
  }

  /** The first child with this name. */
  childByName(name: string): SceneNode | undefined {
    return real(this).#state.childNodes.find((child) => child.name === name);
  }

  /** The first child with this tag. */
  childByTag(tag: string | number): SceneNode | undefined {
    return real(this).#state.childNodes.find((child) => child.tag === tag);
  }

  /** The nodes on a path of regular expressions, such as `//enemy\d+` or `hud/score`. */
  find(pattern: string): SceneNode[] {
    return find(real(this).#state, pattern);
  }

  /** A world point in its own space, whose origin is the top left of its box. */
  toLocal(point: Point): Point {
    checkPoint('point', point);
    return toLocal(real(this), point);
  }

  /** A point of its own space in the world. */
  toWorld(point: Point): Point {
    checkPoint('point', point);
    return toWorld(real(this), point);
  }

  /** Whether a world point is inside its box. */
  contains(point: Point): boolean {
    checkPoint('point', point);
    return contains(real(this), point);
  }

  /** Whether it is `shown` and contains a world point. This is the test for a pointer's `down`. */
  hits(point: Point): boolean {
    return this.contains(point) && this.shown;
  }

  /** Pauses its callbacks until `resume`, on or off the stage; `recursive` takes in its subtree. */
  pause(options: { recursive?: boolean | undefined } = {}): void {
    real(this).#changeScopes(options, 'pause');
  }

  /** Undoes `pause`. Off the stage its callbacks still wait. */
  resume(options: { recursive?: boolean | undefined } = {}): void {
    real(this).#changeScopes(options, 'resume');
  }

  /** Subscribes to an event, ahead of the nodes behind it and of plain listeners at priority 0. */
  listen<Events extends EventMap<Events>, Name extends EventName<Events>>(
    events: EventDispatcher<Events> | EventDispatcherView<Events>,
    name: Name,
    listener: EventListenerLike<Events, Name>,
    options: Omit<ListenerOptions, 'priority'> = {},
  ): Subscription {
    if (typeof events?.onAny !== 'function') refuse('events', 'an EventDispatcher', events);
    const { callbacks } = real(this).#state;
    return callbacks.rank(
      callbacks.own(options, (own) => rankable(events.on(name, listener, own))),
      false,
    );
  }

  /** Follows pointers, ahead of the nodes behind it. */
  onPointer(handlers: PointerHandlers, options: SwallowOptions = {}): Subscription {
    const { callbacks } = real(this).#state;
    return callbacks.rank(
      callbacks.own(options, (own) => pointerListener(handlers, own)),
      true,
    );
  }

  /** Runs an action on this node. */
  run(action: Action<this>, options?: ActionOptions): ActionRun;
  run(action: Action<this>, options: ActionOptions = {}): ActionRun {
    const { callbacks } = real(this).#state;
    return callbacks.own(options, (own) => callbacks.scheduler.run<this>(action, this, own));
  }

  /** As the scheduler's `every`; a `key` is this node's own. */
  every(
    interval: number,
    callback: (dt: number) => unknown,
    options: EveryOptions = {},
  ): Subscription {
    const { callbacks } = real(this).#state;
    return callbacks.own(options, (own) => callbacks.scheduler.every(interval, callback, own));
  }

  /** As the scheduler's `after`; a `key` is this node's own. */
  after(
    delay: number,
    callback: (dt: number) => unknown,
    options: TimerOptions = {},
  ): Subscription {
    const { callbacks } = real(this).#state;
    return callbacks.own(options, (own) => callbacks.scheduler.after(delay, callback, own));
  }

  /** As the scheduler's `onFrame`. */
  onFrame(callback: (dt: number) => unknown, options: ListenerOptions = {}): ListenerSubscription {
    const { callbacks } = real(this).#state;
    return callbacks.own(options, (own) => callbacks.scheduler.onFrame(callback, own));
  }

  /** @internal */
  override internalSummary(): object {
    const blank = new SceneNode();
    const changed = NUMBERS.map((key) => [key, this[key] === blank[key] ? undefined : this[key]]);
    return {
      ...Object.fromEntries(changed),
      onStage: this.onStage,
      children: this.children.length,
    };
  }

  #changeScopes(options: { recursive?: boolean | undefined }, change: 'pause' | 'resume'): void {
    checkObject('options', options);
    const all = options.recursive ? this.#state.subtree() : [this.#state];
    asOneChange(() => all.forEach(({ callbacks }) => callbacks.scope[change]()));
  }
}

function objectionTo(
  child: NodeState<SceneNode>,
  parent: NodeState<SceneNode>,
): string | undefined {
  if (parent.disposed || child.disposed) return 'a disposed node cannot be used again';
  if (child.stage?.root === child) return 'a stage is always a root';
  return parent.isWithin(child) ? 'a node cannot be below itself' : undefined;
}

/** A node ranks its listeners from inside their list, which another copy of the package does not offer. */
function rankable(subscription: Subscription): EntrySubscription {
  if (subscription instanceof EntrySubscription) return subscription;
  subscription.dispose();
  throw new TypeError(
    "events must be an EventDispatcher from the node's own copy of callwire. Call events.on with { scope: node.scope } instead.",
  );
}
