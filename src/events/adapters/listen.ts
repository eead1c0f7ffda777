import type { AnyFunction, Callback } from '../../core/dispatch/list/types.js';
import { afterChange } from '../../core/lifetime/changes.js';
import { Drainable } from '../../core/lifetime/drain/drainable.js';
import { attach } from '../../core/lifetime/owners.js';
import { PlainSubscription } from '../../core/lifetime/plain-subscription.js';
import type { Subscription } from '../../core/lifetime/subscription.js';
import { debugSeam } from '../../core/lifetime/debug-seam.js';
import { checkFunction, checkName, refuse } from '../../support/arguments/checks.js';
import { checkListenerOptions } from '../../support/arguments/misplaced.js';
import { throwAfter } from '../../support/errors/throw-all.js';
import { relay } from '../../support/functions/relay.js';
import type {
  EmitterLike,
  EmitterListener,
  EventTargetLike,
  ListenOptions,
  TargetListener,
} from './listen-types.js';

// The first pair that a target has is used.
const METHODS = [
  ['addEventListener', 'removeEventListener'],
  ['on', 'off'],
  ['on', 'removeListener'],
  ['addListener', 'removeListener'],
] as const;

/**
 * Listens to an EventTarget with our lifetime: a pause holds the listener back, and the end detaches it.
 *
 * @example
 * ```ts
 * listen(button, 'click', (event) => console.log(event.clientX), { scope });
 * ```
 */
export function listen<Target extends EventTargetLike, Type extends string>(
  target: Target,
  type: Type,
  listener: NoInfer<TargetListener<Target, Type>>,
  options?: ListenOptions,
): Subscription;
/** The same, for a Node-style emitter. */
export function listen(
  emitter: EmitterLike,
  name: PropertyKey,
  listener: EmitterListener,
  options?: ListenOptions,
): Subscription;
export function listen(
  target: object,
  name: PropertyKey,
  listener: AnyFunction,
  options: ListenOptions = {},
): Subscription {
  const source = Object(target) as Record<(typeof METHODS)[number][number], Callback>;
  const pair = METHODS.find((names) => names.every((key) => typeof source[key] === 'function'));
  if (!pair) refuse('target', 'an EventTarget or an emitter', target);
  checkName('name', name);
  checkFunction('listener', listener);
  checkListenerOptions(options);
  const lifetime = new Drainable();
  attach(lifetime, options);
  if (!lifetime.active) return new PlainSubscription(lifetime);

  debugSeam.announce?.('listener', lifetime, name, listener);
  // `once` is not left to the target, which would spend it on an event that a pause holds back.
  const { once, capture, passive } = options;
  const hear: Callback = relay(listener.name || 'listen', (...args) => {
    if (!lifetime.running) return undefined;
    if (once) lifetime.dispose();
    return lifetime.wrap('listener', name, listener)(...args);
  });
  const [add, remove] = pair;
  const args = add === 'addEventListener' ? [name, hear, { capture, passive }] : [name, hear];
  try {
    source[add](...args);
  } catch (error) {
    throwAfter(error, () => lifetime.dispose());
  }
  lifetime.watch(({ active }) => active || afterChange(() => source[remove](...args)));
  return new PlainSubscription(lifetime);
}
