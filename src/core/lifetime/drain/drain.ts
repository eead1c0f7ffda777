// A draining group holds one more step for each callback, just before it. A shutdown goes from last
// to first, so it ends the callback, and then waits for its work as it would for any cleanup.
import { Group, type Member } from '../group';
import { Lifetime } from '../lifetime';
import { Step } from '../step';
import { Drainable } from './drainable';
import { isListener, workOfListener } from './listener-work';
import { Work } from './work';

const draining = /* @__PURE__ */ new WeakSet<Group>();
// The groups that the `drain` under way has yet to reach, so that depth costs no stack.
let reached: Group[] | undefined;

/** Has a group, and all that is or will be below it, wait for its callbacks' work as it shuts down. */
export function drain(root: Group): void {
  if (draining.has(root)) return;
  draining.add(root);
  if (reached) return void reached.push(root);
  reached = [root];
  try {
    for (const group of reached) group.receiveWith((member) => receive(group, member));
  } finally {
    reached = undefined;
  }
}

/** Starts to track a callback's calls. Undefined for a lifetime that has no work to wait for. */
export function workOf(lifetime: Lifetime): Work | undefined {
  if (isListener(lifetime)) return workOfListener(lifetime);
  if (!(lifetime instanceof Drainable)) return undefined;
  if (!lifetime.work) lifetime.drainWith(new Work());
  return lifetime.work;
}

function receive(group: Group, member: Member): void {
  if (member instanceof Group) return drain(member);
  if (!(member instanceof Lifetime)) return;
  const work = workOf(member);
  if (work) group.addStep(new WorkStep(group, member, work));
}

/** It stays in its group until the callback has ended, by whatever route, and its work too. */
class WorkStep extends Step {
  readonly #work: Work;

  constructor(group: Group, lifetime: Lifetime, work: Work) {
    const finished = new Promise((resolve) =>
      lifetime.watch(({ active }) => active || resolve(work.finished())),
    );
    super(group, () => finished);
    this.#work = work;
    void finished.then(() => group.drop(this));
  }

  override get title(): string {
    return this.#work.title;
  }
}
