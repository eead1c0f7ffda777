// Every type of message that the other side of a link can send, taken and refused, with the loads that cost the most.
// The `peers` benchmark times them, and test/extensions/remote/weigh.ts weighs what they leave behind.
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Each makes a value of so many parts. */
const DATA = {
  objects: (parts) => many(parts, () => ({})),
  arrays: (parts) => many(parts, () => []),
  keys: (parts) => Object.fromEntries(many(parts, (at) => [`k${at}`, 0])),
  numbers: (parts) => many(parts, () => 0),
  text: (parts) => 'x'.repeat(4 * parts),
};

const slotted = (kind, detail) => (parts) => ({
  values: [many(parts, () => 0)],
  slots: many(parts, (at) => [0, at, kind, detail]),
  thrown: { message: '', errors: many(parts, () => ({ message: '', class: detail?.class })) },
});

/** Each makes the fields of a message: `values` and `slots`, or what was `thrown`. */
export const LOADS = {
  ...Object.fromEntries(
    Object.entries(DATA).map(([name, make]) => [
      name,
      (parts) => ({ values: [make(parts)], slots: [], thrown: { value: make(parts) } }),
    ]),
  ),
  errors: slotted('error', { message: '' }),
  DOMExceptions: slotted('error', { message: '', class: 'DOMException' }),
  signals: slotted('signal'),
  functions: slotted('function'),
};

const call =
  (name) =>
  (id, { values, slots }) => [['call', id, name, values, slots]];
const kept = (id, name, reason) => [
  ['keep', id],
  ['call', id, name, [0], [[0, null, 'signal', reason]]],
];

/** Each makes messages from a new id and a load. With `holds`, the side must remember something of them. */
export const MESSAGES = {
  'A call that runs': { make: call('watch') },
  'A call that is unknown': { make: call('wacth') },
  'A call that its schema refuses': { make: call('strict') },
  'A call that waits': { make: call('watch'), isBusy: true, holds: true },
  'A call that has no room to wait': {
    make: call('watch'),
    isBusy: true,
    limits: { waitingCalls: 1, waitingBytes: 1 },
    holdsOne: true,
  },
  'A kept call': { make: (id, load) => [['keep', id], ...call('watch')(id, load)], holds: true },
  'A kept call that its schema refuses': {
    make: (id, load) => [['keep', id], ...call('strict')(id, load)],
  },
  'A kept signal that has aborted': {
    make: (id, { thrown }) => kept(id, 'watch', thrown),
    holdsNoLoad: true,
  },
  '`abort` of a kept signal': {
    make: (id, { thrown }) => [...kept(id, 'watch'), ['abort', id, 0, thrown]],
    holdsNoLoad: true,
  },
  '`cancel` of a kept call': {
    make: (id, { thrown }) => [...kept(id, 'watch'), ['cancel', id, thrown]],
    holdsNoLoad: true,
  },
  '`keep` with no call': { make: (id) => [['keep', id]], holds: true },
  '`abort`, `cancel` and `release` of no call': {
    make: (id, { thrown }) => [
      ['abort', id, 0, thrown],
      ['cancel', id, thrown],
      ['release', id],
    ],
  },
  '`result` and `callback` of no call': {
    make: (id, { values, slots }) => [
      ['result', id, values[0], slots],
      ['callback', id, 0, values, slots],
    ],
  },
  '`error` of no call': { make: (id, { thrown }) => [['error', id, thrown]] },
  '`result` of a call': {
    make: (id, { values, slots }) => [['result', id, values[0], slots]],
    calls: true,
  },
  '`error` of a call': { make: (id, { thrown }) => [['error', id, thrown]], calls: true },
  '`event`': { make: (_, { values, slots }) => [['event', 'news', values, slots]] },
  '`listen` to a name': { make: (id) => [['listen', id, { name: `job${id}` }]], holds: true },
  '`listen` to a number': { make: (id) => [['listen', id, { name: `${id}` }]], holds: true },
  '`listen` to a pattern': { make: (id) => [['listen', id, { match: `${id}*` }]], holds: true },
  '`listen`, and `unlisten`': {
    make: (id) => [
      ['listen', id, { name: `job${id}` }],
      ['unlisten', id],
    ],
  },
  '`hello`, `welcome` and `closing` again': {
    make: () => [['hello', [1], 'peer', null], ['welcome', [1], 'peer', null, ''], ['closing']],
  },
  '`close`': { make: (_, { thrown }) => [['close', thrown]], holdsOne: true },
  'No type of message': { make: (id, { values }) => [['other', id, values]] },
};

/** Frames of JSON that come to about `bytes`, each with the messages for one id. */
export function framesOf({ make }, load, bytes) {
  const frames = [];
  for (let size = 0; size < bytes; size += frames.at(-1).length) {
    frames.push(JSON.stringify(['callwire', ...make(frames.length + 1, load)]));
  }
  return frames;
}

/** The commands that the messages name. */
export const commandsOf = ({ CommandMap }) =>
  new CommandMap({
    watch() {},
    strict: {
      schema: { '~standard': { validate: () => ({ issues: [{ message: 'No.' }] }) } },
      execute() {},
    },
    hang: () => new Promise(() => {}),
  });

/** Has a link make so many calls, whose outcomes are dropped. */
export const makeCalls = (link, count) =>
  many(count, () =>
    link.execute('any').then(
      () => {},
      () => {},
    ),
  );

/** A side that has met its peer. `deliver` hands it the frames, and what it sends is dropped. */
export function sideFor(library, { isBusy, limits, calls }, frames) {
  const { connect, EventDispatcher } = library;
  let receiver;
  const transport = {
    open: (given) => (receiver = given),
    send: (data) => void JSON.stringify(data),
  };
  const options = {
    commands: commandsOf(library),
    events: new EventDispatcher(),
    limits,
    expose: { stack: false },
    onError() {},
  };
  const link = connect(transport, isBusy ? { ...options, concurrency: 1 } : options);
  const receive = (text) => receiver.message(JSON.parse(text));
  receive('["callwire",["hello",[1],"peer",null]]');
  if (isBusy) receive('["callwire",["call",0,"hang",[]]]');
  if (calls) makeCalls(link, frames.length);
  link.events.on('news', () => {});
  return {
    async deliver() {
      frames.forEach(receive);
      await new Promise(setImmediate);
    },
    close: link.dispose,
  };
}
