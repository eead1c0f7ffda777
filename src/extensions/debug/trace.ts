import type { Lifetime, Tracer } from '../../core/lifetime/lifetime.js';
import { type LifetimeOptions, lifetimeUnder } from '../../core/lifetime/owners.js';
import { PlainSubscription } from '../../core/lifetime/plain-subscription.js';
import type { Subscription } from '../../core/lifetime/subscription.js';
import type { CallbackKind } from '../../core/lifetime/debug-seam.js';
import { checkFunction } from '../../support/arguments/checks.js';
import { type Announcement, observeWhile } from './announcements.js';
import { ANONYMOUS, callbackName } from './callback-name.js';
import { callThrough } from './traced-call.js';
import type { CallTracer, TracedCall } from './types.js';

/** One `traceCallbacks`. */
interface Trace {
  readonly age: number;
  /** Undefined while it is paused, and once it has ended. */
  tracer: CallTracer | undefined;
}

// The traces of each callback, the oldest first.
const tracesOf = new WeakMap<Lifetime, Trace[]>();
let started = 0;

/**
 * Calls `tracer` round each call of the callbacks that are registered from now on.
 *
 * @example
 * ```ts
 * traceCallbacks((call, run) => run(({ durationMs }) => console.log(call.title, durationMs)));
 * ```
 */
export function traceCallbacks(tracer: CallTracer, options: LifetimeOptions = {}): Subscription {
  checkFunction('tracer', tracer);
  const lifetime = lifetimeUnder(options);
  const trace: Trace = { age: started++, tracer: undefined };
  lifetime.watch(({ running }) => (trace.tracer = running ? tracer : undefined));
  observeWhile(lifetime, (announcement) => add(trace, announcement));
  return new PlainSubscription(lifetime);
}

function add(trace: Trace, { kind, lifetime, fn, place }: Announcement): void {
  let traces = tracesOf.get(lifetime);
  if (!traces) {
    tracesOf.set(lifetime, (traces = []));
    // A stack trace is slow, so it is taken only where it may be needed.
    const name = fn && (callbackName(fn) ?? place());
    const fallback = kind === 'delegate' ? place() : ANONYMOUS;
    lifetime.traceWith(tracerFor(traces, kind, name, fallback));
  }
  traces.push(trace);
  traces.sort((a, b) => a.age - b.age);
}

/** With no `known` name, as for the methods of a delegate, each function is named as it is called. */
function tracerFor(
  traces: Trace[],
  kind: CallbackKind,
  known: string | undefined,
  fallback: string,
): Tracer {
  return (name, fn) => {
    const callback = known ?? callbackName(fn) ?? fallback;
    const title = `${kind}${name === undefined ? '' : ` ${String(name)}`}: ${callback}`;
    return function (this: unknown, ...args): unknown {
      const running = traces.map(({ tracer }) => tracer).filter((tracer) => tracer !== undefined);
      const seen = args.slice();
      const call: TracedCall =
        name === undefined
          ? { kind, callback, title, args: seen }
          : { kind, name: name as PropertyKey, callback, title, args: seen };
      return callThrough(running, 0, call, () => Reflect.apply(fn, this, args));
    };
  };
}
