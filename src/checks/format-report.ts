import { checkObject } from '../support/arguments/checks.js';
import { checkReport, explain, explainRun, explainWarnings } from './explain.js';
import type { CallbackReport, CallbackResult } from './types.js';

const GREEN = 32;
const YELLOW = 33;
const RED = 31;

/**
 * Lays a report out as a table for people. Control characters in names and messages are escaped.
 *
 * @example
 * ```ts
 * console.log(formatReport(await checks.run(), { color: process.stdout.isTTY }));
 * ```
 */
export function formatReport(
  report: CallbackReport,
  options: { color?: boolean | undefined } = {},
): string {
  checkReport(report);
  checkObject('options', options);
  const paint = (color: number, text: string): string =>
    options.color ? `\x1b[${color}m${text}\x1b[0m` : text;

  const { ok, results, durationMs } = report;
  const status = column(
    results.map((result) => result.status),
    'padEnd',
  );
  const names = column(
    results.map((result) => printable(result.name)),
    'padEnd',
  );
  const times = column(
    results.map((result) => milliseconds(result.durationMs)),
    'padStart',
  );
  const lines = results.map((result, row) =>
    [
      paint(colorOf(result), status[row] as string),
      names[row],
      times[row],
      printable(remark(result)),
    ]
      .join('  ')
      .trimEnd(),
  );

  lines.push(...explainRun(report).map((note) => paint(YELLOW, printable(note))));

  const passed = results.filter((result) => result.status === 'passed').length;
  const verdict = ok ? paint(GREEN, 'OK') : paint(RED, 'FAILED');
  lines.push(`${verdict}: ${passed} of ${results.length} passed in ${milliseconds(durationMs)}`);
  return lines.join('\n');
}

function remark(result: CallbackResult): string {
  const { status, value, attempts, critical } = result;
  const shown = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  const parts = [
    status === 'passed' ? shown || explainWarnings(result) : explain(result),
    attempts > 1 && `(${attempts} attempts)`,
    status !== 'passed' && !critical && '(not critical)',
  ];
  return parts.filter(Boolean).join(' ');
}

function colorOf(result: CallbackResult): number {
  if (result.status === 'passed') return explainWarnings(result) ? YELLOW : GREEN;
  return result.critical ? RED : YELLOW;
}

function column(cells: string[], pad: 'padStart' | 'padEnd'): string[] {
  const width = cells.reduce((widest, cell) => Math.max(widest, cell.length), 0);
  return cells.map((cell) => cell[pad](width));
}

function milliseconds(ms: number): string {
  return `${Math.round(ms)} ms`;
}

/** Escapes whatever could move a terminal's cursor, break the line or reverse the text. */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, (character) =>
    character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
