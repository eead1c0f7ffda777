// The rules of a link, with both of its sides in this thread.
import { connect } from 'callwire/remote';
import { describe, it } from 'vitest';
import { wires } from './pair';
import { serve } from './rules/far-side.js';
import { MOVES, rules } from './rules/rules.js';
import { runRule } from './rules/run.js';

// Their handlers never end, which only a thread that can be killed may do.
const ENDLESS = /stays busy|mid-callback|killed before/;

const host = (copy) => ({
  launch(late) {
    const [near, far] = wires({ copy });
    void serve((offered) => connect(far, offered), late);
    return {
      transport: () => near,
      kill: () => near.receiver?.closed(new Error('It was killed.')),
      post: (raw) => far.receiver.message(raw),
    };
  },
});

describe.each(
  Object.entries({
    clones: host(undefined),
    'speaks JSON': { ...host((data) => JSON.parse(JSON.stringify(data))), json: true },
  }),
)('a link in one thread, over a transport that %s', (_, host) => {
  const names = Object.keys(rules).filter(
    (name) => !ENDLESS.test(name) && !(host.json && name === MOVES),
  );
  it.each(names)('%s', (name) => runRule(name, host));
});
