import { expectEqual, seeded } from '../support/listeners.js';

const MASK = 0xffffff;

/** Functions with source of their own, as in a real program. Each takes a token and a number. */
function casesFor(names) {
  const caseFor = (id) =>
    new Function(`return function case${id}(token, n = 1) { return token.size + n + ${id}; }`)();
  return Object.fromEntries(names.map((name, id) => [name, caseFor(id)]));
}

function switchOver(cases) {
  const branches = Object.keys(cases).map((name) => `case '${name}': return ${name}(token, n);`);
  const source = `return (token, n) => { switch (token.type) { ${branches.join(' ')} } }`;
  return new Function(...Object.keys(cases), source)(...Object.values(cases));
}

// Each is given the cases, and returns a function of a token and a number. Those that cannot pass the
// number on leave it to its default.
const subjects = {
  async matcher(cases) {
    const { matcher } = await import('callwire');
    return matcher('type', cases);
  },
  // Past the `node` condition, which would bring the compiler.
  async 'matcher, no eval'(cases) {
    const { matcher } = await import('../../dist/index.cjs');
    return matcher('type', cases);
  },
  async match(cases) {
    const { match } = await import('callwire');
    return (token) => match(token, 'type', cases);
  },
  switch: switchOver,
  'plain object': (cases) => (token, n) => cases[token.type](token, n),
  async 'ts-pattern'(cases) {
    const { match } = await import('ts-pattern');
    const arms = Object.keys(cases).map(
      (name) => `.with({ type: '${name}' }, (token) => ${name}(token, n))`,
    );
    const source = `return (token, n) => match(token)${arms.join('')}.exhaustive()`;
    return new Function('match', ...Object.keys(cases), source)(match, ...Object.values(cases));
  },
};

async function workload(build, count, isRandom) {
  const named = (prefix, length) => Array.from({ length }, (_, id) => `${prefix}${id}`);
  // Another union is matched heavily first, so that the library's call sites have seen more than one.
  const other = await build(casesFor(named('other', 6)));
  const others = Object.keys(casesFor(named('other', 6))).map((type) => ({ type, size: 0 }));
  for (let turn = 0; turn < 20_000; turn++) other(others[turn % 6], 1);

  const cases = casesFor(named('tag', count));
  const [tags, random] = [Object.keys(cases), seeded(5)];
  const picks = Array.from({ length: 4096 }, (_, turn) =>
    isRandom ? random(count) : (turn * 7) % count,
  );
  const trace = picks.map((pick) => ({ type: tags[pick], size: 2 }));
  const call = await build(cases);
  let total = 0;
  return {
    operations: trace.length,
    run() {
      let sum = 0;
      for (const token of trace) sum += call(token, 1);
      total = (total + sum) & MASK;
    },
    check: (runs) =>
      expectEqual(total, (runs * picks.reduce((sum, pick) => sum + pick + 3, 0)) % (MASK + 1)),
  };
}

const row = (count, isRandom) =>
  Object.fromEntries(
    Object.entries(subjects).map(([name, build]) => [name, () => workload(build, count, isRandom)]),
  );

export default {
  unit: 'ns a call',
  rows: Object.fromEntries(
    [true, false].flatMap((isRandom) =>
      [4, 16, 256].map((count) => [
        `${count} tags, ${isRandom ? 'at random' : 'in a fixed order'}`,
        row(count, isRandom),
      ]),
    ),
  ),
  ratios: {
    'switch ÷ matcher': (row) => row.switch / row.matcher,
    'match ÷ matcher, no eval': (row) => row.match / row['matcher, no eval'],
  },
};
