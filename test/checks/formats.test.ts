import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CallbackManager, formatReport, toHealthJson } from '../../src';
import { expectRefusal, throwing } from '../harness/helpers';

const result = (name, status, more = {}) => ({
  name,
  status,
  critical: true,
  attempts: 1,
  durationMs: 1.4,
  ...more,
});
const fine = result('database', 'passed', { value: 'v16', attempts: 2, durationMs: 120 });
const warning = result('disk', 'failed', { critical: false, error: new Error('almost full') });
const failure = result('mail', 'timed-out', { reason: 'took more than 5 ms' });
const report = (ok, ...results) => ({ ok, results, durationMs: 123 });

function failingWith(error, name = 'a') {
  const checks = new CallbackManager();
  checks.register(throwing(error), { name });
  return checks.runSync();
}

describe('formatReport', () => {
  it('lays out a table', () => {
    const quiet = [
      result('a', 'passed', { value: {}, critical: false }),
      result('b', 'passed', { value: 7 }),
    ];
    expect(formatReport(report(false, fine, warning, failure, ...quiet)).split('\n')).toEqual([
      'passed     database  120 ms  v16 (2 attempts)',
      'failed     disk        1 ms  almost full (not critical)',
      'timed-out  mail        1 ms  took more than 5 ms',
      'passed     a           1 ms',
      'passed     b           1 ms  7',
      'FAILED: 3 of 5 passed in 123 ms',
    ]);
  });

  it('colours on request', () => {
    const starts = (...args) =>
      formatReport(report(...args), { color: true })
        .split('\n')
        .map((line) => line.slice(0, 7));
    expect(starts(false, fine, warning, failure)).toEqual([
      '\x1b[32mpa',
      '\x1b[33mfa',
      '\x1b[31mti',
      '\x1b[31mFA',
    ]);
    expect(formatReport(report(true), { color: true })).toBe(
      '\x1b[32mOK\x1b[0m: 0 of 0 passed in 123 ms',
    );
  });

  it('lets no control character through', () => {
    expect(formatReport(failingWith('a\nb\x1b[2J\u202e\u2028\x9b', '\r'))).toMatch(
      /^failed {2}\\u000d .* a\\nb\\u001b\[2J\\u202e\\u2028\\u009b\n/,
    );
    fc.assert(
      fc.property(fc.string({ unit: 'binary-ascii' }), (text) => {
        expect(formatReport(failingWith(new Error(text), text)).match(/\p{Cc}/gu)).toEqual(['\n']);
      }),
    );
  });
});

describe('toHealthJson', () => {
  it('gives pass, warn or fail', () => {
    const reports = [report(true, fine), report(true, fine, warning), report(false, failure)];
    expect(reports.map((each) => toHealthJson(each).status)).toEqual(['pass', 'warn', 'fail']);
  });

  it('gives each name an array of one check, with a unit, and output only if it did not pass', () => {
    const measured = { componentType: 'component', observedValue: 1, observedUnit: 'ms' };
    expect(toHealthJson(report(false, fine, warning, failure)).checks).toStrictEqual({
      database: [{ ...measured, status: 'pass', observedValue: 120 }],
      disk: [{ ...measured, status: 'warn', output: 'almost full' }],
      mail: [{ ...measured, status: 'fail', output: 'took more than 5 ms' }],
    });
  });

  it.each([
    [new Error('inner').stack, 'Error: inner'],
    [new Error(`outer: ${new Error('inner').stack}`), 'outer: Error: inner'],
    [Object.assign(new AggregateError([]), { code: 'ECONNREFUSED' }), 'ECONNREFUSED'],
    [new TypeError(), 'TypeError'],
    [{ message: 5 }, 'threw { message: 5 }'],
    [{ status: 503, 'a\n': 'b\n' }, 'threw { status: 503, "a\\n": "b\\n" }'],
    [
      { name: 'SuppressedError', error: 1, suppressed: { status: 503 } },
      'SuppressedError: 1; { status: 503 }',
    ],
    [
      Object.assign(new Error('Two.'), { error: new Error('closing'), suppressed: 'reading' }),
      'Two: closing; reading',
    ],
    [Object.create(null), 'threw object'],
    [Symbol('odd'), 'threw Symbol(odd)'],
    [null, 'threw null'],
    ['', 'threw ""'],
  ])('words thrown value %#, with no stack', (error, output) => {
    expect(
      JSON.parse(JSON.stringify(toHealthJson(failingWith(error, '__proto__')))).checks[
        '__proto__'
      ][0].output,
    ).toBe(output);
  });
});

it.each([formatReport, toHealthJson])('%o points out a missing await', (format) => {
  expectRefusal(
    () => format(Promise.resolve()),
    TypeError,
    'report must be the awaited result of a run, not object.',
  );
  expectRefusal(
    () => format(),
    TypeError,
    'report must be the awaited result of a run, not undefined.',
  );
});
