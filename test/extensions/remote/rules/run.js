import { connect } from 'callwire/remote';
import { expect } from 'chai';
import { rules } from './rules.js';

/** `host.launch(late)` starts a far side, and returns `{ transport, kill, post }`, or `join` for `transport`. */
export async function runRule(name, host) {
  const [stops, errors] = [[], []];

  function start({ late = 0, wait, ...options } = {}) {
    const far = host.launch(late);
    stops.push(far.kill);
    const join = () => {
      const own = { onError: (error) => errors.push(error), ...options };
      const link = far.join ? far.join(own) : connect(far.transport(), own);
      stops.unshift(link.dispose);
      return { ...far, link };
    };
    return wait ? new Promise((resolve) => setTimeout(resolve, wait)).then(join) : join();
  }

  try {
    await rules[name](start, host);
    expect(errors).eql([]);
  } finally {
    for (const stop of stops) await stop();
  }
}
