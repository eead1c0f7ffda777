import type { PriorityOptions } from '../core/dispatch/types.js';

/** How a CallbackManager behaves. */
export interface CallbackManagerOptions {
  /** The default for each attempt: 30,000 ms unless given, or Infinity. */
  timeout?: number | undefined;
  /** Makes a run with nothing in it, or with a tag that no callback has, a CallbackPlanError. */
  strict?: boolean | undefined;
}

/** What a callback is called with. */
export interface CallbackCall<Context = void> {
  /** What the run was given. */
  readonly context: Context;
  /** Aborts when this attempt times out or the run is cancelled. */
  readonly signal: AbortSignal;
  /** 1 for the first try. */
  readonly attempt: number;
}

/**
 * Gets the number of the attempt that has just failed, and its error. It gives milliseconds to wait, or
 * `false` to try no more.
 */
export type RetryPolicy = (attempt: number, error: unknown) => number | false;

/** How a callback is named, ordered and retried. */
export interface CallbackOptions extends PriorityOptions {
  /** Must be unique. The default is the function's name, numbered if that is taken. */
  name?: string | undefined;
  /** The callbacks that must pass before this one starts. */
  after?: readonly string[] | undefined;
  /** Lets a run pick this callback. */
  tags?: readonly string[] | undefined;
  /** Whether the run is `ok` only if this passes. The default is true. */
  critical?: boolean | undefined;
  /** Milliseconds for each attempt, or Infinity. The default is the manager's. */
  timeout?: number | undefined;
  /** How many more attempts follow a failure or a timeout. The default is 0. */
  retries?: number | undefined;
  /** Milliseconds between attempts, or a function that decides on each retry. The default is 0. */
  retryDelay?: number | RetryPolicy | undefined;
  /** Has runs that overlap share its attempts, and uses a result again for this many milliseconds. */
  maxAge?: number | undefined;
}

/** What a run does, apart from its context. */
export interface RunOptions {
  /** How many callbacks may be under way at once. The default is 1. */
  concurrency?: number | undefined;
  /** Runs only the callbacks with any of these tags, and what those depend on. */
  tags?: readonly string[] | undefined;
  /** Runs only these callbacks and what they depend on, along with any that `tags` picks. */
  names?: readonly string[] | undefined;
  /** Starts no callback and no retry once a critical callback has not passed. */
  bail?: boolean | undefined;
  /** Cancels the run, which still gives its report. */
  signal?: AbortSignal | undefined;
}

/** The arguments of a run: `context` must be there unless its type allows undefined. */
export type RunArguments<Context, Options> = undefined extends Context
  ? [options?: Options & { context?: Context }]
  : [options: Options & { context: Context }];

/** How one callback fared in one run. */
export interface CallbackResult {
  readonly name: string;
  readonly status: 'passed' | 'failed' | 'timed-out' | 'skipped' | 'cancelled';
  readonly critical: boolean;
  /** Its tags, if it has any. */
  readonly tags?: readonly string[];
  /** What it returned or resolved with. */
  readonly value?: unknown;
  /**
   * What it threw or rejected with, even in an attempt before one that was cut short; or else what its
   * signal aborted with.
   */
  readonly error?: unknown;
  /** Why it did not pass, where it threw nothing itself. */
  readonly reason?: string;
  /** How many times it was called. */
  readonly attempts: number;
  /** From its first attempt to the end of its last. */
  readonly durationMs: number;
  /** There if another run's result was used, under `maxAge`. */
  readonly cached?: true;
}

/** How a run went. */
export interface CallbackReport {
  /** True if every critical callback of the run passed, unless it was cancelled before it began. */
  readonly ok: boolean;
  readonly durationMs: number;
  /** One for each callback of the run, in plan order. */
  readonly results: readonly CallbackResult[];
  /** The tags that the run asked for and no callback has, if there are any. */
  readonly unknownTags?: readonly string[];
  /** Throws a CallbacksFailedError unless the run was `ok`. */
  throwIfFailed(): void;
}

/** The part of a result that one attempt decides. */
export type Outcome = Pick<CallbackResult, 'status' | 'value' | 'error' | 'reason'>;

/** The part of a result that all its attempts decide. */
export type TrialResult = Outcome & Pick<CallbackResult, 'attempts' | 'durationMs' | 'cached'>;
