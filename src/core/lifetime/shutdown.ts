// Ending what a scope holds: at once for `clear` and `dispose`, or step by step for `disposeAsync`.
import { throwAll, unbundle } from '../../support/errors/throw-all.js';
import { logError, timeoutError } from '../../support/host/host.js';
import { asStepOf } from './current-shutdown.js';
import { ifAwaitedBy } from './running-cleanup.js';
import { ScopeState, type Member } from './scope-state.js';
import { Step } from './step.js';

/** A member that is to end now. A scope that the walk `enters` has its members come next. */
interface Turn {
  readonly holder: ScopeState;
  readonly member: Member;
  readonly enters: boolean;
}

interface Level {
  readonly scope: ScopeState;
  members?: Member[];
}

/**
 * The root, and then all that is below it, last added first. The levels are kept in an array, so
 * depth costs no call stack. A scope is claimed while the walk is inside it, so that its own
 * `dispose` leaves its members to the walk.
 */
function* lastFirst(
  root: ScopeState,
  awaits: boolean,
  mayEnter: (child: ScopeState) => boolean,
): Iterable<Turn> {
  const levels: Level[] = [{ scope: root }];
  // A scope that is only being cleared stays usable, for a `dispose` too.
  const claimsRoot = awaits || !root.active;
  if (claimsRoot) root.claim();
  yield { holder: root, member: root, enters: true };

  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    const { scope } = level;
    // What is added late is started at once, and is then all that is left to wait for.
    if (!level.members || (awaits && level.members.length === 0)) level.members = scope.members();
    const member = level.members.pop();
    if (!member) {
      levels.pop();
      if (scope !== root || claimsRoot) scope.unclaim();
      // Its `dispose` is overridden, and did not call the original.
      if (scope.active) levels.at(-1)?.scope.drop(scope);
    } else if (scope.has(member)) {
      const enters = member instanceof ScopeState && !member.isClaimed && mayEnter(member);
      if (enters) {
        member.claim();
        levels.push({ scope: member });
      }
      yield { holder: scope, member, enters };
    }
  }
}

/** Ends every member, whatever the others throw, and waits for no promise. */
export function clear(root: ScopeState): void {
  if (root.isClaimed) return root.abort();
  const errors: unknown[] = [];
  for (const { member } of lastFirst(root, false, () => true)) {
    try {
      if (member === root) root.abort();
      else if (member instanceof Step) {
        if (!member.hasStarted) member.startCleanup(false);
      } else if (member.active) member.dispose();
    } catch (error) {
      // A scope of another copy ends its own members, and throws their errors as one.
      for (const each of member instanceof ScopeState ? unbundle(error) : [error])
        errors.push(each);
    }
  }
  throwAll(errors);
}

/** Starts an awaited shutdown, unless one is under way, and promises its end. */
export function shutDown(root: ScopeState, timeout: number): Promise<void> {
  const isFirst = !root.isClaimed;
  root.markAwaited();
  if (isFirst) void endInTurn(root, timeout);
  const end = root.whenFinished().then(() => throwAll(root.allErrors()));
  const promise = new Promise<void>((resolve, reject) => {
    end.then(resolve, reject);
    ifAwaitedBy(root, () => {
      resolve();
      if (isFirst) end.catch(logError);
    });
  });
  // Handling the errors is up to the first caller.
  if (!isFirst) promise.catch(() => {});
  return promise;
}

async function endInTurn(root: ScopeState, timeout: number): Promise<void> {
  const outermost = outermostEnding(root);
  for (const turn of lastFirst(root, true, (child) => !child.overrides.hasOwnDisposeAsync())) {
    const { holder, member, enters } = turn;
    try {
      const ending = asStepOf(outermost, () =>
        enters ? enter(member as ScopeState) : end(turn, timeout),
      );
      if (ending) await ending;
    } catch (error) {
      (enters ? (member as ScopeState) : holder).keepError(error);
    }
  }
}

/** A child with a `disposeAsync` of its own runs its shutdown as a part of its parent's. */
function outermostEnding(scope: ScopeState): ScopeState {
  for (;;) {
    const parent = scope.holders().find((each) => each instanceof ScopeState && !each.active);
    if (!parent) return scope;
    scope = parent as ScopeState;
  }
}

function enter(scope: ScopeState): undefined {
  try {
    if (scope.active) scope.dispose();
  } finally {
    scope.markDisposed();
    scope.abort();
  }
}

function end({ holder, member }: Turn, timeout: number): Promise<void> | undefined {
  if (member instanceof Step) {
    if (!member.hasStarted) member.startCleanup(true);
    if (!holder.has(member)) return undefined;
    return awaitOrLeave(holder, member, Promise.resolve(member.settled), timeout);
  }
  if (!(member instanceof ScopeState)) return void member.dispose();
  if (member.isShuttingDown()) return awaitOrLeave(holder, member, member.whenFinished(), timeout);
  return endByOverride(holder, member, timeout);
}

function awaitOrLeave(
  holder: ScopeState,
  member: Step | ScopeState,
  ending: Promise<void>,
  timeout: number,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const leave = (): void => {
      holder.drop(member);
      const what = member instanceof Step ? member.title : 'A child scope';
      reject(timeoutError(`${what} took more than ${timeout} ms, and was left behind.`));
    };
    const timer = timeout < Infinity ? setTimeout(leave, timeout) : undefined;
    void ending.then(() => resolve(clearTimeout(timer)));
  });
}

async function endByOverride(
  holder: ScopeState,
  child: ScopeState,
  timeout: number,
): Promise<void> {
  try {
    await child.overrides.disposeAsync(timeout);
  } catch (error) {
    // The errors of its steps have reached the holder already.
    const known = new Set(child.allErrors());
    for (const each of unbundle(error)) if (!known.has(each)) holder.keepError(each);
  } finally {
    holder.drop(child);
  }
}
