// The user's values in a message: its params, its result or its error's data.
import { checkString } from '../../../support/arguments/checks.js';
import { copyContainers } from '../../links/wire/clone.js';
import { malformed, type Slot } from '../../links/wire/messages.js';
import { checkJson } from '../../links/wire/plain.js';
import { inPlaceOf, keepFields, type Thrown } from '../../links/wire/thrown.js';
import type { Codec } from '../types.js';

const USE_A_CODEC = 'Give both sides a codec: { stringify, parse }, such as devalue.';

/** A message's `callwire` member, which holds what JSON-RPC has no place for. */
export interface Extras {
  slots?: unknown;
  /** The load is `[text]`, which the codec reads as the true load and its slots. */
  codec?: true;
  /** The method is a number. */
  number?: true;
  /** The call's stand-ins last until they are released. */
  keep?: true;
  /** Which of the call's stand-ins this is for. */
  callback?: number;
  /** The request's reply subject was rewritten by a service import. */
  rewritten?: true;
}

export interface Sealed {
  readonly load: unknown;
  readonly extras: Extras | undefined;
}

/** Throws for a value that cannot travel. `name` begins its path in the error. */
export function seal(
  name: string,
  value: unknown,
  given: Slot[] | undefined,
  codec: Codec | undefined,
): Sealed {
  const slots = given?.map(([index, key, kind, detail]) =>
    detail ? [index, key, kind, fitToSend(detail, codec)] : [index, key, kind],
  );
  if (!codec) {
    checkJson(value, name, USE_A_CODEC);
    return { load: value, extras: slots && { slots } };
  }
  const text = stringify(codec, slots ? [value, slots] : [value]);
  checkString("The result of the codec's stringify", text);
  return { load: [text], extras: { codec: true } };
}

/** A codec may know the program's classes. If it does not, an instance travels as its data, as on any link. */
function stringify(codec: Codec, value: unknown): string {
  try {
    return codec.stringify(value);
  } catch {
    return codec.stringify(copyContainers(value));
  }
}

export function unseal(
  { load, extras }: Sealed,
  codec: Codec | undefined,
): [value: unknown, slots?: unknown] {
  if (!extras?.codec) return [load, extras?.slots];
  if (!codec)
    throw new TypeError(`A message needs a codec, and its reader has none. ${USE_A_CODEC}`);
  const text: unknown = Array.isArray(load) && load[0];
  const parsed = typeof text === 'string' && codec.parse(text);
  if (!Array.isArray(parsed)) throw malformed("it has no codec's text");
  return parsed as [unknown, unknown?];
}

/** A part that cannot travel is described, and an exposed field that cannot is left out. */
export function fitToSend(thrown: Thrown, codec?: Codec): Thrown {
  if (thrown.message === undefined)
    return canTravel(thrown, codec) ? thrown : inPlaceOf(thrown.value);
  const fit = { ...thrown };
  keepFields(fit, (value) => canTravel({ value }, codec));
  if (fit.code) fit.code = fitToSend(fit.code, codec);
  if (fit.cause) fit.cause = fitToSend(fit.cause, codec);
  if (fit.errors) fit.errors = fit.errors.map((each) => fitToSend(each, codec));
  if (fit.own)
    fit.own = Object.fromEntries(
      Object.entries(fit.own).map(([key, field]) => [key, fitToSend(field, codec)]),
    );
  return fit;
}

export function canTravel(thrown: Thrown, codec?: Codec): boolean {
  try {
    seal('thrown', thrown, undefined, codec);
    return true;
  } catch {
    return false;
  }
}
