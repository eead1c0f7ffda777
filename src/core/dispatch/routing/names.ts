import { checkName, refuse } from '../../../support/arguments/checks.js';
import type { Name } from '../list/types.js';

export type NameTest = (name: Name) => boolean;

/** The same value for either spelling. */
export function canonical(name: Name): string | symbol {
  return typeof name === 'number' ? String(name) : name;
}

/** The other spelling of a name, if it has one. */
export function respell(name: Name): Name | undefined {
  if (typeof name !== 'string') return typeof name === 'number' ? String(name) : undefined;
  return String(Number(name)) === name ? Number(name) : undefined;
}

/** Checks a list of names, or a prefix with a `*`, and gives the test that it stands for. */
export function toNameTest(pattern: string | readonly Name[]): NameTest {
  if (Array.isArray(pattern)) {
    pattern.forEach((name, index) => checkName(`names[${index}]`, name));
    const names = new Set(pattern.map(canonical));
    return (name) => names.has(canonical(name));
  }
  if (typeof pattern !== 'string' || !/^[^*]*\*$/.test(pattern)) {
    refuse('pattern', 'an array of names, or a string with one * at its end', pattern);
  }
  const prefix = pattern.slice(0, -1);
  return (name) => typeof name !== 'symbol' && String(name).startsWith(prefix);
}
