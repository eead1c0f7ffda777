import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { CallbackManager, formatReport, toHealthJson } from '../../src';
import { throwing, thrownBy } from '../harness/helpers';
import { other } from '../harness/other-copy';

const statuses = ({ results }) => results.map(({ name, status }) => `${name} ${status}`);

describe.each([CallbackManager, other.CallbackManager])(
  'a check that returns a report',
  (Manager) => {
    it.each(['run', 'runSync'])(
      'of %s fails with it, and says which checks did',
      async (method) => {
        const [top, plugins] = [new CallbackManager(), new Manager()];
        top.register(() => plugins[method](), { name: 'plugins' });
        plugins.register(() => false, { name: 'extra', critical: false });
        expect((await top.run()).ok).toBe(true);
        plugins.register(throwing(new Error('no licence')), { name: 'pdf' });
        expect(toHealthJson(await top.run())).toMatchObject({
          status: 'fail',
          checks: { plugins: [{ output: 'Critical callbacks did not pass: "pdf" (no licence).' }] },
        });
      },
    );
  },
);

it('takes no other object for a report', () => {
  const checks = new CallbackManager();
  checks.register(() => ({ ok: false, results: [] }));
  expect(checks.runSync().ok).toBe(true);
});

describe('a default name that several checks share', () => {
  const connect = (passes) => ({ connect: () => passes }).connect;

  it('stands for all of them in after and names, though the first has gone', () => {
    const checks = new CallbackManager();
    checks.register(() => {}, { name: 'migrate', after: ['connect'] });
    const [first] = [true, false].map((passes) => checks.register(connect(passes)));
    expect(statuses(checks.runSync())).toEqual([
      'connect passed',
      'connect (2) failed',
      'migrate skipped',
    ]);
    expect(statuses(checks.runSync({ names: ['connect'] }))).toEqual([
      'connect passed',
      'connect (2) failed',
    ]);
    expect(statuses(checks.runSync({ names: ['connect (2)'] }))).toEqual(['connect (2) failed']);
    first.dispose();
    expect(statuses(checks.runSync())).toEqual(['connect (2) failed', 'migrate skipped']);
  });

  it('means the first to one of themselves', () => {
    const checks = new CallbackManager();
    for (const after of [[], ['connect'], ['connect']]) checks.register(connect(true), { after });
    expect(checks.runSync().ok).toBe(true);
  });

  it('does not widen a name that was given', () => {
    const checks = new CallbackManager();
    checks.register(() => {}, { name: 'connect' });
    checks.register(connect(false));
    expect(statuses(checks.runSync({ names: ['connect'] }))).toEqual(['connect passed']);
  });
});

describe('a check that passes with a report whose health is warn', () => {
  async function nested(levels, options?) {
    let checks = new CallbackManager();
    checks.register(() => false, { name: 'extra', critical: false });
    for (let level = 0; level < levels; level++) {
      const [inner, given] = [checks, level === 0 ? options : undefined];
      (checks = new CallbackManager()).register(() => inner.run(given), { name: 'plugins' });
    }
    return checks.run();
  }

  it.each([
    [1, undefined, 'Warnings from "extra" (returned false).'],
    [1, { tags: ['redy'] }, 'No callback has the tag "redy".'],
    [2, undefined, 'Warnings from "plugins" (Warnings from "extra" (returned false).).'],
  ])('warns too, and says why (%#)', async (levels, options, output) => {
    const report = await nested(levels, options);
    expect(toHealthJson(report)).toMatchObject({
      status: 'warn',
      checks: { plugins: [{ status: 'warn', output }] },
    });
    expect([report.ok, formatReport(report)]).toEqual([true, expect.stringContaining(output)]);
  });
});

it('keeps what passing checks returned out of a log of the error', () => {
  const checks = new CallbackManager();
  checks.register(() => 'hunter2');
  checks.register(() => false);
  const error = thrownBy(checks.runSync().throwIfFailed);
  expect(inspect(error, { depth: 9 }) + JSON.stringify(error)).not.toContain('hunter2');
  expect(error.report.results[0].value).toBe('hunter2');
});
