import { refuse } from '../support/arguments/checks.js';
import { isObject } from '../support/arguments/kinds.js';
import { describe, describeThrown } from '../support/errors/describe.js';
import { list } from '../support/errors/list.js';
import type { CallbackReport, CallbackResult, Outcome } from './types.js';

// Causes are followed this deep and no further, which also ends a cycle.
const MAX_DEPTH = 4;
const MAX_ERRORS = 5;

export function isCriticalFailure({ critical, status }: CallbackResult): boolean {
  return critical && status !== 'passed';
}

/** Why a callback did not pass, in words. Never a stack. */
export function explain({ reason, error }: Outcome): string {
  return reason ?? (withCauses(error, 0) || `threw ${describeThrown(error)}`);
}

/** Why a run is not `ok`, with each critical callback that did not pass. */
export function explainFailure(report: CallbackReport): string {
  const reasons = report.results
    .filter(isCriticalFailure)
    .map((result) => `${describe(result.name)} (${explain(result)})`);
  const summary = reasons.length > 0 ? [`Critical callbacks did not pass: ${list(reasons)}.`] : [];
  return [...summary, ...explainRun(report)].join(' ');
}

/** What is amiss with a run as a whole, which none of its results tells. */
export function explainRun({ ok, results, unknownTags }: CallbackReport): string[] {
  const notes: string[] = [];
  if (!ok && !results.some(isCriticalFailure)) notes.push('The run was cancelled before it began.');
  if (unknownTags) notes.push(`No callback has the tag ${list(unknownTags.map(describe))}.`);
  return notes;
}

/** What is amiss in the report that a callback has passed with, at any depth. Empty if nothing is. */
export function explainWarnings({ status, value }: CallbackResult, depth = 0): string {
  if (status !== 'passed' || !isReport(value) || depth === MAX_DEPTH) return '';
  const reasons = value.results.flatMap((result) => {
    const reason =
      result.status === 'passed' ? explainWarnings(result, depth + 1) : explain(result);
    return reason ? `${describe(result.name)} (${reason})` : [];
  });
  const summary = reasons.length > 0 ? [`Warnings from ${list(reasons)}.`] : [];
  return [...summary, ...explainRun(value)].join(' ');
}

/** An error's message, and then whatever the errors inside it add to it. */
function withCauses(error: unknown, depth: number): string {
  const own = messageOf(error).replace(/\n\s+at .*/g, '');
  if (depth === MAX_DEPTH) return own;
  const held = Object(error) as Record<string, unknown>;
  const inner = [
    held.cause,
    // A SuppressedError has two.
    ...('suppressed' in held ? [held.error, held.suppressed].map(orItsDescription) : []),
    ...(Array.isArray(held.errors) ? held.errors.slice(0, MAX_ERRORS) : []),
  ];
  const texts = new Set(inner.map((each) => withCauses(each, depth + 1)));
  const added = Array.from(texts)
    .filter((text) => !own.includes(text))
    .join('; ');
  if (!added) return own;
  return added.includes(own) ? added : `${own.replace(/\.$/, '')}: ${added}`;
}

function orItsDescription(thrown: unknown): unknown {
  return messageOf(thrown) ? thrown : describeThrown(thrown);
}

function messageOf(error: unknown): string {
  if (typeof error === 'string') return error;
  // Node's network errors can have an empty message and a telling code.
  const { message, code, name } = Object(error) as Record<string, unknown>;
  return [message, code, name].filter((text) => typeof text === 'string').find(Boolean) ?? '';
}

/** It goes by shape, so a report of another copy of the package counts. */
export function isReport(value: unknown): value is CallbackReport {
  return (
    isObject(value) &&
    Object.hasOwn(value, 'throwIfFailed') &&
    Array.isArray((value as CallbackReport).results)
  );
}

/** The usual slip is a missing `await`. */
export function checkReport(report: CallbackReport): void {
  if (!Array.isArray(report?.results)) refuse('report', 'the awaited result of a run', report);
}
