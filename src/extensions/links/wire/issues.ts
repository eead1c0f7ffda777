// A schema's issues on the wire. Libraries put the data that was refused into each issue, and valibot
// into each step of its path. That data may be large, and may hold what the schema's transforms added.

// Far more than anyone reads. A short array of bad items would otherwise bring a vast answer.
const MAX_ISSUES = 1000;

type Fields = Record<string, unknown>;

/** The issues as plain data, without the data that they refer to. It throws as `JSON.stringify` does. */
export function issuesToSend(issues: unknown): unknown {
  const some = Array.isArray(issues) ? Array.from(issues).slice(0, MAX_ISSUES) : issues;
  return asJson(some, (fields, key) => isData(fields, key) || spellsData(fields, key));
}

/** A copy of a description, to which what JSON leaves out is no loss. */
export function asJson(value: unknown, omits?: (fields: Fields, key: string) => boolean): unknown {
  const text = JSON.stringify(value, function (this: Fields, key, each: unknown) {
    if (omits?.(this, key)) return undefined;
    return typeof each === 'bigint' ? String(each) : each;
  });
  return text === undefined ? undefined : JSON.parse(text);
}

/** valibot and zod call it `input`, and arktype `data`. A step of valibot's has the `value` at its key too. */
function isData(fields: Fields, key: string): boolean {
  const isStep = 'key' in fields && 'input' in fields;
  const isIssue = 'message' in fields || 'code' in fields;
  return key === 'input' ? isIssue || isStep : key === 'data' ? isIssue : key === 'value' && isStep;
}

/** These fields name a type, or else quote the data. A message that quotes it too is the schema's own choice. */
function spellsData(fields: Fields, key: string): boolean {
  if (key !== 'received' && key !== 'actual') return false;
  const [text, data] = [String(fields[key]), fields.input ?? fields.data];
  const isQuoted =
    typeof data === 'object'
      ? /^[[{]/.test(text)
      : data !== undefined && text.includes(String(data));
  return isQuoted && !String(fields.message).includes(text);
}
