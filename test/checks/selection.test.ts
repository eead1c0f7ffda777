import { once } from 'node:events';
import { createServer } from 'node:net';
import { describe, expect, it } from 'vitest';
import { CallbackManager, CallbackPlanError, formatReport, Scope, toHealthJson } from '../../src';
import { expectRefusal, throwing } from '../harness/helpers';

function service(options?) {
  const [checks, scope] = [new CallbackManager(options), new Scope()];
  checks.register(() => true, { name: 'database', scope });
  checks.register(() => false, { name: 'cache', tags: ['ready'], after: ['database'], scope });
  checks.register(() => true, { name: 'disk', tags: ['live', 'local'], critical: false, scope });
  return { checks, scope };
}
const names = ({ results }) => results.map(({ name }) => name);

describe('names', () => {
  it.each([
    [{ names: ['cache'] }, ['database', 'cache']],
    [{ names: ['database'], tags: ['live'] }, ['database', 'disk']],
    [{ names: [] }, []],
  ])('%j picks %j', async (options, expected) => {
    expect(names(await service().checks.run(options))).toEqual(expected);
  });

  it('refuses an unknown one, strict or not', () => {
    expectRefusal(
      () => service().checks.runSync({ names: ['databse'] }),
      CallbackPlanError,
      'No callback is named "databse". Did you mean "database"?',
    );
  });

  it('does not pass for a paused one', () => {
    const { checks, scope } = service();
    scope.pause();
    expect(checks.runSync({ names: ['database'] })).toMatchObject({
      ok: false,
      results: [{ status: 'skipped', reason: 'paused' }],
    });
  });
});

describe('a tag that no callback has', () => {
  it('is named by the report and by both formats', async () => {
    const report = await service().checks.run({ tags: ['readiness', 'live', 'readiness'] });
    const note = 'No callback has the tag "readiness".';
    expect(report).toMatchObject({ ok: true, unknownTags: ['readiness'] });
    expect(formatReport(report).split('\n')[1]).toBe(note);
    expect(toHealthJson(report)).toMatchObject({ status: 'warn', output: note });
  });

  it('is refused by a strict manager', async () => {
    await expect(service({ strict: true }).checks.run({ tags: ['redy'] })).rejects.toEqual(
      new CallbackPlanError('No callback has the tag "redy". Did you mean "ready"?'),
    );
  });
});

it('has unknownTags and tags only when they are not empty', () => {
  const report = service().checks.runSync();
  expect('unknownTags' in report).toBe(false);
  expect(report.results.map((result) => 'tags' in result && result.tags)).toEqual([
    false,
    ['ready'],
    ['live', 'local'],
  ]);
});

describe('an empty run', () => {
  it('passes', () => {
    expect(toHealthJson(new CallbackManager().runSync())).toEqual({ status: 'pass', checks: {} });
  });

  it.each([
    ['dispose', 'none is registered'],
    ['pause', 'it picks none that is not paused'],
  ])('is refused by a strict manager after a %s', (method, why) => {
    const { checks, scope } = service({ strict: true });
    scope[method]();
    expectRefusal(
      () => checks.runSync(),
      CallbackPlanError,
      `A strict run needs a callback, and ${why}.`,
    );
  });
});

it.each(['run', 'runSync'])('%s is never ok with a signal that had aborted', async (method) => {
  const { checks, scope } = service();
  const note = 'The run was cancelled before it began.';
  const lenient = await checks[method]({ tags: ['live'], signal: AbortSignal.abort() });
  scope.dispose();
  for (const report of [lenient, await checks[method]({ signal: scope.signal })]) {
    expect(toHealthJson(report)).toMatchObject({ status: 'fail', output: note });
    expect(formatReport(report)).toContain(`${note}\nFAILED`);
    expect(report.throwIfFailed).toThrow(note);
  }
});

function healthOf(name, callback) {
  const checks = new CallbackManager();
  checks.register(callback, { name });
  return checks.run().then((report) => toHealthJson(report).checks[name][0]);
}

it.each([
  ['cpu:utilization', 85, { observedValue: 85 }],
  ['cpu:utilization', 'secret', {}],
  ['cpu:utilization', NaN, {}],
  ['db:responseTime', true, { observedValue: expect.any(Number), observedUnit: 'ms' }],
  ['cpu', 85_000, { observedValue: expect.toSatisfy((ms) => ms < 85_000), observedUnit: 'ms' }],
])('observes of %s, which returns %s, only what the name says', async (name, value, observed) => {
  expect(await healthOf(name, () => value)).toStrictEqual({
    status: 'pass',
    componentType: 'component',
    ...observed,
  });
});

describe('the reason for a failure', () => {
  it('tells why a fetch failed', async () => {
    const server = createServer();
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const address = `127.0.0.1:${server.address().port}`;
    await once(server.close(), 'close');
    const { output } = await healthOf('api', () => fetch(`http://${address}`));
    expect(output).toBe(`fetch failed: connect ECONNREFUSED ${address}`);
  });

  const refused = ['::1', '127.0.0.1'].map((host) => new Error(`connect ECONNREFUSED ${host}`));
  const both = Object.assign(new AggregateError(refused), { code: 'ECONNREFUSED' });
  const circular = new Error('again');
  circular.cause = circular;

  it.each([
    [
      new Error('fetch failed', { cause: both }),
      `fetch failed: ${refused.map(({ message }) => message).join('; ')}`,
    ],
    [new Error('No disk.', { cause: new Error('a', { cause: 'b' }) }), 'No disk: a: b'],
    [new Error('open: denied', { cause: new Error('denied') }), 'open: denied'],
    [new Error('odd', { cause: { secret: 1 } }), 'odd'],
    [circular, 'again'],
  ])('follows causes (%#)', async (error, output) => {
    expect((await healthOf('a', throwing(error))).output).toBe(output);
  });
});
