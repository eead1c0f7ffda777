// The source of a runner: a function with one call site for each listener. An engine can inline
// those, where it cannot inline the single site of the loop. The compiler writes it for one list at
// run time, and the build writes the precompiled copies from it. It holds no text of the user's.
import type { Entry, Slots } from '../list/entry.js';
import { IN_ARRAY, type PackedArguments } from '../list/packed.js';
import type { Lineup } from '../list/tiering.js';
import type { Callback } from '../list/types.js';

/** How many call sites a precompiled copy has. */
export const SITES_A_COPY = 10;

/** What a list's use of a precompiled copy is known by, on both sides. */
export interface Loan {
  runs: number;
  isRecalled: boolean;
}

/** Goes on with a dispatch that has been counted in. `size` is how many entries it began with. */
export type Rest = (slots: Slots, end: number, size: number, ...args: PackedArguments) => boolean;

/** What a runner works with. It knows only the smooth case, and leaves the rest to these. */
export interface Runtime {
  readonly lineup: Lineup;
  /** The list's first entries. While it has no others, a dispatch need not read its slots. */
  readonly head: Slots;
  /**
   * `calm` while every entry of the head is known to be running. One read of it serves all the sites,
   * where a look at each entry costs half a nanosecond (the warm benchmarks).
   */
  readonly status: { readonly calm: boolean };
  /** The size of a list that has no listener after those at the runner's sites. */
  readonly last: number;
  /** Counts the dispatch in, and gives the depth to go back to. */
  readonly enter: () => number;
  /** An outermost dispatch counts itself in, as a constant is quicker than `enter` (the warm benchmarks on Bun). */
  readonly nesting: { depth: number; readonly maxDepth: number };
  /** Serves a dispatch that the runner cannot. */
  readonly decline: (...args: PackedArguments) => boolean;
  /** Whether a listener's result ends the dispatch. */
  readonly ends: (result: unknown, count: number, a: unknown) => boolean;
  /** Goes on after the listener at a site has thrown. */
  readonly recover: (
    site: number,
    error: unknown,
    slots: Slots,
    end: number,
    ...args: PackedArguments
  ) => boolean;
  /** Counts an emit that had listeners beyond the sites, so that the sites can grow to take them in. */
  readonly noteTail: (count: number) => unknown;
  /** Serves the listeners beyond the sites of a copy. */
  readonly rest: Rest;
  readonly loan: Loan | undefined;
}

/**
 * What the source evaluates to. After the runtime, it takes an entry and then its function for each
 * site. A site whose function is null is passed over: V8 would not treat `undefined` as a constant.
 */
export type RunnerMaker = (
  runtime: Runtime,
  ...sites: (Entry | Callback | null)[]
) => (...args: PackedArguments) => boolean;

/** Stands for the count of a list whose emits differ in it. */
export const ANY_COUNT = -1;

// Past this count, arguments are spread.
const MAX_WRITTEN_OUT = 16;

/** The source of each argument of a call. */
function argumentsFor(count: number): string[] {
  if (count < IN_ARRAY) return ['a', 'b', 'c'].slice(0, count);
  return count > MAX_WRITTEN_OUT ? ['...a'] : Array.from({ length: count }, (_, at) => `a[${at}]`);
}

interface Variant {
  name: string;
  sites: number;
  /** An expression for whether the runner must leave this dispatch to the loop. */
  declines: string;
  /** An expression that makes a call, given what writes one with certain arguments. */
  call(write: (args: string[]) => string): string;
  /** Whether its sites give each function the `this` of its entry. */
  givesContexts: boolean;
  /** Whether it has one more site, which the listeners beyond the others share. */
  servesTail: boolean;
}

function makerSource({ name, sites, declines, call, givesContexts, servesTail }: Variant): string {
  const eachSite = (write: (site: number) => string): string =>
    Array.from({ length: sites }, (_, site) => write(site)).join('');
  const serve = (result: string): string => `
    result = ${result};
    if (result !== undefined && ends(result, count, a)) return false;`;
  const callOf = (fn: string, ...first: string[]): string =>
    call((args) => `${fn}(${[...first, ...args].join(', ')})`);

  // An entry has no `fn` while it is paused, and once it has ended.
  const calls = eachSite(
    (i) => `
    if (f${i} !== null && (status.calm === true || e${i}.fn !== undefined)) {
      site = ${i};
      ${serve(givesContexts ? callOf('call.call', `f${i}`, `c${i}`) : callOf(`f${i}`))}
    }`,
  );
  const tail = `
    if (size !== last) {
      noteTail(count);
      for (site = last; site < end; site++) {
        const entry = slots[site], context = entry?.context, fn = entry?.take();
        if (fn === undefined) continue;
        ${serve(`context === undefined ? ${callOf('fn')} : ${callOf('call.call', 'fn', 'context')}`)}
      }
    }`;
  const ending = servesTail ? 'true' : 'size === last || rest(slots, end, size, count, a, b, c)';

  return `function (runtime${eachSite((i) => `, e${i}, f${i}`)}) {
    const { lineup, head, status, last, enter, nesting, decline, ends, recover, noteTail, rest, loan } = runtime;
    ${servesTail ? 'const { call } = Object;' : ''}
    ${givesContexts ? eachSite((i) => `const c${i} = e${i}.context;`) : ''}
    return function ${name}(count, a, b, c) {
      if (${declines}) return decline(count, a, b, c);
      const size = lineup.count;
      let slots = head, end = last;
      if (size !== last) ({ slots, end } = lineup);
      let depth = 0;
      if (nesting.depth === 0 && nesting.maxDepth > 0) nesting.depth = 1;
      else depth = enter();
      let site, result;
      try {
        try {
          ${calls}
          ${servesTail ? tail : ''}
        } catch (error) {
          return recover(site, error, slots, end, count, a, b, c);
        }
        return ${ending};
      } finally {
        nesting.depth = depth;
      }
    };
  }`;
}

/** A RunnerMaker for just this many listeners and arguments. */
export function tailoredSource(
  name: string,
  sites: number,
  argumentCount: number,
  givesContexts: boolean,
): string {
  return makerSource({
    name,
    sites,
    declines: argumentCount === ANY_COUNT ? 'false' : `count !== ${argumentCount}`,
    call(write) {
      if (argumentCount !== ANY_COUNT) return write(argumentsFor(argumentCount));
      const cases = [1, 2, 0, 3, 4, 5].map((n) => `count === ${n} ? ${write(argumentsFor(n))} : `);
      return `(${cases.join('')}${write(['...a'])})`;
    },
    givesContexts,
    servesTail: true,
  });
}

/** A RunnerMaker that can be lent to any list. It counts its runs, so that the idle can be recalled. */
export function copySource(): string {
  return makerSource({
    name: 'precompiled',
    sites: SITES_A_COPY,
    declines: `(loan.runs++, loan.isRecalled === true || count >= ${IN_ARRAY})`,
    call(write) {
      const [none, one, two, three] = [0, 1, 2, 3].map((count) => write(argumentsFor(count)));
      return `count > 1 ? (count > 2 ? ${three} : ${two}) : count > 0 ? ${one} : ${none}`;
    },
    givesContexts: false,
    servesTail: false,
  });
}
