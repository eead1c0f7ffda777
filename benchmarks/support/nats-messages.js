// As peer-messages.js, for the NATS wire: all that a server or a link can be sent through a broker.
import { commandsOf, makeCalls } from './peer-messages.js';

const LINK = 'peer.callwire1';

// JSON.stringify cannot write a number that JavaScript would round, so this text stands for one.
const [LONG_ID, LONG_DIGITS] = ['a long number', '1234567890123456789012345'];

// A message is its subject, its body, and any reply subject. The subject is under the service's name, or
// under the address of the link if it begins with a dot.
const request = (id, method, { values, slots }, { keep, ...more } = {}) => [
  `call.${method}`,
  { id, method, params: values, callwire: { slots, keep }, ...more },
  `${LINK}.${id}`,
];
const notice = (subject, method, params) => [subject, { method: `rpc.${method}`, params }];
const toServers = (method, id, more) => notice('servers', method, { link: LINK, id, ...more });
const call = (name, more) => (id, load) => [request(id, name, load, more)];
const kept = (id, reason, more) =>
  request(
    id,
    'watch',
    { values: [0], slots: [[0, null, 'signal', reason]] },
    { keep: true, ...more },
  );
const result = (id, { values, slots }) => ({ id, result: values[0], callwire: { slots } });
const error = (id, { thrown }) => ({ id, error: { code: -32000, data: thrown }, callwire: {} });
const callback = (_, { values, slots }) => ({
  method: 'rpc.callback',
  params: values,
  callwire: { slots, callback: 0 },
});
const answer = (make) => (id, load) => [[`.${id}`, make(id, load)]];

const TO_A_SERVER = {
  'A call that runs': { make: call('watch') },
  'A call that is unknown': { make: call('wacth') },
  'A call that its schema refuses': { make: call('strict') },
  'A call of another version': { make: call('watch', { jsonrpc: '1.0' }) },
  'A call that wants no answer': {
    make: (id, load) => [request(undefined, 'wacth', load).slice(0, 2)],
  },
  'A call that waits': { make: call('watch'), isBusy: true, holds: true },
  'A call that has no room to wait': {
    make: call('watch'),
    isBusy: true,
    limits: { waitingCalls: 1, waitingBytes: 1 },
    holdsOne: true,
  },
  'A kept call': { make: call('watch', { keep: true }), holds: true },
  'A kept call that its schema refuses': { make: call('strict', { keep: true }) },
  'A kept signal that has aborted': {
    make: (id, { thrown }) => [kept(id, thrown)],
    holdsNoLoad: true,
  },
  'The same, with an id that must be sent back as written': {
    make: (id, { thrown }) => [kept(id, thrown, { id: LONG_ID })],
    holdsNoLoad: true,
  },
  '`rpc.abort` of a kept signal': {
    make: (id, { thrown }) => [kept(id), toServers('abort', id, { index: 0, reason: thrown })],
    holdsNoLoad: true,
  },
  '`rpc.cancel` of a kept call': {
    make: (id, { thrown }) => [kept(id), toServers('cancel', id, { reason: thrown })],
    holdsNoLoad: true,
  },
  '`rpc.abort`, `rpc.cancel`, `rpc.release` and `rpc.close` of no call': {
    make: (id, { thrown }) =>
      ['abort', 'cancel', 'release', 'close'].map((method) =>
        toServers(method, id, { index: 0, reason: thrown }),
      ),
  },
  '`rpc.ping`': { make: (id) => [toServers('ping', id, { link: `${id}.${LINK}`, upTo: id })] },
  'No known notice': { make: (id, { values }) => [toServers('other', id, { values })] },
};

const TO_A_LINK = {
  'The result of a call': { make: answer(result), calls: true },
  'The error of a call': { make: answer(error), calls: true },
  'A batch of answers to no call': {
    make: answer((id, load) =>
      [result, error, callback].map((make) => ({ jsonrpc: '2.0', ...make(id + 1e6, load) })),
    ),
  },
  'An event': {
    make: (_, { values, slots }) => [
      ['event.news', { method: 'news', params: values, callwire: { slots } }],
    ],
  },
  '`rpc.joined`': { make: (id) => [notice('links', 'joined', { server: `${id}` })], holds: true },
  '`rpc.held`': {
    make: (id) => [notice('.held', 'held', { server: `${id}`, ids: [id], kept: [], upTo: id })],
    holds: true,
  },
  '`rpc.left` and `rpc.refused`': {
    make: (id) => [
      notice('links', 'left', { server: `${id}` }),
      notice('links', 'refused', { fingerprint: `${id}`, ids: [id] }),
    ],
  },
};

export const NATS_MESSAGES = {
  ...TO_A_SERVER,
  ...Object.fromEntries(
    Object.entries(TO_A_LINK).map(([name, kind]) => [name, { ...kind, isToLink: true }]),
  ),
};

let services = 0;

/** A server or a link on the first connection. `deliver` sends it the frames from the second. */
export async function natsSideFor(library, [own, peer], kind, frames) {
  const { isBusy, limits, calls, isToLink } = kind;
  const name = `costs${++services}`;
  const arrive = async () => {
    for (const connection of [peer, own, peer]) await connection.flush();
  };

  // A link gives its address as it pings the servers. Probes must find somebody, or calls are given up.
  let address;
  const overhear = (_, { subject, reply }) => {
    if (subject === `${name}.servers`) address ??= reply.replace(/\.held$/, '');
  };
  const subscription = peer.subscribe(isToLink ? `${name}.>` : 'peer.>', { callback: overhear });
  await arrive();

  const options = { expose: { stack: false }, onError() {} };
  const side = isToLink
    ? library.connectNats(own, name, options)
    : await library.serveNats(own, name, {
        ...options,
        commands: commandsOf(library),
        limits,
        concurrency: isBusy ? 1 : undefined,
      });
  side.events?.on('news', () => {});
  if (calls) makeCalls(side, frames.length);
  await side.ready;
  await arrive();

  const written = ([subject, body, reply]) => [
    subject.startsWith('.') ? address + subject : `${name}.${subject}`,
    Buffer.from(
      JSON.stringify(Array.isArray(body) ? body : { jsonrpc: '2.0', ...body }).replace(
        `"${LONG_ID}"`,
        LONG_DIGITS,
      ),
    ),
    { reply },
  ];
  if (isBusy) peer.publish(...written(request(0, 'hang', {})));
  const messages = frames.flatMap((frame) => JSON.parse(frame).slice(1)).map(written);
  return {
    async deliver() {
      for (const message of messages) peer.publish(...message);
      await arrive();
    },
    async close() {
      side.dispose();
      subscription.unsubscribe();
      await arrive();
    },
  };
}
