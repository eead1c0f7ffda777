import { now } from '../support/host/host.js';
import { cancelled, CANNOT_AWAIT, interrupt } from './attempt.js';
import { LazyAbort } from './lazy-abort.js';
import type { Registration } from './registration.js';
import { Trial } from './trial.js';
import type { TrialResult } from './types.js';
import { wait } from './wait.js';

// A callback keeps the results of this many contexts, the newest ones.
const MAX_CONTEXTS = 100;

/** A trial under way, and how many runs wait for it. */
interface SharedTrial {
  readonly trial: Trial;
  readonly abort: LazyAbort;
  readonly ended: Promise<TrialResult>;
  waiting: number;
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
    // That failure is the caller's, and says nothing of what is checked.
    if (result.reason !== CANNOT_AWAIT) this.#keep(context, result);
    return result;
  }

  async result(context: unknown, signal: AbortSignal | undefined): Promise<TrialResult> {
    const fresh = this.#fresh(context);
    if (fresh) return fresh;
    const joined = this.#underWay.get(context);
    const shared = joined ?? this.#start(context);
    shared.waiting++;
    const result = await wait(Infinity, signal, shared.ended);
    shared.waiting--;
    if (result && !signal?.aborted) return joined ? { ...result, cached: true } : result;

    const left = shared.trial.resultOf(cancelled(signal as AbortSignal));
    if (shared.waiting === 0 && this.#end(context, shared)) interrupt(shared.abort, signal?.reason);
    return left;
  }

  #start(context: unknown): SharedTrial {
    const [trial, abort] = [new Trial(this.#registration, context), new LazyAbort()];
    const ended = trial.run(abort.signal).then((result) => {
      if (this.#end(context, shared)) this.#keep(context, result);
      return result;
    });
    const shared = { trial, abort, ended, waiting: 0 };
    this.#underWay.set(context, shared);
    return shared;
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
