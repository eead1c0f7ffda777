import { checkReport, explain, explainRun } from './explain';
import type { CallbackReport, CallbackResult } from './types';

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

/**
 * Turns a report into an `application/health+json` body, with messages but no stacks.
 *
 * @example
 * ```ts
 * const health = toHealthJson(await checks.run());
 * response.statusCode = health.status === 'fail' ? 503 : 200;
 * ```
 */
export function toHealthJson(report: CallbackReport): HealthJson {
  checkReport(report);
  const { ok, results } = report;
  const output = explainRun(report).join(' ');
  const flawless = !output && results.every(({ status }) => status === 'passed');
  const checks = Object.fromEntries(results.map((result) => [result.name, [toCheck(result)]]));
  return {
    status: !ok ? 'fail' : flawless ? 'pass' : 'warn',
    ...(output && { output }),
    checks: checks as HealthJson['checks'],
  };
}

function toCheck(result: CallbackResult): HealthMeasurement {
  const measured = { componentType: 'component', ...observe(result) } as const;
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
