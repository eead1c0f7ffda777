import { Lifetime } from '../core/lifetime/lifetime.js';
import { LazyAbort } from '../support/host/abort.js';
import { now } from '../support/host/host.js';
import { CANNOT_AWAIT, interrupt } from './attempt.js';
import type { Registration } from './registration.js';
import { Trial } from './trial.js';
import type { TrialResult } from './types.js';
import { wait } from './wait.js';

// A callback keeps the results of this many contexts, the newest ones.
const MAX_CONTEXTS = 100;

/** A trial under way, and the runs that wait for it. */
interface SharedTrial {
  readonly trial: Trial;
  readonly abort: LazyAbort;
  readonly ended: Promise<TrialResult>;
  /** It ends, and with it the retries, when all the runs that wait have bailed. */
  readonly retryWindow: Lifetime;
  readonly waiting: Set<{ readonly retryWindow: Lifetime | undefined }>;
}

/** For a callback with `maxAge`: shares its trials between runs, and keeps their results, by context. */
export class ResultCache {
  readonly #registration: Registration;
  readonly #maxAge: number;
  readonly #underWay = new Map<unknown, SharedTrial>();
  readonly #kept = new Map<unknown, { result: TrialResult; at: number }>();

  constructor(registration: Registration, maxAge: number) {
    this.#registration = registration;
    this.#maxAge = maxAge;
  }

  resultSync(context: unknown, signal: AbortSignal | undefined): TrialResult {
    const fresh = this.#fresh(context);
    if (fresh) return fresh;
    const result = new Trial(this.#registration, context).runSync(signal);
    // A failure because `runSync` cannot await says nothing about what is checked, so it is not kept.
    if (result.reason !== CANNOT_AWAIT) this.#keep(context, result);
    return result;
  }

  async result(
    context: unknown,
    signal: AbortSignal | undefined,
    retryWindow: Lifetime | undefined,
  ): Promise<TrialResult> {
    const fresh = this.#fresh(context);
    if (fresh) return fresh;
    const joined = this.#underWay.get(context);
    const shared = joined ?? this.#start(context);
    const waiter = { retryWindow };
    shared.waiting.add(waiter);
    retryWindow?.watch(({ active }) => active || this.#retryOnlyIfWanted(context, shared));
    const ended = await wait(Infinity, signal, shared.ended);
    shared.waiting.delete(waiter);

    const result = ended ?? shared.trial.resultOnAbort(signal as AbortSignal);
    if (!ended) this.#retryOnlyIfWanted(context, shared);
    if (!ended && shared.waiting.size === 0) interrupt(shared.abort, signal?.reason);
    return joined && result.status !== 'cancelled' ? { ...result, cached: true } : result;
  }

  #start(context: unknown): SharedTrial {
    const trial = new Trial(this.#registration, context);
    const [abort, retryWindow] = [new LazyAbort(), new Lifetime()];
    const ended = trial.run(abort.signal, retryWindow).then((result) => {
      // One whose retries were called off still counts, if it turned out to need none.
      const isWhole = result.status === 'passed' || trial.isExhausted;
      if (this.#end(context, shared) || (isWhole && shared.waiting.size > 0))
        this.#keep(context, result);
      return result;
    });
    const shared: SharedTrial = { trial, abort, ended, retryWindow, waiting: new Set() };
    this.#underWay.set(context, shared);
    return shared;
  }

  /** A trial that is cut short is no answer for other runs, so it is not joined. */
  #retryOnlyIfWanted(context: unknown, shared: SharedTrial): void {
    for (const { retryWindow } of shared.waiting) if (retryWindow?.active !== false) return;
    this.#end(context, shared);
    shared.retryWindow.dispose();
  }

  /** Lets no more runs join it. False if it had ended already, or been given up. */
  #end(context: unknown, shared: SharedTrial): boolean {
    return this.#underWay.get(context) === shared && this.#underWay.delete(context);
  }

  #fresh(context: unknown): TrialResult | undefined {
    const kept = this.#kept.get(context);
    return kept && now() - kept.at < this.#maxAge ? { ...kept.result, cached: true } : undefined;
  }

  #keep(context: unknown, result: TrialResult): void {
    if (this.#maxAge === 0) return;
    // Deleted first, so that the Map stays in order of age.
    this.#kept.delete(context);
    this.#kept.set(context, { result, at: now() });
    if (this.#kept.size > MAX_CONTEXTS) this.#kept.delete(this.#kept.keys().next().value);
  }
}

const caches = /* @__PURE__ */ new WeakMap<Registration, ResultCache>();

/** The cache of a callback that has `maxAge`. */
export function cacheOf(registration: Registration): ResultCache | undefined {
  const { maxAge } = registration;
  if (maxAge === undefined) return undefined;
  if (!caches.has(registration)) caches.set(registration, new ResultCache(registration, maxAge));
  return caches.get(registration);
}
