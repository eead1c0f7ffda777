import { connectNats } from 'callwire/nats';
import * as devalue from 'devalue';
import { describe, expect, it } from 'vitest';
import { DEPTH, MOVES, rules } from '../remote/rules/rules.js';
import { runRule } from '../remote/rules/run.js';
import { withRelease } from '../../harness/released';
import { launch, newName, open, sharedBroker } from './support';

// What holds in their place is tested beside this file.
const SET_APART = [
  // With no server, a call fails at once.
  'loses no call that is made before the far side listens',
  'settles its calls when the far side is killed before the handshake',
  // A link outlives any one server.
  'settles its calls and ends its streams when the far side is killed mid-call',
  'settles its calls when the far side is killed mid-callback',
  'settles its calls when the far side disposes',
  // Calls go one way.
  'serves and calls at once',
  'finishes the calls under way, both ways, in disposeAsync',
  // Its subjects are its own, and its messages are JSON-RPC.
  "leaves others' messages alone, and reports a malformed one",
  MOVES,
  DEPTH,
];

const broker = sharedBroker();

it('sets apart only rules that exist', () => {
  expect(Object.keys(rules)).toEqual(expect.arrayContaining(SET_APART));
});

const bundle = withRelease();
const exported = `export * from 'callwire/nats'; export * from '../remote/rules/run.js';`;
const released = {
  ...(await import(bundle(exported, 'test/extensions/nats'))),
  side: bundle(`import './rules-side.js';`, 'test/extensions/nats'),
};
const today = { connectNats, runRule, side: 'rules-side.js' };

describe.each([
  ['JSON', true, today, today],
  ['devalue', false, today, today],
  ['JSON, to a server of the release that fixed the wire', true, today, released],
  ['JSON, from a link of that release', true, released, today],
])('a link over NATS in %s', (_, json, near, far) => {
  it.each(Object.keys(rules).filter((rule) => !SET_APART.includes(rule)))('%s', async (rule) => {
    const [name, connection] = [newName(), await open(broker)];
    const { kill } = await launch(far.side, { url: broker.url, name, json });
    const codec = json ? undefined : devalue;
    const join = (options) => near.connectNats(connection, name, { ...options, codec });
    await near.runRule(rule, { launch: () => ({ join, kill }), json, brokered: true });
  });
});
