import { connect } from 'callwire/remote';
import { expect } from 'chai';
import { rules } from './rules.js';

/** `host.launch(late)` starts a far side, and returns `{ transport, kill, post }`. */
export async function runRule(name, host) {
  const [stops, errors] = [[], []];

  function start({ late = 0, wait, ...options } = {}) {
    const far = host.launch(late);
    stops.push(far.kill);
    const join = () => {
      const link = connect(far.transport(), { onError: (error) => errors.push(error), ...options });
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
