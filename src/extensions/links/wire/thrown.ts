// Errors on the wire. Structured clone drops an error's class, name, code and errors.
import {
  CallbackPlanError,
  CallbacksFailedError,
  DuplicateCallbackError,
} from '../../../checks/errors.js';
import {
  CommandDisabledError,
  DuplicateCommandError,
  InvalidArgumentsError,
  UnknownCommandError,
} from '../../../commands/map/errors.js';
import { ClearedError, StreamOverflowError } from '../../../events/errors.js';
import { nameOfErrorClass } from '../../../support/errors/across-copies.js';
import { describe } from '../../../support/errors/describe.js';
import { LeakError } from '../../debug/leak-error.js';
import {
  LinkBusyError,
  LinkClosedError,
  OutcomeUnknownError,
  RemoteError,
  UnreachableError,
} from '../errors.js';
import type { Expose } from '../types.js';
import { checkDepth, cloneValue } from './clone.js';
import { asJson, issuesToSend } from './issues.js';
import { isPrimitive, isRecord } from './plain.js';

/** What was thrown: an error, which has a `message`, or else any `value`. */
export interface Thrown {
  value?: unknown;
  /** The name of a class that both sides have. */
  class?: string;
  name?: string;
  message?: string;
  stack?: string;
  code?: Thrown;
  cause?: Thrown;
  errors?: Thrown[];
  /** The other fields of one of callwire's errors. */
  fields?: Record<string, unknown>;
  /** The other properties of any error, where its side exposes them. */
  own?: Record<string, Thrown>;
}

type ErrorClass = abstract new (...args: never) => Error;

const BUILT_IN = {
  Error,
  AggregateError,
  EvalError,
  RangeError,
  ReferenceError,
  // Where the host lacks it, one arrives as a RemoteError of that name.
  SuppressedError: (globalThis as { SuppressedError?: ErrorClass }).SuppressedError,
  SyntaxError,
  TypeError,
  URIError,
};

const CLASSES = new Map<unknown, ErrorClass | undefined>(
  Object.entries({
    ...BUILT_IN,
    CallbackPlanError,
    CallbacksFailedError,
    ClearedError,
    CommandDisabledError,
    DuplicateCallbackError,
    DuplicateCommandError,
    InvalidArgumentsError,
    LeakError,
    LinkBusyError,
    LinkClosedError,
    OutcomeUnknownError,
    StreamOverflowError,
    UnknownCommandError,
    UnreachableError,
  }),
);

const FIELDS = ['command', 'suggestion', 'issues', 'report', 'live'];

// These travel in members of their own.
const STANDARD = ['name', 'message', 'stack', 'code', 'cause', 'errors'];

// Causes are followed this deep and no further.
const MAX_DEPTH = 16;

/** Errors from another realm count too. */
export function isError(value: unknown): value is Error {
  if (value instanceof Error) return true;
  const tag = Object.prototype.toString.call(value);
  return tag === '[object Error]' || tag === '[object DOMException]';
}

/** A copy of what was thrown, as it is now. It never throws. */
export function encodeThrown(thrown: unknown, expose: Expose, above: unknown[] = []): Thrown {
  try {
    if (!isError(thrown)) return encodeValue(thrown);
    const { name, message } = thrown;
    const encoded: Thrown = { name: String(name), message: String(message) };
    const className = classOf(thrown);
    if (className) encoded.class = className;
    // Engines write a stack out when it is first read, which takes longer than all the rest.
    if (expose.stack && typeof thrown.stack === 'string') encoded.stack = thrown.stack;
    if (above.length === MAX_DEPTH || above.includes(thrown)) return encoded;

    const inner = (value: unknown): Thrown => encodeThrown(value, expose, [...above, thrown]);
    const { code, errors } = thrown as { code?: unknown; errors?: unknown };
    if (code !== undefined) encoded.code = inner(code);
    if ('cause' in thrown) encoded.cause = inner(thrown.cause);
    if (Array.isArray(errors)) encoded.errors = Array.from(errors, inner);
    if (className && !Object.hasOwn(BUILT_IN, className)) Object.assign(encoded, fieldsOf(thrown));
    const own = ownFields(thrown, encoded, expose, inner);
    if (own.length > 0) encoded.own = Object.fromEntries(own);
    return encoded;
  } catch {
    return inPlaceOf(thrown);
  }
}

function encodeValue(value: unknown): Thrown {
  return { value: isPrimitive(value) ? value : cloneValue(value) };
}

function ownFields(
  error: Error,
  { fields: sent = {}, class: className }: Thrown,
  { fields }: Expose,
  inner: (error: Error) => Thrown,
): [string, Thrown][] {
  const isExposed = (key: string): boolean => !Array.isArray(fields) || fields.includes(key);
  const keys = new Set(fields ? Object.keys(error).filter(isExposed) : []);
  // As with a cause, the error says nothing without these.
  if (error.name === 'SuppressedError') keys.add('error').add('suppressed');
  if (className === 'InvalidArgumentsError') keys.delete('issues');
  return Array.from(keys).flatMap((key) => {
    if (!isFieldName(key) || key in sent) return [];
    try {
      const value: unknown = Reflect.get(error, key);
      return [[key, isError(value) ? inner(value) : encodeValue(value)]];
    } catch {
      // It cannot travel, which is no reason to lose the error.
      return [];
    }
  });
}

function isFieldName(key: string): boolean {
  return !STANDARD.includes(key) && !(key in Object.prototype);
}

/** Takes out the exposed fields whose values fail the test, in place, from the error and all within it. */
export function keepFields(thrown: Thrown, canTravel: (value: unknown) => boolean): void {
  const { code, cause, errors = [], own = {} } = thrown;
  for (const [key, field] of Object.entries(own)) {
    if ('value' in field && !canTravel(field.value)) delete own[key];
  }
  for (const inner of [code, cause, ...errors, ...Object.values(own)]) {
    if (inner) keepFields(inner, canTravel);
  }
}

/** For a thrown value that cannot be sent. */
export function inPlaceOf(thrown: unknown): Thrown {
  return {
    name: 'RemoteError',
    message: `The other side threw ${describe(thrown)}, which cannot be sent.`,
  };
}

function classOf({ constructor }: Error): string | undefined {
  const name = constructor?.name;
  if (name === 'DOMException' || Object.hasOwn(BUILT_IN, name)) return name;
  const ours = constructor && nameOfErrorClass(constructor);
  return CLASSES.has(ours) ? ours : undefined;
}

function fieldsOf(error: Error): Pick<Thrown, 'fields'> {
  // A `report` is not enumerable.
  const keys = Object.getOwnPropertyNames(error).filter((key) => FIELDS.includes(key));
  const entries = keys.flatMap((key) => {
    try {
      const value = (key === 'issues' ? issuesToSend : asJson)(Reflect.get(error, key));
      return value === undefined ? [] : [[key, value]];
    } catch {
      // It cannot travel, which is no reason to lose the error.
      return [];
    }
  });
  return entries.length > 0 ? { fields: Object.fromEntries(entries) } : {};
}

/** Makes what it can of anything, so that a malformed error still rejects its call. */
export function decodeThrown(given: unknown, depth = 0, opened = new Set<unknown>()): unknown {
  const thrown = Object(given) as Thrown;
  if (typeof thrown.message !== 'string') return unlessTooDeep(thrown.value);
  const error = construct(thrown.class, textOf(thrown.name) ?? 'Error', thrown.message);
  const define = (key: string, value: unknown, enumerable = false): unknown =>
    Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
  if (textOf(thrown.name) !== undefined && error.name !== thrown.name) define('name', thrown.name);
  if (textOf(thrown.stack) !== undefined) define('stack', thrown.stack);
  // A clone can share its parts, or loop, and opening each only once keeps the work in bounds.
  if (depth === MAX_DEPTH || opened.has(thrown)) return error;
  opened.add(thrown);

  const inner = (value: unknown): unknown => decodeThrown(value, depth + 1, opened);
  if (thrown.code && thrown.class !== 'DOMException') define('code', inner(thrown.code), true);
  if (thrown.cause) define('cause', inner(thrown.cause));
  if (Array.isArray(thrown.errors)) define('errors', Object.values(thrown.errors).map(inner));
  for (const [key, value] of Object.entries(Object(thrown.fields)))
    if (FIELDS.includes(key)) define(key, unlessTooDeep(value), true);
  for (const [key, field] of Object.entries(isRecord(thrown.own) ? thrown.own : {}))
    if (isFieldName(key)) define(key, inner(field), true);
  if (error instanceof CallbacksFailedError) {
    define(
      'report',
      {
        ...error.report,
        throwIfFailed: () => {
          throw error;
        },
      },
      true,
    );
  }
  return error;
}

/** The value, or the error that says why it is refused. */
function unlessTooDeep(value: unknown): unknown {
  try {
    checkDepth([value]);
    return value;
  } catch (error) {
    return error;
  }
}

/** A stack would show only how the message arrived, and takes most of the time and memory of an error. */
function construct(className: unknown, name: string, message: string): Error {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  if (limit !== undefined) Reflect.set(Error, 'stackTraceLimit', 0);
  try {
    if (className === 'DOMException' && typeof DOMException === 'function')
      return new DOMException(message, name);
    // The class's own constructor is passed over, as it would word the message anew.
    return Reflect.construct(Error, [message], CLASSES.get(className) ?? RemoteError) as Error;
  } finally {
    if (limit !== undefined) Reflect.set(Error, 'stackTraceLimit', limit);
  }
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
