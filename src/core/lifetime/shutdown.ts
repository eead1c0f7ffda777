// Ending what a group holds: at once for `clear` and `dispose`, or step by step for `disposeAsync`.
import { finishAll, throwAll, unbundle } from '../../support/errors/throw-all';
import { logError, timeoutError } from '../../support/host/host';
import { Group, type Member } from './group';
import { Step } from './step';

/** A member that is to end now. A group that the walk `enters` has its members come next. */
interface Turn {
  readonly holder: Group;
  readonly member: Member;
  readonly enters: boolean;
}

interface Level {
  readonly group: Group;
  members?: Member[];
}

/**
 * The root, and then all that is below it, last added first. The levels are kept in an array, so
 * depth costs no call stack. A group is claimed while the walk is inside it, so that its own
 * `dispose` leaves its members to the walk.
 */
function* lastFirst(
  root: Group,
  awaits: boolean,
  mayEnter: (child: Group) => boolean,
): Iterable<Turn> {
  const levels: Level[] = [{ group: root }];
  // A scope that is only being cleared stays usable, for a `dispose` too.
  const claimsRoot = awaits || !root.active;
  if (claimsRoot) root.claim();
  yield { holder: root, member: root, enters: true };

  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    const { group } = level;
    // What is added late is started at once, and is then all that is left to wait for.
    if (!level.members || (awaits && level.members.length === 0)) level.members = group.members();
    const member = level.members.pop();
    if (!member) {
      levels.pop();
      if (group !== root || claimsRoot) group.unclaim();
      // Its `dispose` is overridden, and did not call the original.
      if (group.active) levels.at(-1)?.group.drop(group);
    } else if (group.has(member)) {
      const enters = member instanceof Group && !member.isClaimed && mayEnter(member);
      if (enters) {
        member.claim();
        levels.push({ group: member });
      }
      yield { holder: group, member, enters };
    }
  }
}

/** Ends every member, whatever the others throw, and waits for no promise. */
export function clear(root: Group): void {
  if (root.isClaimed) return root.abort();
  finishAll(
    lastFirst(root, false, () => true),
    ({ member }) => {
      if (member === root) root.abort();
      else if (member instanceof Step) {
        if (!member.hasStarted) member.startCleanup(false);
      } else if (member.active) member.dispose();
    },
  );
}

/** Starts an awaited shutdown, unless one is under way, and promises its end. */
export function shutDown(root: Group, timeout: number): Promise<void> {
  const isFirst = !root.isClaimed;
  root.markAwaited();
  if (isFirst) void endInTurn(root, timeout);
  const end = root.whenFinished().then(() => throwAll(root.allErrors()));
  const promise = new Promise<void>((resolve, reject) => {
    end.then(resolve, reject);
    Step.ifAwaitedBy(root, () => {
      resolve();
      if (isFirst) end.catch(logError);
    });
  });
  // Handling the errors is up to the first caller.
  if (!isFirst) promise.catch(() => {});
  return promise;
}

async function endInTurn(root: Group, timeout: number): Promise<void> {
  for (const turn of lastFirst(root, true, (child) => !child.overrides.hasOwnDisposeAsync())) {
    const { holder, member, enters } = turn;
    try {
      const ending = enters ? enter(member as Group) : end(turn, timeout);
      if (ending) await ending;
    } catch (error) {
      (enters ? (member as Group) : holder).keepError(error);
    }
  }
}

function enter(group: Group): undefined {
  try {
    if (group.active) group.dispose();
  } finally {
    group.markDisposed();
    group.abort();
  }
}

function end({ holder, member }: Turn, timeout: number): Promise<void> | undefined {
  if (member instanceof Step) {
    if (!member.hasStarted) member.startCleanup(true);
    if (!holder.has(member)) return undefined;
    return awaitOrLeave(holder, member, Promise.resolve(member.settled), timeout);
  }
  if (!(member instanceof Group)) return void member.dispose();
  if (member.isClaimed) return awaitOrLeave(holder, member, member.whenFinished(), timeout);
  return endByOverride(holder, member, timeout);
}

function awaitOrLeave(
  holder: Group,
  member: Step | Group,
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

async function endByOverride(holder: Group, child: Group, timeout: number): Promise<void> {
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
