import { onTestFinished } from 'vitest';
import { CommandMap } from '../../../src';
import { connect } from '../../../src/extensions/remote';

/** Two joined transports in this thread. What they send waits in their `sent` until it is delivered. */
export function wires({
  byHand = false,
  copy = (data, transfer) => structuredClone(data, { transfer }),
} = {}) {
  const ends = [0, 1].map((at) => ({
    sent: [],
    log: [],
    receiver: undefined,
    open(receiver, scope) {
      this.receiver = receiver;
      scope.add(() => (this.receiver = undefined));
    },
    send(data, transfer) {
      this.log.push(...copy(data).slice(1));
      this.sent.push(copy(data, transfer));
      if (!byHand) setImmediate(() => this.deliver());
    },
    deliver() {
      const data = this.sent.shift();
      if (data) ends[1 - at].receiver?.message(data);
    },
  }));
  return ends;
}

/** A link, and the far one that offers `offered`. Both are disposed after the test. */
export function pair(offered = {}, own = {}, ends = wires()) {
  const errors = [];
  const onError = (error) => errors.push(error);
  const link = connect(ends[0], { onError, ...own });
  const far = connect(ends[1], { onError, ...offered });
  onTestFinished(() => (link.dispose(), far.dispose()));
  return { link, far, errors, ends };
}

/** A pair whose far side has these handlers. */
export const serving = (handlers, options?) =>
  pair({ commands: new CommandMap(handlers), ...options });

/** A link that has met a far side which the test plays, through `receive` and `end.log`. */
export function played(options = {}) {
  const [[end], errors] = [wires({ byHand: true }), []];
  const link = connect(end, { onError: (error) => errors.push(error), ...options });
  onTestFinished(link.dispose);
  const receive = (...messages) => end.receiver.message(['callwire', ...messages]);
  receive(['hello', [1], 'played', NaN]);
  const [[, , session]] = end.log.splice(0);
  return { link, end, errors, receive, session };
}

export const turn = () => new Promise((resolve) => setImmediate(resolve));

export const never = () => new Promise(() => {});
