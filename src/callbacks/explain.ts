import { refuse } from '../arguments/checks';
import { describe } from '../errors/describe';
import type { CallbackReport, CallbackResult } from './types';

/** Why a callback did not pass, in words. Never a stack. */
export function explain({ reason, error }: CallbackResult): string {
  return reason ?? messageOf(error).replace(/\n\s+at .*/g, '');
}

function messageOf(error: unknown): string {
  if (typeof error === 'string' && error) return error;
  // Node's network errors can have an empty message and a telling code.
  const { message, code, name } = Object(error) as Record<string, unknown>;
  const texts = [message, code, name].filter((text) => typeof text === 'string');
  return texts.find(Boolean) ?? `threw ${describe(error)}`;
}

/** The usual slip is a missing `await`. */
export function checkReport(report: CallbackReport): void {
  if (!Array.isArray(report?.results)) refuse('report', 'the awaited result of a run', report);
}
