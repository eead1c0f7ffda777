import { checkBoolean, checkObject } from '../support/arguments/checks.js';
import { checkReport, explain, explainRun, explainWarnings } from './explain.js';
import type { CallbackReport, CallbackResult } from './types.js';

/** `warn` means that something is amiss, yet nothing critical. */
export type HealthStatus = 'pass' | 'warn' | 'fail';

/** A check whose name has a colon, which the name of a measurement follows. */
export interface HealthMeasurement {
  status: HealthStatus;
  componentType: 'component';
  /** The number that the callback returned, if it did. */
  observedValue?: number;
  observedUnit?: 'ms';
  /** Why it did not pass. */
  output?: string;
}

/** A check whose name has no colon, or ends in `:responseTime`. */
export interface HealthCheck extends HealthMeasurement {
  /** How long the callback took. */
  observedValue: number;
  observedUnit: 'ms';
}

/** A body for the media type `application/health+json`. */
export interface HealthJson {
  /** `warn` if only non-critical callbacks did not pass, or a tag was unknown. */
  status: HealthStatus;
  /** What is amiss with the run as a whole, such as an unknown tag. */
  output?: string;
  /** Each callback's name has an array of one check. */
  checks: Record<string, HealthCheck[]> &
    Record<`${string}:${string}`, HealthMeasurement[]> &
    Record<`${string}:responseTime`, HealthCheck[]>;
}

/** With `details: false`, gives `{ status }` alone, for a probe that outsiders can reach. */
export function toHealthJson<Details extends boolean | undefined = true>(
  report: CallbackReport,
  options: { details?: Details },
): false extends Details ? Pick<HealthJson, 'status'> : HealthJson;
/**
 * Turns a report into an `application/health+json` body, with messages but no stacks.
 *
 * @example
 * ```ts
 * const health = toHealthJson(await checks.run());
 * response.statusCode = health.status === 'fail' ? 503 : 200;
 * ```
 */
export function toHealthJson(report: CallbackReport): HealthJson;
export function toHealthJson(
  report: CallbackReport,
  options: { details?: boolean | undefined } = {},
): Partial<HealthJson> {
  checkReport(report);
  // As a callback of `map`, it is given an index.
  if (typeof options !== 'number') checkObject('options', options);
  const { details = true } = options;
  checkBoolean('details', details);
  const { ok, results } = report;
  const output = explainRun(report).join(' ');
  const flawless =
    !output && results.every((result) => result.status === 'passed' && !explainWarnings(result));
  const status = !ok ? 'fail' : flawless ? 'pass' : 'warn';
  if (!details) return { status };
  const checks = Object.fromEntries(results.map((result) => [result.name, [toCheck(result)]]));
  return {
    status,
    ...(output && { output }),
    checks: checks as HealthJson['checks'],
  };
}

function toCheck(result: CallbackResult): HealthMeasurement {
  const measured = { componentType: 'component', ...observe(result) } as const;
  const warnings = explainWarnings(result);
  if (warnings) return { status: 'warn', ...measured, output: warnings };
  if (result.status === 'passed') return { status: 'pass', ...measured };
  return { status: result.critical ? 'fail' : 'warn', ...measured, output: explain(result) };
}

/** What follows a colon in the name says what `observedValue` measures. */
function observe({ name, value, durationMs }: CallbackResult): Partial<HealthMeasurement> {
  if (!name.includes(':') || name.endsWith(':responseTime')) {
    return { observedValue: Math.round(durationMs), observedUnit: 'ms' };
  }
  return Number.isFinite(value) ? { observedValue: value as number } : {};
}
