import { checkFinite, checkObject, checkString, refuse } from '../arguments/checks';
import type { Listener } from '../dispatch/listener';
import type { ListenerOptions, ListenerSubscription } from '../dispatch/types';
import { describe } from '../errors/describe';
import { runAll } from '../errors/throw-all';
import type { EventDispatcherView } from '../events/dispatcher-view';
import type { EventDispatcher } from '../events/event-dispatcher';
import type { EventListenerLike, EventMap, EventName } from '../events/event-map';
import type { SignalView } from '../events/types';
import { anchor, bindDispose, real } from '../handles/anchor';
import { Handle } from '../handles/handle';
import { asOneChange } from '../lifetime/changes';
import type { Scope } from '../lifetime/scope';
import type { LifetimeOptions, Subscription } from '../lifetime/subscription';
import type { Action } from '../time/actions/action';
import { checkPoint, type Point } from '../time/point';
import type { ActionRun, EveryOptions, TimerOptions } from '../time/types';
import { pointerListener } from './contact';
import { Presence } from './presence';
import { find, subtree } from './search';
import { contains, toLocal, toWorld } from './transform';
import type { NodeNumbers, NodeOptions, PointerHandlers, SwallowOptions } from './types';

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

const NO_CHILDREN: readonly SceneNode[] = Object.freeze([]);

/**
 * A place in a tree that decides who hears an event first, and how long callbacks live.
 *
 * @example
 * ```ts
 * const button = stage.addChild(new SceneNode({ width: 80, height: 30 }));
 * button.onPointer({ down: (pointer) => button.contains(pointer), up: submit });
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
  /** For your renderer; it changes nothing here. */
  visible: boolean;

  readonly #presence: Presence = new Presence(this);
  #zIndex = 0;
  #globalZ = 0;
  #parent: SceneNode | undefined;
  // A Set removes in constant time; the array is made from it on demand.
  #childSet: Set<SceneNode> | undefined;
  #children: readonly SceneNode[] | undefined = NO_CHILDREN;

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
  get presence(): Presence {
    return real(this).#presence;
  }

  /** Orders it among its siblings; below 0 it is behind its parent. */
  get zIndex(): number {
    return real(this).#zIndex;
  }

  set zIndex(zIndex: number) {
    const self = real(this);
    self.#changeDepth('zIndex', self.#zIndex, zIndex);
    self.#zIndex = zIndex;
  }

  /** Orders it among all nodes, ahead of the tree's order. Its children do not inherit it. */
  get globalZ(): number {
    return real(this).#globalZ;
  }

  set globalZ(globalZ: number) {
    const self = real(this);
    self.#changeDepth('globalZ', self.#globalZ, globalZ);
    self.#globalZ = globalZ;
  }

  get parent(): SceneNode | undefined {
    return real(this).#parent;
  }

  /** Its children in order of arrival, in an array that later changes leave alone. */
  get children(): readonly SceneNode[] {
    const self = real(this);
    return (self.#children ??= Object.freeze([...(self.#childSet ?? [])]));
  }

  /** Whether a Stage is the root of its tree. */
  get onStage(): boolean {
    return real(this).#presence.stage !== undefined;
  }

  /** Emits when it has come onto a stage, parents first. */
  get entered(): SignalView {
    return real(this).#presence.signals.entered.view;
  }

  /** Emits when it has left a stage, parents first. */
  get exited(): SignalView {
    return real(this).#presence.signals.exited.view;
  }

  /** Owns its callbacks: paused while it is off the stage, and disposed with it. */
  get scope(): Scope {
    return real(this).#presence.callbacks.scope;
  }

  /** Makes `child` its last child, taking it from any other parent, and returns it. */
  addChild<Child extends SceneNode>(child: Child): Child {
    if (!(child instanceof SceneNode)) refuse('child', 'a SceneNode', child);
    const self = real(this);
    const objection = self.#objectionTo(real(child));
    if (objection)
      throw new RangeError(
        `Cannot add ${describe(child.name)} to ${describe(this.name)}: ${objection}.`,
      );
    real(child).#setParent(self);
    return child;
  }

  /** Takes it off the stage, which pauses the callbacks of its whole subtree until it returns. */
  removeFromParent(): void {
    const self = real(this);
    if (self.#parent) self.#setParent(undefined);
  }

  /** Removes it, and ends the callbacks of its whole subtree for good. */
  dispose(): void {
    const self = real(this);
    if (self.#presence.disposed) return;
    const nodes = subtree<SceneNode>(self);
    // Marked first, so that no `exited` listener can bring one back.
    for (const { presence } of nodes) presence.disposed = true;
    const ends = nodes.reverse().map(
      ({ presence }) =>
        () =>
          presence.end(),
    );
    runAll([() => self.#setParent(undefined), ...ends]);
  }

  /** The first child with this name. */
  childByName(name: string): SceneNode | undefined {
    return real(this).children.find((child) => child.name === name);
  }

  /** The first child with this tag. */
  childByTag(tag: string | number): SceneNode | undefined {
    return real(this).children.find((child) => child.tag === tag);
  }

  /** The nodes on a path of regular expressions, such as `//enemy\d+` or `hud/score`. */
  find(pattern: string): SceneNode[] {
    return find<SceneNode>(real(this), pattern);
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
    const { callbacks } = real(this).#presence;
    return callbacks.rank(
      callbacks.own(options, (own) => events.on(name, listener, own) as Listener),
      false,
    );
  }

  /** Follows pointers, ahead of the nodes behind it. */
  onPointer(handlers: PointerHandlers, options: SwallowOptions = {}): Subscription {
    const { callbacks } = real(this).#presence;
    return callbacks.rank(
      callbacks.own(options, (own) => pointerListener(handlers, own)),
      true,
    );
  }

  /** Runs an action on this node. */
  run(action: Action<this>, options: LifetimeOptions = {}): ActionRun {
    const { callbacks } = real(this).#presence;
    return callbacks.own(options, (own) => callbacks.scheduler.run<this>(action, this, own));
  }

  /** As the scheduler's `every`; a `key` is this node's own. */
  every(
    interval: number,
    callback: (dt: number) => unknown,
    options: EveryOptions = {},
  ): Subscription {
    const { callbacks } = real(this).#presence;
    return callbacks.own(options, (own) => callbacks.scheduler.every(interval, callback, own));
  }

  /** As the scheduler's `after`; a `key` is this node's own. */
  after(
    delay: number,
    callback: (dt: number) => unknown,
    options: TimerOptions = {},
  ): Subscription {
    const { callbacks } = real(this).#presence;
    return callbacks.own(options, (own) => callbacks.scheduler.after(delay, callback, own));
  }

  /** As the scheduler's `onFrame`. */
  onFrame(callback: (dt: number) => unknown, options: ListenerOptions = {}): ListenerSubscription {
    const { callbacks } = real(this).#presence;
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

  #objectionTo(child: SceneNode): string | undefined {
    if (this.#presence.disposed || child.presence.disposed)
      return 'a disposed node cannot be used again';
    if (child.presence.stage === child) return 'a stage is always a root';
    const cycle = 'a node cannot be below itself';
    if (child === this) return cycle;
    // A leaf is nobody's ancestor, so building a deep tree takes no walk for each level.
    for (
      let above = child.#childSet?.size ? this.#parent : undefined;
      above;
      above = above.#parent
    ) {
      if (above === child) return cycle;
    }
    return undefined;
  }

  #setParent(parent: SceneNode | undefined): void {
    const from = this.#presence.stage;
    const to = parent?.presence.stage;
    if (this.#parent) {
      this.#parent.#childSet?.delete(this);
      this.#parent.#children = undefined;
    }
    if (parent) {
      (parent.#childSet ??= new Set()).add(this);
      parent.#children = undefined;
    }
    this.#parent = parent;
    from?.order.invalidate();
    to?.order.invalidate();
    if (from !== to)
      Presence.move(
        subtree<SceneNode>(this).map(({ presence }) => presence),
        to,
      );
  }

  #changeDepth(name: string, from: number, to: number): void {
    checkFinite(name, to);
    if (from !== to) this.#presence.stage?.order.invalidate();
  }

  #changeScopes(options: { recursive?: boolean | undefined }, change: 'pause' | 'resume'): void {
    checkObject('options', options);
    const nodes = options.recursive ? subtree<SceneNode>(this) : [this];
    asOneChange(() => nodes.forEach(({ scope }) => scope[change]()));
  }
}
