// Ending what a scope holds: at once for `clear` and `dispose`, or step by step for `disposeAsync`.
import { listRunning } from '../../support/errors/list.js';
import { throwAll, unbundle } from '../../support/errors/throw-all.js';
import { logError, timeoutError } from '../../support/host/host.js';
import { ifAwaitedBy } from './running-cleanup.js';
import { ScopeState, type Member } from './scope-state.js';
import { CleanupStep } from './cleanup-step.js';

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
 * depth costs no call stack. A scope is shutting down while the walk is inside it, so that its own
 * `dispose` leaves its members to the walk.
 */
function* lastFirst(
  root: ScopeState,
  awaits: boolean,
  mayEnter: (child: ScopeState) => boolean,
): Iterable<Turn> {
  const levels: Level[] = [{ scope: root }];
  // A scope that is only being cleared stays usable, for a `dispose` too.
  const endsRoot = awaits || !root.active;
  if (endsRoot) root.setShuttingDown(true);
  yield { holder: root, member: root, enters: true };

  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    const { scope } = level;
    // A cleanup that was added during the shutdown has been started already, so it only needs to be awaited.
    if (!level.members || (awaits && level.members.length === 0)) level.members = scope.members();
    const member = level.members.pop();
    if (!member) {
      levels.pop();
      if (scope !== root || endsRoot) scope.setShuttingDown(false);
      // Its `dispose` is overridden, and did not call the original.
      if (scope.active) levels.at(-1)?.scope.leaveBehind(scope);
    } else if (scope.has(member)) {
      const enters = member instanceof ScopeState && mayEnter(member);
      if (enters) {
        member.setShuttingDown(true);
        levels.push({ scope: member });
      }
      yield { holder: scope, member, enters };
    }
  }
}

/** Ends every member, whatever the others throw, and waits for no promise. */
export function clear(root: ScopeState): void {
  if (root.isShuttingDown()) return root.abort();
  // The members of a disposed scope have been told already.
  if (root.active) for (const member of root.lifetimes()) member.expectEnd?.(true);
  const errors: unknown[] = [];
  for (const { member } of lastFirst(root, false, (child) => !child.isShuttingDown())) {
    try {
      if (member === root) root.abort();
      else endAtOnce(member);
    } catch (error) {
      // A scope of another copy ends its own members, and throws their errors as one.
      for (const each of member instanceof ScopeState ? unbundle(error) : [error])
        errors.push(each);
    }
  }
  throwAll(errors);
}

/** Starts an awaited shutdown, unless one is under way, and promises its end. */
export function shutDown(root: ScopeState, timeout: number, totalTimeout: number): Promise<void> {
  const isFirst = !root.isShuttingDown();
  root.expectEnd();
  root.markAwaited();
  if (totalTimeout < Infinity) limitShutdown(root, totalTimeout);
  if (isFirst) void endInTurn(root, timeout);
  const finished = new Promise<void>((resolve) => root.onFinished(resolve));
  const end = finished.then(() => throwAll(root.allErrors()));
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

function limitShutdown(root: ScopeState, totalTimeout: number): void {
  const timer = setTimeout(() => {
    const running = listRunning(root.stillRunning());
    const error = timeoutError(`The shutdown took more than ${totalTimeout} ms.${running}`);
    root.keepError(error);
    cutShort(root, error);
  }, totalTimeout);
  root.onFinished(() => clearTimeout(timer));
}

/**
 * Ends all that is left as `clear` does, and leaves behind whatever is under way. It enters the
 * scopes that other shutdowns are waiting in, and those then find nothing more to do.
 */
export function cutShort(root: ScopeState, error: unknown): void {
  for (const turn of lastFirst(root, true, () => true)) {
    const { holder, member, enters } = turn;
    try {
      if (enters) enter(member as ScopeState);
      else endAtOnce(member);
    } catch (failure) {
      keepError(turn, failure);
    }
    if (enters) (member as ScopeState).waitNoMore(error);
    else holder.leaveBehind(member);
  }
}

async function endInTurn(root: ScopeState, timeout: number): Promise<void> {
  const mayEnter = (child: ScopeState): boolean =>
    !child.isShuttingDown() && !child.overrides.hasOwnDisposeAsync();
  for (const turn of lastFirst(root, true, mayEnter)) {
    try {
      const ending = turn.enters ? enter(turn.member as ScopeState) : end(turn, timeout);
      if (ending) await ending;
    } catch (error) {
      keepError(turn, error);
    }
  }
}

function keepError({ holder, member, enters }: Turn, error: unknown): void {
  (enters ? (member as ScopeState) : holder).keepError(error);
}

function enter(scope: ScopeState): undefined {
  try {
    if (scope.active) scope.dispose();
  } finally {
    scope.markDisposed();
    scope.abort();
  }
}

function endAtOnce(member: Member): void {
  if (member instanceof CleanupStep) {
    if (!member.hasStarted) member.startCleanup(false);
  } else if (member.active) member.dispose();
}

function end({ holder, member }: Turn, timeout: number): Promise<void> | undefined {
  if (member instanceof CleanupStep) {
    if (!member.hasStarted) member.startCleanup(true);
    return holder.has(member) ? awaitOrLeave(holder, member, timeout) : undefined;
  }
  if (!(member instanceof ScopeState)) return void member.dispose();
  if (member.isShuttingDown()) return awaitOrLeave(holder, member, timeout);
  // The override is given the timeout for each of its own steps, so as a whole it has none.
  const step = new OverrideStep(holder, member, timeout);
  holder.addStep(step);
  return holder.whenGone(step);
}

function awaitOrLeave(holder: ScopeState, member: Member, timeout: number): Promise<void> {
  const gone = holder.whenGone(member);
  if (timeout === Infinity) return gone;
  const timer = setTimeout(() => {
    if (!holder.has(member)) return;
    const what = member instanceof CleanupStep ? member.title : 'A child scope';
    holder.keepError(timeoutError(`${what} took more than ${timeout} ms, and was left behind.`));
    holder.leaveBehind(member);
  }, timeout);
  return gone.then(() => clearTimeout(timer));
}

/** The call of a child's own `disposeAsync`. */
class OverrideStep extends CleanupStep {
  constructor(holder: ScopeState, child: ScopeState, timeout: number) {
    super(holder, async () => {
      try {
        await child.overrides.disposeAsync(timeout);
      } catch (error) {
        // The errors of its steps have reached the holder already.
        const known = new Set(child.allErrors());
        for (const each of unbundle(error).filter((each) => !known.has(each))) {
          if (holder.hasFinished) logError(each);
          else holder.keepError(each);
        }
      } finally {
        holder.leaveBehind(child);
      }
    });
  }

  override get title(): string {
    return 'The disposeAsync of a child scope';
  }
}
