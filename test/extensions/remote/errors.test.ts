import { runInNewContext } from 'node:vm';
import { expect, it, vi } from 'vitest';
import { CallbackManager, CallbacksFailedError, InvalidArgumentsError } from '../../../src';
import { UnreachableError } from '../../../src/extensions/nats';
import { LinkBusyError, RemoteError } from '../../../src/extensions/remote';
import { encodeThrown } from '../../../src/extensions/links/wire/thrown';
import { rejection, throwing, thrownBy } from '../../harness/helpers';
import { played, serving } from './pair';

const across = (thrown) => rejection(serving({ fail: throwing(thrown) }).link.execute('fail'));

/** What a call rejects with when this is what the wire brings. */
function decoded(thrown) {
  const { link, receive } = played();
  const failure = rejection(link.execute('fail'));
  receive(['error', 1, thrown]);
  return failure;
}

const depthOf = (error) => (error?.cause ? 1 + depthOf(error.cause) : 0);

it.each([
  [new LinkBusyError('full'), 'LinkBusyError'],
  [new UnreachableError('far'), 'UnreachableError'],
  [new RemoteError('passed on'), 'RemoteError'],
  [new DOMException('late', 'TimeoutError'), 'TimeoutError'],
  [new SyntaxError('odd'), 'SyntaxError'],
])('brings %s back as its class, with nothing added', async (thrown, name) => {
  const error = await across(thrown);
  expect([error.constructor, error.name, error.message, error.code]).toEqual([
    thrown.constructor,
    name,
    thrown.message,
    thrown.code,
  ]);
  expect(['cause' in error, Object.keys(error)]).toEqual([false, []]);
});

it('knows an error from another realm', async () => {
  const error = await across(runInNewContext('Object.assign(new TypeError("far"), { code: 1 })'));
  expect([error.constructor, { ...error }]).toEqual([TypeError, { code: 1 }]);
});

it('gives an error that can be changed like any other', async () => {
  const error = await across(new Error('outer', { cause: 1 }));
  error.cause = 2;
  expect([error.cause, delete error.cause]).toEqual([2, true]);
});

it("keeps the fields of callwire's errors, and no other's", async () => {
  const invalid = new InvalidArgumentsError('a', [{ message: 'big', maximum: 5n }]);
  expect({ ...(await across(Object.assign(invalid, { extra: 1 }))) }).toEqual({
    command: 'a',
    issues: [{ message: 'big', maximum: '5' }],
  });
  expect(await across(Object.assign(new Error(), { command: 'a' }))).not.toHaveProperty('command');
  const fields = { command: 'a', extra: 1 };
  expect({ ...(await decoded({ message: '', fields })) }).toEqual({ command: 'a' });
  invalid.issues[0].maximum = invalid.issues;
  expect(await across(invalid)).toBeInstanceOf(InvalidArgumentsError);
});

it('keeps the report of failed checks', async () => {
  const checks = new CallbackManager();
  checks.register(() => false, { name: 'oil' });
  const error = await across(thrownBy(() => checks.runSync().throwIfFailed()));
  expect(error).toBeInstanceOf(CallbacksFailedError);
  expect({ ...error }.report.results).toMatchObject([{ name: 'oil', status: 'failed' }]);
  expect(thrownBy(error.report.throwIfFailed)).toBe(error);
});

it('follows causes 16 deep, and a loop once, on either side', async () => {
  const chain = (make, depth) => make(depth > 0 ? chain(make, depth - 1) : undefined);
  const { link, ends } = serving({
    fail: throwing(chain((cause) => new Error('', { cause }), 30)),
  });
  await rejection(link.execute('fail'));
  expect(depthOf(ends[1].log.at(-1)[2])).toBe(16);
  expect(depthOf(await decoded(chain((cause) => ({ message: '', cause }), 30)))).toBe(16);
  const [loop, encoded] = [new Error(), { message: '' }];
  expect(depthOf(await across(Object.assign(loop, { cause: loop })))).toBe(1);
  expect(depthOf(await decoded(Object.assign(encoded, { cause: encoded })))).toBe(1);
});

it('sends any other value as it is, or describes one that cannot be cloned', async () => {
  expect(await across({ at: new Date(5) })).toEqual({ at: new Date(5) });
  for (const [thrown, text] of [
    [Symbol('s'), 'Symbol(s)'],
    [{ fn() {} }, 'object'],
  ]) {
    expect(await across(thrown)).toMatchObject({
      name: 'RemoteError',
      message: `The other side threw ${text}, which cannot be sent.`,
    });
  }
});

it('passes over a name or a stack that is no text', async () => {
  const error = await decoded({ class: 'TypeError', name: 5, message: 'odd', stack: {} });
  expect([error.name, typeof error.stack]).toEqual(['TypeError', 'string']);
  expect((await decoded({ class: 'DOMException', message: '' })).name).toBe('Error');
});

it('keeps both errors of a SuppressedError, whatever is exposed', async () => {
  // As TypeScript makes one where the host has none.
  const Made =
    globalThis.SuppressedError ??
    function (error, suppressed, message) {
      return Object.assign(new Error(message), { name: 'SuppressedError', error, suppressed });
    };
  const thrown = new Made(new TypeError('in the cleanup'), 'in the body', 'Both failed.');
  const { link } = serving({ fail: throwing(thrown) }, { expose: { stack: false, fields: false } });
  const { name, error, suppressed } = await rejection(link.execute('fail'));
  expect([name, error, suppressed]).toEqual([
    'SuppressedError',
    new TypeError('in the cleanup'),
    'in the body',
  ]);
});

it("keeps the name of an AbortError that is no Error of this realm's, as under Jest", async () => {
  const thrown = new DOMException('It was aborted.', 'AbortError');
  vi.stubGlobal('Error', runInNewContext('Error'));
  let encoded;
  try {
    encoded = encodeThrown(thrown, {});
  } finally {
    vi.unstubAllGlobals();
  }
  const arrived = await decoded(encoded);
  expect([arrived.constructor, arrived.name, arrived.message]).toEqual([
    DOMException,
    'AbortError',
    'It was aborted.',
  ]);
});
